import { layers, multiReleaseJar, validate } from "./jars.js";

export const caller = (code, options) => ({
  members: [{ is: "static run()V", code: [code].flat() }],
  ...options,
});
export const hidden = (members = [], options) => ({ flags: "", members, ...options });
export const links = (classes, options, ...headers) =>
  validate(multiReleaseJar(layers(classes), ...headers), options).findings;
/** A public base class uses demo.H, which release 17 replaces. */
export const afterReplacing = (code, before, after, options) =>
  links({ 8: { "demo/A": caller(code, options), "demo/H": before }, 17: { "demo/H": after } });

/** The classes `demo/L0`, `demo/L1` and so on, each a subclass of Stack. */
export const heirsOfStack = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`demo/L${index}`, { superName: "java/util/Stack" }]),
  );
