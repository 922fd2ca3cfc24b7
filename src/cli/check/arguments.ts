import { parseArgs } from "node:util";
import { Refusal } from "../../errors.js";
import { limitOption, LIMITS } from "../../limits.js";
import { didYouMean } from "../../suggest.js";

export interface Arguments {
  /** The value of each option by its long name, and "" for one without a value. */
  readonly given: ReadonlyMap<string, string>;
  readonly paths: readonly string[];
}

const VALUED = [
  "format",
  "output",
  "explain",
  "diff",
  "jobs",
  "java",
  "min-java",
  "max-java",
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
  "help",
  "version",
];
/** Their values are optional. That of `--layers` follows an equals sign, because a path may follow the bare option. */
const [PREPUBLISH, LAYERS] = ["prepublish", "layers"];
const NAMES = [...VALUED, ...SWITCHES, PREPUBLISH, LAYERS];
const SHORT: Readonly<Record<string, string>> = { output: "o", jobs: "j", verbose: "v", help: "h" };

/** Node splits the arguments; the complaints are ours, so that they can suggest a spelling. */
export function readArguments(args: string[]): Arguments {
  const options = Object.fromEntries(
    NAMES.map((name) => [
      name,
      {
        type: VALUED.includes(name) ? "string" : "boolean",
        ...(SHORT[name] && { short: SHORT[name] }),
      } as const,
    ]),
  );
  const { tokens } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true });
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
    if (!NAMES.includes(name)) refuseUnknown((args[token.index] ?? rawName).replace(/=.*/s, ""));
    if (SWITCHES.includes(name) && value !== undefined) throw new Refusal(`${rawName} takes no value`);
    if (VALUED.includes(name) && (!value || (!inlineValue && value.startsWith("--"))))
      throw new Refusal(`${rawName} needs a value; see --help`);
    if (name === PREPUBLISH && given.has(name)) throw new Refusal(`${rawName} may be given only once`);
    given.set(name, value ?? "");
  }
  if (given.get(PREPUBLISH) === "") given.set(PREPUBLISH, ".");
  return { given, paths };
}

function refuseUnknown(typed: string): never {
  const known = NAMES.map((name) => `--${name}`);
  throw new Refusal(`unknown option ${typed}${didYouMean(typed, known) || "; see --help"}`);
}
