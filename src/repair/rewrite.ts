import { zlib } from "#zlib";
import { beginItem } from "../common/activity.js";
import type { ZipArchive } from "../zip/archive.js";
import type { ZipEntry } from "../zip/entry.js";
import { Flag, Method } from "../zip/format.js";
import { copiedHeader } from "../zip/write/copied-header.js";
import { deflateReproducibly } from "../zip/write/deflate.js";
import type { EntryHeader } from "../zip/write/headers.js";
import { MemoryZipWriter } from "../zip/write/memory-writer.js";
import { dosTimeOf } from "../zip/write/times.js";
import type { Slot } from "./layout.js";
import { copyLaunchScript } from "../zip/write/launch-script.js";

/** An extra field may spell the old name a second time (APPNOTE 4.6.9), so a moved entry keeps none. */
const NO_EXTRA = { localExtra: undefined, centralExtra: undefined };

/**
 * Writes the slots as a zip, with the launch script and the comment of the old one. Old entries keep their stored bytes and
 * their times, and new ones take the time of the first, so the same jar is always repaired to the same bytes.
 */
export function rewrite(zip: ZipArchive, slots: readonly Slot[]): Uint8Array<ArrayBuffer> {
  const writer = new MemoryZipWriter();
  copyLaunchScript(zip, writer);
  const dosTime = dosTimeOf(zip.files[0] as ZipEntry);
  for (const [index, { name, old, content }] of slots.entries()) {
    beginItem("writing entry", index, slots.length);
    const entry = old && zip.files[old.file.index];
    const named = { name: new TextEncoder().encode(name), flags: Flag.UTF8 };
    if (entry === undefined || content !== undefined) {
      const stored = content === undefined ? new Uint8Array() : deflateReproducibly(content);
      writer.add({ ...(entry ? copiedHeader(entry) : { dosTime }), ...named, ...describe(content, stored) });
      writer.write(stored);
    } else {
      writer.add({ ...copiedHeader(entry), ...(name !== entry.name && { ...named, ...NO_EXTRA }) });
      for (const chunk of entry.storedChunks()) writer.write(chunk);
    }
  }
  writer.finish(zip.end.comment);
  return writer.bytes();
}

/** A directory has no content. */
function describe(
  content: Uint8Array | undefined,
  stored: Uint8Array,
): Pick<EntryHeader, "method" | "crc32" | "size" | "compressedSize"> {
  return content === undefined
    ? { method: Method.STORED, crc32: 0, size: 0, compressedSize: 0 }
    : {
        method: Method.DEFLATED,
        crc32: zlib.crc32(content),
        size: content.length,
        compressedSize: stored.length,
      };
}
