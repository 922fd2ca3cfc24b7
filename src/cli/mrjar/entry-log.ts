import { isManifestName } from "../../../validators/model/jar.js";
import type { NewItem } from "../../jar/items.js";
import { isDescriptor } from "../../jar/module/record.js";
import { Method } from "../../zip/format.js";
import type { EntryHeader } from "../../zip/write/headers.js";
import { warn } from "./messages.js";

/** What happened to each entry, in the lines that scripts know from `jar -v`. */
export class EntryLog {
  private readonly first: string[] = [];
  private readonly skipped: NewItem[] = [];
  private readonly added: string[] = [];

  constructor(private readonly update: boolean) {}

  ignored(item: NewItem): void {
    this.skipped.push(item);
  }

  written(item: NewItem, { method, size, compressedSize }: EntryHeader): void {
    const verb = this.update ? "updated" : "added";
    if (item.kind === "made" && isManifestName(item.name)) {
      // The line for the manifest stands for its directory too.
      if (!this.update) this.added.length = 0;
      this.first.push(`${verb} manifest`);
    } else if (isDescriptor(item)) this.first.push(`${verb} module-info: ${item.name}`);
    else {
      const saved =
        method === Method.STORED
          ? "stored 0"
          : `deflated ${Math.trunc((100 * (size - compressedSize)) / size)}`;
      this.added.push(`adding: ${item.name}(in = ${size}) (out= ${compressedSize})(${saved}%)`);
    }
  }

  lines(): string[] {
    return [...this.first, ...this.skipped.map(({ name }) => `ignoring entry ${name}`), ...this.added];
  }

  warnOfIgnoredManifest(): void {
    for (const item of this.skipped) {
      if (item.kind === "file") warn(`${item.path} was ignored; give it with -m to use its headers`);
    }
  }
}
