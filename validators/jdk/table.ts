import { decodeUtf8 } from "../bytes.js";
import { cached } from "../collections.js";
import type { TableDirectory } from "./index-format.js";

export type Inflate = (deflated: Uint8Array) => Uint8Array;

/** A table of the index file. Only the blocks that hold a wanted key are inflated. */
export class Table<Record = never> {
  private readonly blocks = new Map<number, string>();
  private readonly records = new Map<string, Record>();

  constructor(
    private readonly directory: TableDirectory,
    private readonly deflated: Uint8Array,
    private readonly inflate: Inflate,
  ) {}

  /** The key's line from its first tab on. It is empty if there is no such key. */
  line(key: string): string {
    // A name from a jar may hold any character, also those that give a block its structure.
    if (/[\t\n]/.test(key)) return "";
    const block = this.blockOf(key);
    const start = block.indexOf(`\n${key}\t`);
    return start < 0 ? "" : block.slice(start + key.length + 1, block.indexOf("\n", start + 1));
  }

  record(key: string): Record | undefined {
    const line = this.records.has(key) ? "" : this.line(key);
    if (line !== "") this.records.set(key, JSON.parse(line) as Record);
    return this.records.get(key);
  }

  private blockOf(key: string): string {
    const { firstKeys, offsets } = this.directory;
    let index = 0;
    for (let end = firstKeys.length; end - index > 1;) {
      const middle = (index + end) >>> 1;
      if ((firstKeys[middle] as string) <= key) index = middle;
      else end = middle;
    }
    return cached(this.blocks, index, () =>
      decodeUtf8(this.inflate(this.deflated.subarray(offsets[index], offsets[index + 1]))),
    );
  }
}
