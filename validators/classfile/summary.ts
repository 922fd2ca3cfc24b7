import type { ClassReader } from "./class-reader.js";
import { RESULT } from "./kernel/cells.js";
import { NOT_A_MEMBER, UNNAMED_ENCLOSING } from "./kernel/summary.js";
import type { ClassVersion } from "./versions.js";

/** The little that we keep of every class. */
export interface ClassSummary extends ClassVersion {
  readonly name: string;
  readonly flags: number;
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[];
  /** The class around a member, local or anonymous class. */
  readonly enclosing: string | undefined;
  /** The modifiers that a member class has in the source; `undefined` for any other class. */
  readonly memberFlags: number | undefined;
  /** The classes that it lists as nested directly in itself. */
  readonly nested: readonly string[];
}

const NONE: readonly never[] = [];

/** Of the class that is loaded. */
export function readSummary(reader: ClassReader): ClassSummary {
  reader.calls.summarize();
  const { words, resultStart: at } = reader.host;
  const name = reader.text(words[at + 3] as number);
  const nestedAt = at + 7 + (words[at + 6] as number);
  return {
    name,
    minor: words[at] as number,
    major: words[at + 1] as number,
    flags: words[at + 2] as number,
    enclosing: enclosingOf(reader, words[at + 4] as number, name),
    memberFlags: words[at + 5] === NOT_A_MEMBER ? undefined : words[at + 5],
    supertypes: textsOf(reader, words, at + 7, nestedAt),
    nested: textsOf(reader, words, nestedAt, at + reader.host.lengthOf(RESULT)),
  };
}

function enclosingOf(reader: ClassReader, symbol: number, name: string): string | undefined {
  if (symbol === 0) return undefined;
  // Before Java 5 there was no EnclosingMethod, and the name of a local class is all there is.
  return symbol === UNNAMED_ENCLOSING ? name.replace(/\$\d[^$]*$/, "") : reader.text(symbol);
}

function textsOf(reader: ClassReader, words: Int32Array, start: number, end: number): readonly string[] {
  if (start === end) return NONE;
  const texts = new Array<string>(end - start);
  for (let at = start; at < end; at++) texts[at - start] = reader.text(words[at] as number);
  return texts;
}
