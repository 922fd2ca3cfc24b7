import { basename, dirname, resolve } from "node:path";
import type { Severity } from "../../validators/finding.js";
import { RULES } from "../../validators/rules/index.js";
import type { CheckSettings } from "../check/settings.js";
import { DEFAULT_LIMITS, type Limits } from "../limits.js";
import { PACKAGE_KEY } from "./find.js";
import { JsonValue, LONE_BACKSLASH } from "./json-value.js";
import { readText } from "./text-file.js";
import { parseRelease, parseSize } from "./values.js";

/** What the configuration says on how to check. A key that it does not set is absent, but for `limits`. */
export interface ConfigSettings extends Omit<CheckSettings, "layers"> {
  readonly strict?: boolean;
}

export interface Ignore {
  readonly rule?: string;
  readonly entry?: string;
  readonly jar?: string;
  readonly reason: string;
  /** Where it is written, as in `mrjar-check.json:3:5`. */
  readonly place: string;
}

export type Level = Severity | "off";

export interface Config {
  /** Paths in the file are relative to this. */
  readonly folder: string;
  readonly settings: ConfigSettings;
  readonly levels: ReadonlyMap<string, Level>;
  readonly ignores: readonly Ignore[];
  readonly baseline?: string;
}

const KEYS = [
  "minJava",
  "expectReleases",
  "expectModule",
  "previous",
  "strict",
  "limits",
  "rules",
  "ignore",
  "baseline",
] as const;

const LEVELS = new Map<string, Level>([
  ["error", "error"],
  ["warning", "warning"],
  ["warn", "warning"],
  ["off", "off"],
]);

const RULE_IDS = RULES.map(({ id }) => id);

/** `name` is how messages call the file. */
export function readConfig(path: string, name: string): Config {
  const folder = dirname(path);
  const fields = configIn(path, name).fields(KEYS);
  const pathIn = (value: JsonValue): string => resolve(folder, filled(value).replaceAll("\\", "/"));
  const { minJava, expectReleases, expectModule, previous, strict, limits, rules, ignore, baseline } = fields;
  return {
    folder,
    settings: {
      ...(minJava && { minJava: minJava.asOption(parseRelease) }),
      ...(expectReleases && { expectReleases: releases(expectReleases) }),
      ...(expectModule && { expectModule: filled(expectModule) }),
      ...(previous && { previous: pathIn(previous) }),
      ...(strict && { strict: flag(strict) }),
      limits: { ...DEFAULT_LIMITS, ...(limits && limitsIn(limits)) },
    },
    levels: new Map(entriesOf(rules?.fields(RULE_IDS, "rule")).map(([id, value]) => [id, level(value)])),
    ignores: ignore?.items().map(ignoreIn) ?? [],
    baseline: baseline && pathIn(baseline),
  };
}

function configIn(path: string, name: string): JsonValue {
  const root = JsonValue.parse(name, readText(path, `the configuration ${name}`));
  const nested = root.member(PACKAGE_KEY);
  if (basename(path) === "package.json") return nested ?? root.refuse(`there is no key "${PACKAGE_KEY}"`);
  // A copy of package.json under another name works too, unless settings stand beside the key and would be lost.
  return nested !== undefined && KEYS.every((key) => root.member(key) === undefined) ? nested : root;
}

function entriesOf(fields: Partial<Record<string, JsonValue>> = {}): [string, JsonValue][] {
  return Object.entries(fields) as [string, JsonValue][];
}

function filled(value: JsonValue): string {
  // In "target\new.jar", the \n is a line break.
  if (/\p{Cc}/u.test(value.text())) value.refuse(LONE_BACKSLASH);
  return value.text().trim() || value.expected("text that is not empty");
}

function word(value: JsonValue): string {
  return String(value.scalar).trim().toLowerCase();
}

function flag(value: JsonValue): boolean {
  return ["true", "false"].includes(word(value)) ? word(value) === "true" : value.expected("true or false");
}

function level(value: JsonValue): Level {
  return LEVELS.get(word(value)) ?? value.expected('"error", "warning" or "off"');
}

function releases(value: JsonValue): number[] {
  if (!value.isList) value.expected("a list such as [11, 17]");
  return value.items().map((item) => item.asOption((text, option) => parseRelease(text, option, 9)));
}

function limitsIn(value: JsonValue): Partial<Limits> {
  const fields = value.fields(Object.keys(DEFAULT_LIMITS), "limit");
  return Object.fromEntries(entriesOf(fields).map(([name, limit]) => [name, limit.asOption(parseSize)]));
}

function ignoreIn(value: JsonValue): Ignore {
  const { rule, entry, jar, reason } = value.fields(["rule", "entry", "jar", "reason"]);
  if (rule !== undefined && !RULE_IDS.includes(filled(rule))) rule.unknown("rule", RULE_IDS);
  if ((rule ?? entry ?? jar) === undefined) value.refuse('an ignore needs a "rule", an "entry" or a "jar"');
  return {
    ...(rule && { rule: filled(rule) }),
    ...(entry && { entry: filled(entry) }),
    ...(jar && { jar: filled(jar) }),
    reason: reason?.text().trim() || value.refuse('an ignore needs a "reason" that says why it is safe'),
    place: value.place,
  };
}
