import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RULES } from "../../../validators/rules/index.js";
import { ROOT } from "../../support/index.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test.each(RULES)("$id has its source, its test and its page", ({ id, defaultSeverity }) => {
  expect(
    [`validators/rules/${id}.ts`, `test/validators/rules/${id}.test.ts`].filter(
      (path) => !existsSync(join(ROOT, path)),
    ),
  ).toEqual([]);
  expect(read(`docs/rules/${id}.md`)).toMatch(
    new RegExp(`^# ${id}\n[^]*^Severity: ${defaultSeverity}[^]*Maven`, "m"),
  );
  expect(read("docs/rules.md")).toContain(`(rules/${id}.md)`);
});

test.each(RULES)("the list of rules has the summary and the severities of $id", (rule) => {
  const row = read("docs/rules.md")
    .split("\n")
    .find((line) => line.startsWith(`| [${rule.id}]`));
  const [, , severity, summary] = row.split("|").map((cell) => cell.trim());
  const hasBoth = /^Severity: \w+;/m.test(read(`docs/rules/${rule.id}.md`));
  expect([severity, summary]).toEqual([rule.defaultSeverity + (hasBoth ? "\\*" : ""), rule.summary]);
});

test("every page belongs to a rule", () => {
  expect(readdirSync(join(ROOT, "docs/rules")).sort()).toEqual(RULES.map(({ id }) => `${id}.md`).sort());
});
