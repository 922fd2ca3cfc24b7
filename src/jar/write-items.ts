import { setImmediate as nextTurn } from "node:timers/promises";
import { watchHeap } from "../common/heap.js";
import { crc32 } from "node:zlib";
import { UnreadableJarError } from "../common/errors.js";
import { MIB } from "../common/limits.js";
import { copyLaunchScript } from "../zip/write/launch-script.js";
import type { ZipArchive } from "../zip/archive.js";
import { ExtraTag, Flag, Method } from "../zip/format.js";
import { copiedHeader } from "../zip/write/copied-header.js";
import { type Compression, type Compressor, compressorFor } from "./compress.js";
import type { DeflatePool } from "./deflate-pool.js";
import { type EntryHeader, extraField } from "../zip/write/headers.js";
import { joinCrc } from "../zip/write/join-crc.js";
import { localDosTime, utcDosTime } from "../zip/write/times.js";
import { FileZipWriter } from "../zip/write/file-writer.js";
import type { FileItem, Item, KeptItem, MadeItem, NewItem } from "./items.js";
import { type PackedPiece, packFiles } from "./pack-files.js";
import { PIECE_SIZE, pieceLength } from "./pieces.js";

export interface WriteSettings {
  readonly compress: boolean;
  /** The time of every entry. With it, the bytes are reproducible. */
  readonly date?: number;
  /** Told of each entry that is not copied from the old jar. */
  readonly onEntry?: (item: NewItem, header: EntryHeader) => void;
  readonly onProgress?: (text: string) => void;
}

/** By this mark on the first entry, `file` and Solaris tell a jar from a zip. */
const JAR_MARKER = extraField(ExtraTag.JAR_MARKER);
const BYTES_PER_TURN = 4 * MIB;

/** Writes a whole jar into an empty file. The launch script and the comment of `old` are kept. */
export async function writeItems(
  descriptor: number,
  items: readonly Item[],
  old: ZipArchive | undefined,
  settings: WriteSettings,
  pool: DeflatePool,
): Promise<void> {
  const zip = new FileZipWriter(descriptor);
  if (old !== undefined) copyLaunchScript(old, zip);
  await new ItemWriter(zip, items, settings, pool).writeAll();
  zip.finish(old?.end.comment);
}

class ItemWriter {
  private readonly compression: Compression;
  private readonly fixedTime: number | undefined;
  private readonly batches: AsyncGenerator<PackedPiece[], void>;
  /** The rest of the current batch, its next piece last. */
  private pieces: PackedPiece[] = [];
  private written = 0;
  private lastTurn = 0;

  constructor(
    private readonly zip: FileZipWriter,
    private readonly items: readonly Item[],
    private readonly settings: WriteSettings,
    pool: DeflatePool,
  ) {
    const { date } = settings;
    this.fixedTime = date === undefined ? undefined : utcDosTime(date);
    this.compression = !settings.compress ? "none" : date === undefined ? "fast" : "reproducible";
    this.batches = packFiles(
      items.filter((item) => item.kind === "file"),
      this.compression,
      pool,
    );
  }

  async writeAll(): Promise<void> {
    const compress = await compressorFor(this.compression);
    for (const item of this.items) {
      watchHeap();
      if (item.kind === "kept") await this.copy(item);
      else if (item.kind === "made") this.writeMade(item, compress);
      else if (item.size > PIECE_SIZE) await this.writeLarge(item);
      else this.writeWhole(item, item.size, this.pieces.pop() ?? (await this.nextBatch()));
      this.written++;
    }
  }

  private async copy({ name, entry }: KeptItem): Promise<void> {
    const obstacle = entry.obstacle();
    if (obstacle !== undefined) throw new UnreadableJarError(`its entry ${name} ${obstacle}`);
    this.zip.add(copiedHeader(entry, this.fixedTime));
    for (const chunk of entry.storedChunks()) {
      this.zip.write(chunk);
      if (this.zip.position - this.lastTurn < BYTES_PER_TURN) continue;
      this.lastTurn = this.zip.position;
      this.showProgress();
      await nextTurn(); // lets Ctrl-C and timers through
    }
  }

  private writeMade(item: MadeItem, compress: Compressor): void {
    const { content } = item;
    this.writeWhole(item, content.length, {
      bytes: compress(content, true),
      crc32: crc32(content),
    });
  }

  private writeWhole(item: NewItem, size: number, piece: PackedPiece): void {
    const header = this.header(item, size, piece.crc32, piece.bytes.length);
    this.zip.add(header);
    this.zip.write(piece.bytes);
    this.settings.onEntry?.(item, header);
  }

  private async writeLarge(item: FileItem): Promise<void> {
    const { size } = item;
    const entry = this.zip.open(this.header(item, size, 0, 0));
    let crc = 0;
    let compressedSize = 0;
    for (let offset = 0; offset < size; offset += PIECE_SIZE) {
      const detail = `, ${Math.floor((100 * offset) / size)}% of ${item.name}`;
      const piece = this.pieces.pop() ?? (await this.nextBatch(detail));
      this.zip.write(piece.bytes);
      crc = joinCrc(crc, piece.crc32, pieceLength({ size, offset }));
      compressedSize += piece.bytes.length;
    }
    this.zip.close(entry, crc, compressedSize);
    this.settings.onEntry?.(item, this.header(item, size, crc, compressedSize));
  }

  /** Waits for the next batch, and gives its first piece. */
  private async nextBatch(detail = ""): Promise<PackedPiece> {
    this.showProgress(detail);
    const next = await this.batches.next();
    this.pieces = next.done ? [] : next.value.reverse();
    const piece = this.pieces.pop();
    if (piece === undefined) throw new Error("the compressed pieces ran out");
    return piece;
  }

  private header(item: NewItem, size: number, crc: number, compressedSize: number): EntryHeader {
    const extra = this.written === 0 ? JAR_MARKER : undefined;
    return {
      name: Buffer.from(item.name),
      flags: Flag.UTF8,
      method: size === 0 || this.compression === "none" ? Method.STORED : Method.DEFLATED,
      dosTime: this.fixedTime ?? localDosTime(item.modified),
      crc32: crc,
      size,
      compressedSize,
      localExtra: extra,
      centralExtra: extra,
    };
  }

  private showProgress(detail = ""): void {
    this.settings.onProgress?.(`writing entry ${this.written + 1} of ${this.items.length}${detail}`);
  }
}
