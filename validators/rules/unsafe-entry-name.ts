import type { Rule } from "./rule.js";

const OUTSIDE = "a careless extractor writes it outside its target";

/** The first that matches is reported. */
const HAZARDS: readonly (readonly [pattern: RegExp, problem: string, consequence: string])[] = [
  [/\0/, "holds a NUL character", "it cannot be extracted, and native tools cut the name short"],
  [/^\//, "is absolute", `a class loader does not find it, and ${OUTSIDE}`],
  [/^[A-Za-z]:/, "starts with a drive letter", `on Windows ${OUTSIDE}`],
  [
    /(^|\/)\.\.(\/|$)/,
    'has ".." as a segment',
    `the zip file system, and so javac, refuses the jar, and ${OUTSIDE}`,
  ],
  [/(^|\/)\.(\/|$)/, 'has "." as a segment', "the zip file system, and so javac, refuses the jar"],
  [/\\/, "holds a backslash", "a class loader does not find it under its path with slashes"],
];
const ANY_HAZARD = /[\0\\:]|^[/.]|\/\./;

export const unsafeEntryName: Rule = {
  id: "unsafe-entry-name",
  defaultSeverity: "error",
  summary: "An entry's name is not a plain relative path.",

  *checkJar({ jar }) {
    for (const entry of jar.records) {
      const { name } = entry;
      if (!ANY_HAZARD.test(name)) continue;
      const [, problem, consequence] = HAZARDS.find(([pattern]) => pattern.test(name)) ?? [];
      if (problem !== undefined && consequence !== undefined) {
        yield {
          entry,
          message: `the name ${name} ${problem}`,
          consequence,
          fix: "store it under a relative path with forward slashes",
        };
      } else if (name.includes(":")) {
        const message = `the name ${name} holds a colon`;
        yield {
          severity: "warning",
          entry,
          message,
          consequence: "it cannot be extracted on Windows",
          fix: "rename it",
        };
      }
    }
  },
};
