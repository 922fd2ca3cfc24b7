import type { Rule } from "./rule.js";

export const manifestMalformed: Rule = {
  id: "manifest-malformed",
  defaultSeverity: "error",
  summary: "A JVM cannot parse the manifest.",

  *checkJar({ jar }) {
    const fault = jar.manifest?.fault;
    if (fault === undefined) return;
    yield {
      entry: jar.manifestEntry,
      message: `line ${fault.line} of the manifest ${fault.problem}`,
      consequence: `IOException (${fault.exception}) on every Java, so class loaders fail on the jar's classes or skip it`,
      fix: 'write "Name: value" lines in UTF-8 without a byte order mark, folded at 72 bytes, or let the build tool write the manifest',
    };
  },
};
