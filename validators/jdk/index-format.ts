/*
 * The index file: the length of the directory (four bytes, big-endian), the directory as JSON, then the blocks.
 *
 * A block is a raw deflate stream of text with one line per class, sorted by name. A line is the class's name and
 * then its facts, headers first, separated by tabs. A fact is a list of words: the set of releases in which it holds (bit 0 is
 * the oldest), access flags, and then either HEADER with the superclass and the interfaces, or a member's name
 * and descriptor. The two numbers are written in base 36.
 */

export const RADIX = 36;
/** No member has this name (JVMS 4.2.2). */
export const HEADER = "/";

export interface Directory {
  readonly oldest: number;
  readonly newest: number;
  readonly packages: readonly string[];
  /** The name of each block's first class. */
  readonly firstNames: readonly string[];
  /** Where each block starts, counted from the end of the directory, and then where the last one ends. */
  readonly offsets: readonly number[];
}
