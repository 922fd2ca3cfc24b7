import { parseArgs } from "node:util";
import type { CheckSettings } from "../../check/settings.js";
import { Refusal } from "../../errors.js";
import { limitOption, LIMITS, type Limits } from "../../limits.js";
import { didYouMean } from "../../suggest.js";
import { parseChoice, parseCount, parseRelease, parseSize } from "../../config/values.js";

export const FORMATS = ["text", "json", "sarif", "junit", "github"] as const;

export type Format = (typeof FORMATS)[number];

export interface Options {
  readonly paths: readonly string[];
  readonly format: Format;
  readonly output: string | undefined;
  /** Absent when it is left to the configuration. */
  readonly strict: boolean | undefined;
  readonly verbose: boolean;
  readonly color: boolean;
  readonly layers: boolean;
  readonly help: boolean;
  readonly version: boolean;
  readonly explain: string | undefined;
  readonly jobs: number | undefined;
  readonly minJava: number | undefined;
  readonly expectReleases: readonly number[] | undefined;
  readonly expectModule: string | undefined;
  readonly previous: string | undefined;
  /** `false` under `--no-config`. */
  readonly config: string | false | undefined;
  readonly baseline: string | undefined;
  readonly writeBaseline: string | undefined;
  /** The project's directory. */
  readonly prepublish: string | undefined;
  readonly recursive: boolean;
  /** Only those that were given. */
  readonly limits: Partial<Limits>;
}

const VALUED = [
  "format",
  "output",
  "explain",
  "jobs",
  "min-java",
  "expect-releases",
  "expect-module",
  "previous",
  "config",
  "baseline",
  "write-baseline",
  ...LIMITS.map(limitOption),
];
const SWITCHES = [
  "strict",
  "no-strict",
  "no-config",
  "no-color",
  "non-recursive",
  "verbose",
  "layers",
  "help",
  "version",
];
/** Its value is optional. */
const PREPUBLISH = "prepublish";
const CONTRADICTIONS = [
  ["strict", "no-strict"],
  ["config", "no-config"],
] as const;
const SHORT: Readonly<Record<string, string>> = { output: "o", jobs: "j", verbose: "v", help: "h" };

export function parseOptions(args: string[]): Options {
  const { given, paths } = readArguments(args);
  refuseContradictions(given);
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
    strict: given.has("no-strict") ? false : given.has("strict") || undefined,
    verbose: given.has("verbose"),
    color: !given.has("no-color"),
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
    config: given.has("no-config") ? false : given.get("config"),
    baseline: given.get("baseline"),
    writeBaseline: given.get("write-baseline"),
    prepublish: given.get(PREPUBLISH),
    recursive: !given.has("non-recursive"),
    limits: Object.fromEntries(limits) as Partial<Limits>,
  };
}

function refuseContradictions(given: ReadonlyMap<string, string>): void {
  for (const [one, other] of CONTRADICTIONS) {
    if (given.has(one) && given.has(other)) throw new Refusal(`--${one} and --${other} exclude each other`);
  }
  if (given.has("non-recursive") && !given.has(PREPUBLISH))
    throw new Refusal("--non-recursive needs --prepublish");
}

/** Node splits the arguments; the complaints are ours, so that they can suggest a spelling. */
function readArguments(args: string[]): { given: Map<string, string>; paths: string[] } {
  const names = [...VALUED, ...SWITCHES, PREPUBLISH];
  const options = Object.fromEntries(
    names.map((name) => [
      name,
      {
        type: VALUED.includes(name) ? "string" : "boolean",
        ...(SHORT[name] && { short: SHORT[name] }),
      } as const,
    ]),
  );
  const { tokens } = parseArgs({
    args,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const given = new Map<string, string>();
  const paths: string[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") {
      // The first path after a bare --prepublish is its directory.
      if (given.get(PREPUBLISH) === "") given.set(PREPUBLISH, token.value || ".");
      else paths.push(token.value);
    }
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
    if (name === PREPUBLISH && given.has(name)) throw new Refusal(`${rawName} may be given only once`);
    given.set(name, value ?? "");
  }
  if (given.get(PREPUBLISH) === "") given.set(PREPUBLISH, ".");
  return { given, paths };
}

/** Options win over the configuration. */
export function settingsOf(options: Options, configured: CheckSettings): CheckSettings {
  return {
    minJava: options.minJava ?? configured.minJava,
    expectReleases: options.expectReleases ?? configured.expectReleases,
    expectModule: options.expectModule ?? configured.expectModule,
    previous: options.previous ?? configured.previous,
    layers: options.layers,
    limits: { ...configured.limits, ...options.limits },
  };
}
