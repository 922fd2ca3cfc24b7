import { readFileSync } from "node:fs";
import { causeOf, Refusal } from "../errors.js";

/** Reads a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte order mark, or Latin-1. */
export function decodeText(bytes: Buffer): string {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in JSON and XML.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString("latin1");
  }
}

/** `what` names the file in the error, as in "the baseline base.json". */
export function readText(path: string, what: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw new Refusal(`cannot read ${what}: ${causeOf(error)}`);
  }
}
