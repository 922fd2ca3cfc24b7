import { parseArgs } from "node:util";
import { Refusal } from "../../errors.js";
import { DEFAULT_LIMITS, limitOption, type Limits } from "../../limits.js";
import { didYouMean } from "../../suggest.js";
import { parseChoice, parseCount, parseRelease, parseSize } from "./values.js";

export const FORMATS = ["text", "json"] as const;

export type Format = (typeof FORMATS)[number];

export interface Options {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly output: string | undefined;
  readonly strict: boolean;
  readonly verbose: boolean;
  readonly layers: boolean;
  readonly help: boolean;
  readonly version: boolean;
  readonly explain: string | undefined;
  readonly jobs: number | undefined;
  readonly minJava: number | undefined;
  readonly expectReleases: readonly number[] | undefined;
  readonly expectModule: string | undefined;
  readonly previous: string | undefined;
  /** Only those that were given. */
  readonly limits: Partial<Limits>;
}

const LIMITS = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
const VALUED = [
  "format",
  "output",
  "explain",
  "jobs",
  "min-java",
  "expect-releases",
  "expect-module",
  "previous",
  ...LIMITS.map(limitOption),
];
const SWITCHES = ["strict", "verbose", "layers", "help", "version"];
const SHORT: Readonly<Record<string, string>> = { output: "o", jobs: "j", verbose: "v", help: "h" };

export function parseOptions(args: string[]): Options {
  const { given, paths } = readArguments(args);
  const value = <T>(name: string, parse: (text: string, option: string) => T): T | undefined => {
    const text = given.get(name);
    return text === undefined ? undefined : parse(text, `--${name}`);
  };
  const limits = LIMITS.filter((limit) => given.has(limitOption(limit))).map((limit) => [
    limit,
    value(limitOption(limit), parseSize),
  ]);
  return {
    paths,
    format: value("format", (text, option) => parseChoice(text, option, FORMATS)) ?? "text",
    output: given.get("output"),
    strict: given.has("strict"),
    verbose: given.has("verbose"),
    layers: given.has("layers"),
    help: given.has("help"),
    version: given.has("version"),
    explain: given.get("explain"),
    jobs: value("jobs", parseCount),
    minJava: value("min-java", parseRelease),
    expectReleases: value("expect-releases", (text, option) =>
      text
        .trim()
        .split(/\s*,\s*|\s+/)
        .map((part) => parseRelease(part, option, 9)),
    ),
    expectModule: given.get("expect-module"),
    previous: given.get("previous"),
    limits: Object.fromEntries(limits) as Partial<Limits>,
  };
}

/** Node splits the arguments; the complaints are ours, so that they can suggest a spelling. */
function readArguments(args: string[]): { given: Map<string, string>; paths: string[] } {
  const names = [...VALUED, ...SWITCHES];
  const options = Object.fromEntries(
    names.map((name) => [
      name,
      {
        type: VALUED.includes(name) ? "string" : "boolean",
        ...(SHORT[name] && { short: SHORT[name] }),
      } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({
    args,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const given = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!names.includes(name)) {
      const typed = (args[token.index] ?? rawName).replace(/=.*/s, "");
      throw new Refusal(
        `unknown option ${typed}${
          didYouMean(
            typed,
            names.map((known) => `--${known}`),
          ) || "; see --help"
        }`,
      );
    }
    if (SWITCHES.includes(name) && value !== undefined) throw new Refusal(`${rawName} takes no value`);
    if (VALUED.includes(name) && (!value || (!inlineValue && value.startsWith("--"))))
      throw new Refusal(`${rawName} needs a value; see --help`);
    given.set(name, value ?? "");
  }
  return { given, paths: positionals };
}
