import { openJar, Validator } from "../../src/index.js";
import { classFile } from "./class-builder.js";
import { zipFile } from "./zip-builder.js";

export const MANIFEST = "META-INF/MANIFEST.MF";

export function manifest(...headers) {
  return ["Manifest-Version: 1.0", ...headers, "", ""].join("\r\n");
}

export function versioned(release, path) {
  return `META-INF/versions/${release}/${path}`;
}

export function plainJar(files, ...headers) {
  return zipFile({ [MANIFEST]: manifest(...headers), ...files });
}

export function multiReleaseJar(files, ...headers) {
  return plainJar(files, "Multi-Release: true", ...headers);
}

/** The files for `{ 8: { "demo/A": options }, 11: { … } }`: 8 is the base, and each class is built for its layer. */
export function layers(classesByRelease) {
  const files = {};
  for (const [key, classes] of Object.entries(classesByRelease)) {
    const release = Number(key);
    for (const [name, options] of Object.entries(classes)) {
      files[release === 8 ? `${name}.class` : versioned(release, `${name}.class`)] = classFile(name, {
        release,
        ...options,
      });
    }
  }
  return files;
}

const clockJar = (members) =>
  multiReleaseJar(
    layers({ 8: { "demo/Clock": { members: ["public nanos()J"] } }, 11: { "demo/Clock": { members } } }),
  );

export const soundJar = () => clockJar(["public nanos()J"]);
/** One api-drift warning. */
export const warningJar = () => clockJar(["public synchronized nanos()J"]);
/** One api-changed error: release 11 lacks long nanos(). */
export const invalidJar = () => clockJar([]);

/** Runs the Validator as the library's user would. */
export function validate(bytes, options) {
  const jar = openJar(bytes);
  const validator = new Validator(jar, options);
  for (const entry of jar.sortedEntries()) validator.accept(entry);
  return validator.result();
}

/** Every finding, as "error api-changed: the message". */
export function findingsOf(bytes, options) {
  return validate(bytes, options).findings.map(
    ({ severity, rule, message }) => `${severity} ${rule}: ${message}`,
  );
}
