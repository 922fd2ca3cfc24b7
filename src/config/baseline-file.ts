import type { Severity } from "../../validators/finding.js";
import type { Accepted, BaselineJar } from "./baseline.js";
import { JsonValue } from "./json-value.js";
import { readText } from "./text-file.js";

const VERSION = 1;

/** `name` is how messages call the file. */
export function readBaseline(path: string, name: string): BaselineJar[] {
  const root = JsonValue.parse(name, readText(path, `the baseline ${name}`));
  const version = root.member("version");
  // The version is judged first, because a later format may have any keys.
  if (version !== undefined && version.count() > VERSION) {
    version.refuse(
      `this baseline has format version ${version.count()}, and this mrjar-check reads version ${VERSION}; upgrade mrjar-check`,
    );
  }
  if (version === undefined || root.member("jars") === undefined || root.member("status") !== undefined)
    root.refuse("this is not a baseline; make one with --write-baseline");
  return root.fields(["version", "jars"]).jars?.items().map(jarIn) ?? [];
}

function jarIn(value: JsonValue): BaselineJar {
  const { path, findings } = value.fields(["path", "findings"]);
  return {
    path: path?.text() ?? value.refuse('a jar of a baseline needs a "path"'),
    findings: findings?.items().map(acceptedIn) ?? [],
  };
}

/** A rule that we do not know is no fault here: a later mrjar-check may have written it. */
function acceptedIn(value: JsonValue): Accepted {
  const fields = value.fields(["rule", "severity", "entry", "release", "subject", "count"]);
  const { rule, severity, entry, release, subject, count } = fields;
  return {
    rule: rule?.text() ?? value.refuse('a finding of a baseline needs a "rule"'),
    severity: severity === undefined ? "error" : severityIn(severity),
    entry: entry?.text(),
    release: release?.count(),
    subject: subject?.text(),
    count: count?.count() ?? 1,
  };
}

function severityIn(value: JsonValue): Severity {
  const text = value.text();
  return text === "error" || text === "warning" ? text : value.expected('"error" or "warning"');
}

/** One finding a line, so that a diff shows what was accepted and what was mended. */
export function baselineText(jars: readonly BaselineJar[]): string {
  const list = (items: string[], indent: string): string =>
    items.length === 0 ? "[]" : `[\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}]`;
  const blocks = jars.map(({ path, findings }) => {
    const lines = list(findings.map(findingLine), "      ");
    return `{\n      "path": ${JSON.stringify(path)},\n      "findings": ${lines}\n    }`;
  });
  return `{\n  "version": ${VERSION},\n  "jars": ${list(blocks, "  ")}\n}\n`;
}

function findingLine({ count, ...identity }: Accepted): string {
  const members = Object.entries({ ...identity, ...(count > 1 && { count }) }).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}": ${JSON.stringify(value)}`,
  );
  return `{ ${members.join(", ")} }`;
}
