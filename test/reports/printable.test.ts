import { jsonReport } from "../../src/reports/json.js";
import { printable } from "../../src/reports/printable.js";

test("spells out exactly the controls, separators, direction marks and lone surrogates of Unicode", () => {
  const expected = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF\uFFFE\uFFFF]/u;
  const all = Array.from({ length: 0x10100 }, (_, code) => String.fromCodePoint(code));
  expect(all.filter((one) => printable(one) !== one)).toEqual(all.filter((one) => expected.test(one)));
});

test.each([
  ["a##[add-mask]b", "a#\\u0023[add-mask]b"],
  ["###vso[task.complete]", "##\\u0023vso[task.complete]"],
  ["##teamcity[buildProblem]", "#\\u0023teamcity[buildProblem]"],
  [" ::error::x", " \\u003a:error::x"],
  ["a::b ## #[c]", "a::b ## #[c]"],
])("%s is no command in a log", (name, shown) => expect(printable(name)).toBe(shown));

test("JSON has no command for a CI runner, and parses the same", () => {
  const report = { entry: "\\###[a] é##vso[b]" };
  expect(jsonReport(report)).not.toMatch(/##\w*\[/);
  expect(JSON.parse(jsonReport(report))).toEqual(report);
});
