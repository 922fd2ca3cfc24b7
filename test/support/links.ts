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
