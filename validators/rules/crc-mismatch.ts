import type { Rule } from "./rule.js";

export const crcMismatch: Rule = {
  id: "crc-mismatch",
  defaultSeverity: "error",
  summary: "An entry does not inflate, or its size or CRC-32 is wrong.",

  *checkJar({ jar }) {
    for (const entry of jar.records) {
      const damage = entry.file.damage();
      if (damage === undefined) continue;
      yield {
        entry,
        message: `${entry.name} ${damage}`,
        consequence:
          "JarInputStream throws ZipException on every Java, and a class loader fails or gets damaged bytes",
        fix: "build or download the jar again, and keep it away from text filtering and line-end conversion",
      };
    }
  },
};
