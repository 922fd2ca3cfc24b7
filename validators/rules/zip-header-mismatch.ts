import type { HeaderFault } from "../model/archive.js";
import type { Rule } from "./rule.js";

const CONSEQUENCES: Readonly<Record<HeaderFault["kind"], string>> = {
  refused: "a current JVM refuses the whole jar with ZipException (invalid CEN header)",
  differs:
    "a class loader follows the central directory and JarInputStream the local headers, so they see different jars",
  order: "a class loader and JarInputStream list the entries in different orders",
};

export const zipHeaderMismatch: Rule = {
  id: "zip-header-mismatch",
  defaultSeverity: "error",
  summary: "The zip's local headers and its central directory disagree, or a header is malformed.",

  *checkJar({ jar }) {
    const faults = jar.archive.headerFaults();
    const entries = new Map(faults.length === 0 ? [] : jar.records.map((entry) => [entry.name, entry]));
    for (const { kind, name, detail } of faults) {
      const entry = entries.get(name);
      yield {
        severity: kind === "order" ? "warning" : "error",
        // Which entry is the first out of order is an accident, so a baseline must not depend on it.
        ...(kind === "order" ? { subject: kind } : { entry, subject: entry ? undefined : name }),
        message: `${name} ${detail}`,
        consequence: CONSEQUENCES[kind],
        fix: "write the jar again with a current jar tool, and do not patch it afterwards",
      };
    }
  },
};
