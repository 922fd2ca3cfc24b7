// The ways to misspell `--built-from` that would leave out some of the originals, so that a broken jar passes.
import { delimiter } from "node:path";
import { listed } from "../../validators/wording.js";
import { Refusal } from "../common/errors.js";

export const BUILT_FROM = "built-from";

const SPELLING = `give the originals as one argument, such as "lib/*" in quotes or a.jar${delimiter}b.jar`;

/** A shell turns an unquoted wildcard into several arguments, of which the option gets the first. */
export function refuseSplitOriginals(inputs: readonly string[]): never {
  throw new Refusal(
    `--${BUILT_FROM} takes one value and is for one jar, but ${listed(inputs, 3)} would be read as input: ${SPELLING}`,
  );
}

export function refuseRepeatedOriginals(given: ReadonlyMap<string, string>, name: string): void {
  if (name === BUILT_FROM && given.has(name))
    throw new Refusal(`--${BUILT_FROM} may be given only once: ${SPELLING}`);
}
