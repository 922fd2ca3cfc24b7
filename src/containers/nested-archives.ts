import type { Manifest } from "../../validators/model/manifest.js";
import type { ZipArchive } from "../zip/archive.js";
import type { ZipEntry } from "../zip/entry.js";
import { type Format, formatOf, HEAD_SIZE } from "./formats.js";
import { hasJarName, type Place } from "./place.js";
import { isLink, type Role, roleFinder } from "./zip-layout.js";

export interface NestedArchive {
  readonly entry: ZipEntry;
  readonly format: Format;
  readonly role: Role;
}

/** Picks the entries of a jar that are to be searched after it. */
export class NestedArchives {
  readonly found: NestedArchive[] = [];
  /** How many jars were passed over, because the outer jar keeps them only as data. */
  resources = 0;
  private roleOf: ((name: string) => Role) | undefined;

  constructor(
    private readonly zip: ZipArchive,
    private readonly place: Place,
  ) {}

  /** Looks at the first bytes of a sound entry. The jar's manifest is asked for only if the entry is an archive. */
  notice(entry: ZipEntry, content: Uint8Array, jar: { readonly manifest: Manifest | undefined }): void {
    const named = hasJarName(entry.name);
    if (!named && !startsLikeZip(content)) return;
    const format = formatOf(content.subarray(0, HEAD_SIZE));
    if (!mayHoldJar(entry, format)) return;
    const role = (this.roleOf ??= roleFinder(this.zip, this.place, jar.manifest))(entry.name);
    if (role === "library") this.found.push({ entry, format, role: named ? role : "cargo" });
    else if (role === "cargo" && format.kind === "zip") this.found.push({ entry, format, role });
    else if (named) this.resources++;
  }
}

/** Whether the content starts with `PK`, or with the `#!` of a launch script. This spares most resources a closer look. */
function startsLikeZip(content: Uint8Array): boolean {
  return (content[0] === 0x50 && content[1] === 0x4b) || (content[0] === 0x23 && content[1] === 0x21);
}

export function mayHoldJar(entry: ZipEntry, { kind }: Format): boolean {
  return kind === "unknown" ? hasJarName(entry.name) && !isLink(entry) : kind !== "apple-double";
}
