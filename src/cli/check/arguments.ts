import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { Refusal } from "../../common/errors.js";
import { didYouMean } from "../../settings/suggest.js";
import { expandArgumentFiles } from "../argument-file.js";
import { switchNames, valuedNames } from "../flags.js";
import { BUILT_FROM, refuseRepeatedOriginals, refuseSplitOriginals } from "../originals.js";
import { FLAGS } from "./flags.js";

export interface Arguments {
  /** The value of each option by its long name, and "" for one without a value. */
  readonly given: ReadonlyMap<string, string>;
  readonly paths: readonly string[];
}

const VALUED = valuedNames(FLAGS);
const SWITCHES = switchNames(FLAGS);
const NAMES = [...new Set([...FLAGS.map(({ name }) => name), ...SWITCHES])];
const SHORT: Readonly<Record<string, string | undefined>> = Object.fromEntries(
  FLAGS.map(({ name, short }) => [name, short]),
);
const PREPUBLISH = "prepublish";
const AS_FOR_JAVA = /^(-cp|--?classpath)(?==|$)/;

/** Node splits the arguments; the complaints are ours, so that they can suggest a spelling. */
export function readArguments(typed: readonly string[]): Arguments {
  const args = withArgumentFiles(typed);
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  for (const [index, arg] of args.slice(0, end).entries())
    args[index] = arg.replace(AS_FOR_JAVA, "--class-path");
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
    if (VALUED.includes(name) && value === "")
      throw new Refusal(`${rawName} needs a value that is not empty`);
    if (VALUED.includes(name) && (value === undefined || (!inlineValue && value.startsWith("--"))))
      throw new Refusal(`${rawName} needs a value; see --help`);
    if (name === PREPUBLISH && given.has(name)) throw new Refusal(`${rawName} may be given only once`);
    refuseRepeatedOriginals(given, name);
    given.set(name, value ?? "");
  }
  if (given.has(BUILT_FROM) && paths.length + Number(given.has(PREPUBLISH)) > 1) refuseSplitOriginals(paths);
  if (given.get(PREPUBLISH) === "") given.set(PREPUBLISH, ".");
  return { given, paths };
}

/**
 * Replaces `@FILE` by the arguments in FILE, as `java` does. It stays where it is the value of an option, or the name of
 * a file, such as a jar in an npm package of the scope `@acme`.
 */
function withArgumentFiles(args: readonly string[]): string[] {
  const takesValue = (arg = ""): boolean =>
    /^(-cp|--?classpath)$/.test(arg) ||
    VALUED.some((name) => arg === `--${name}` || arg === `-${SHORT[name]}`);
  return args.flatMap((arg, index) => {
    const isFile =
      arg.startsWith("@") && !takesValue(args[index - 1]) && !existsSync(arg) && existsSync(arg.slice(1));
    return isFile ? expandArgumentFiles([arg]) : arg;
  });
}

function refuseUnknown(typed: string): never {
  if (typed === "--repair")
    throw new Refusal(
      "to repair a jar, run mrjar --repair --file JAR, or java -jar mrjar-check.jar mrjar --repair --file JAR",
    );
  const known = NAMES.map((name) => `--${name}`);
  throw new Refusal(`unknown option ${typed}${didYouMean(typed, known) || "; see --help"}`);
}
