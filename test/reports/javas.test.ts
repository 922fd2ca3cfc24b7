import { verdictsByJava, whereItBreaks } from "../../src/reports/javas.js";
import { finding, jarReport } from "../support/reports.js";

const on = (from, to, fields) => finding({ javas: [{ from, to }], ...fields });
const jar = (findings, suppressed = []) => jarReport("a.jar", findings, { suppressed });

test("each Java from 8 on gets the worst of the findings that affect it", () => {
  const verdicts = verdictsByJava(
    jar(
      [on(11, 12), on(12, 14, { severity: "warning" }), on(24)],
      [on(8, 8, { suppressedBy: "javas" }), on(9, 9, { suppressedBy: "baseline" })],
    ),
  );
  const javasThat = (wanted) => verdicts.filter(({ verdict }) => verdict === wanted).map(({ java }) => java);
  expect(javasThat("breaks")).toEqual([8, 11, 12, 24, 25]);
  expect(javasThat("warns")).toEqual([13, 14]);
  expect(javasThat("runs")).toEqual([9, 10, 15, 16, 17, 18, 19, 20, 21, 22, 23]);
});

test.each([
  [[on(11, 20), on(12, 14), on(21, 21)], "Breaks on Java 11 to 21."],
  [[on(17), on(8, 8)], "Breaks on Java 8 and on Java 17 and later."],
  [[on(9), on(8, 10)], "Breaks on every Java."],
  [[finding({ release: undefined })], "Breaks on every Java."],
  [[on(8, 8, { severity: "warning" })], undefined],
  [[finding({ rule: "expectation-unmet" })], undefined],
])("says where the jar breaks: %#", (findings, line) => expect(whereItBreaks(jar(findings))).toBe(line));

test("a jar that passes still says where it would break", () => {
  expect(whereItBreaks(jar([], [on(8, 8, { suppressedBy: "javas" })]))).toBe(
    "Breaks only outside the promised Javas: on Java 8.",
  );
});
