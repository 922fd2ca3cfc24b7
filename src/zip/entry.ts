import { zlib } from "#zlib";
import { decodeUtf8 } from "../../validators/bytes.js";
import type { StoredFile } from "../../validators/model/archive.js";
import { causeOf, isOutOfMemory, Refusal } from "../common/errors.js";
import { watchHeap } from "../common/heap.js";
import { MIB } from "../common/limits.js";
import { widen, zip64Field } from "./extra-fields.js";
import { Flag, HeaderSize, MAX_16, MAX_32, Method, Signature, uint16, uint32, unboxed } from "./format.js";
import { type LocalHeader, readLocalHeader } from "./local-header.js";
import { NO_TICKET, recall, remember } from "./recent-contents.js";
import type { ByteSource, Window } from "./source.js";

/** A larger entry is checked in pieces, and held whole only when a rule asks for it. */
const WHOLE_ENTRY_SIZE = 8 * MIB;

const TOO_LONG = "inflates to more bytes than its headers declare";

/** One record of the central directory, and the way to its content. */
export class ZipEntry implements StoredFile {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly size: number;
  readonly compressedSize: number;
  readonly headerOffset: number;
  readonly nameLength: number;
  readonly extraLength: number;
  readonly commentLength: number;
  /** How many bytes of values the header leaves to its ZIP64 field. */
  readonly zip64Length: number;
  private header: LocalHeader | undefined = undefined;
  private verified = false;
  private fault: string | undefined = undefined;
  private content: Uint8Array | undefined = undefined;
  private ticket = NO_TICKET;

  /** The entry's central header starts at `start` in `directory` (APPNOTE 4.3.12). */
  constructor(
    readonly source: ByteSource,
    private readonly directory: Uint8Array,
    private readonly start: number,
    shift: number,
    readonly index: number,
  ) {
    this.flags = uint16(directory, start + 8);
    this.method = uint16(directory, start + 10);
    this.compressedSize = unboxed(uint32(directory, start + 20));
    this.size = unboxed(uint32(directory, start + 24));
    this.nameLength = uint16(directory, start + 28);
    this.extraLength = uint16(directory, start + 30);
    this.commentLength = uint16(directory, start + 32);
    this.zip64Length = uint16(directory, start + 34) === MAX_16 ? 4 : 0; // the number of its disk
    let offset = uint32(directory, start + 42);
    if (this.size === MAX_32 || this.compressedSize === MAX_32 || offset === MAX_32) {
      this.zip64Length +=
        8 * [this.size, this.compressedSize, offset].filter((value) => value === MAX_32).length;
      [this.size, this.compressedSize, offset] = widen(
        [this.size, this.compressedSize, offset] as const,
        this.extra(),
      );
    }
    this.headerOffset = unboxed(offset + shift);
    if (this.zip64Length > 0 && (zip64Field(this.extra())?.length ?? 0) < this.zip64Length) {
      // The ZIP64 field lacks a value. Older Javas inflate such an entry all the same, so it is not taken for one of 4 GiB.
      const local = source.read(this.headerOffset, HeaderSize.LOCAL);
      if (uint32(local, 0) === Signature.LOCAL && (uint16(local, 6) & Flag.DESCRIPTOR) === 0) {
        const extra = source.read(
          this.headerOffset + HeaderSize.LOCAL + uint16(local, 26),
          uint16(local, 28),
        );
        const [size, compressedSize] = widen([uint32(local, 22), uint32(local, 18)] as const, extra);
        if (this.compressedSize === MAX_32 && this.method === Method.DEFLATED)
          this.compressedSize = compressedSize;
        if (this.size === MAX_32) this.size = size;
      }
    }
    // A jar's names are UTF-8 whatever the flag says.
    this.name = decodeUtf8(this.nameBytes());
  }

  /** As a field, the first value past 31 bits would make V8 rebuild every entry before it. */
  get crc32(): number {
    return uint32(this.directory, this.start + 16);
  }

  /** The whole central header, with its name, extra field and comment. */
  get record(): Uint8Array {
    const { directory, start, commentLength } = this;
    return directory.subarray(
      start,
      start + HeaderSize.CENTRAL + this.nameLength + this.extraLength + commentLength,
    );
  }

  nameBytes(): Uint8Array {
    const start = this.start + HeaderSize.CENTRAL;
    return this.directory.subarray(start, start + this.nameLength);
  }

  extra(): Uint8Array {
    const start = this.start + HeaderSize.CENTRAL + this.nameLength;
    return this.directory.subarray(start, start + this.extraLength);
  }

  /** Whether these are the bytes of its name. Comparing them is quicker than decoding them. */
  isNamed(bytes: Uint8Array, start: number, end: number): boolean {
    const { directory } = this;
    if (end - start !== this.nameLength) return false;
    for (let at = start, own = this.start + HeaderSize.CENTRAL; at < end; at++, own++)
      if (bytes[at] !== directory[own]) return false;
    return true;
  }

  localHeader(atHand?: Window): LocalHeader {
    return (this.header ??= readLocalHeader(this, atHand));
  }

  isUnsupported(): boolean {
    return (
      (this.flags & Flag.ENCRYPTED) !== 0 ||
      (this.method !== Method.STORED && this.method !== Method.DEFLATED)
    );
  }

  /** Why the stored bytes cannot be reached or decoded at all. */
  obstacle(): string | undefined {
    if (this.flags & Flag.ENCRYPTED) return "is encrypted";
    if (this.isUnsupported()) {
      return `is compressed with method ${this.method}, and a JVM reads only STORED and DEFLATED`;
    }
    const { dataOffset } = this.localHeader();
    if (dataOffset === undefined) return "has no local header at the offset that the directory gives";
    return dataOffset + this.compressedSize > this.source.size ? "runs past the end of the file" : undefined;
  }

  /** The bytes as they are stored, in one piece. Only for an entry with no obstacle. */
  storedBytes(): Uint8Array {
    return this.source.read(this.localHeader().dataOffset ?? 0, this.compressedSize);
  }

  /** The bytes as they are stored, in pieces. Only for an entry with no obstacle. */
  *storedChunks(): Generator<Uint8Array> {
    const start = this.localHeader().dataOffset ?? 0;
    for (let done = 0; done < this.compressedSize; done += MIB) {
      yield this.source.read(start + done, Math.min(MIB, this.compressedSize - done));
    }
  }

  isSmall(): boolean {
    return this.size <= WHOLE_ENTRY_SIZE && this.compressedSize <= WHOLE_ENTRY_SIZE;
  }

  damage(): string | undefined {
    if (this.verified) return this.fault;
    if (this.isSmall()) this.read();
    else this.attempt(() => this.measureInChunks());
    return this.fault;
  }

  read(): Uint8Array | undefined {
    watchHeap();
    if (this.content !== undefined || this.fault !== undefined) return this.content;
    let content = recall(this.ticket);
    if (content !== undefined) return content;
    this.attempt(() => {
      const stored = this.storedBytes();
      content = this.method === Method.STORED ? stored : zlib.inflate(stored, this.size);
      if (content === undefined) return TOO_LONG;
      if (content !== stored) this.ticket = remember(content);
      return this.verified ? undefined : this.mismatch(content.length, zlib.crc32(content));
    });
    return this.fault === undefined ? content : undefined;
  }

  forEachChunk(visit: (chunk: Uint8Array) => void): void {
    if (this.isSmall() || this.content !== undefined) visit(this.read() ?? new Uint8Array());
    else if (this.method === Method.STORED) for (const chunk of this.storedChunks()) visit(chunk);
    else this.inflateInChunks(visit);
  }

  /** Records the outcome of a check made in bulk, with the content if it is worth keeping. */
  settle(fault: string | undefined, content?: Uint8Array): void {
    this.verified = true;
    this.fault = fault;
    this.content = content;
  }

  get isAtHand(): boolean {
    return this.content !== undefined;
  }

  /** Lets go of the content that was kept. */
  forget(): void {
    this.content = undefined;
  }

  /** Compares what came out with what the directory declares. */
  mismatch(size: number, crc: number): string | undefined {
    if (size > this.size) return TOO_LONG;
    if (size < this.size) return `inflates to ${size} bytes, but its headers declare ${this.size}`;
    return crc === this.crc32
      ? undefined
      : `has the CRC-32 ${hex(crc)}, but its headers declare ${hex(this.crc32)}`;
  }

  /** Stops once it has passed the declared size. */
  private inflateInChunks(visit: (chunk: Uint8Array) => void): void {
    let size = 0;
    for (const chunk of zlib.inflatePieces(this.storedChunks())) {
      visit(chunk);
      size += chunk.length;
      if (size > this.size) return;
    }
  }

  private measureInChunks(): string | undefined {
    let size = 0;
    let crc = 0;
    this.forEachChunk((chunk) => {
      size += chunk.length;
      crc = zlib.crc32(chunk, crc);
    });
    return this.mismatch(size, crc);
  }

  private attempt(check: () => string | undefined): void {
    try {
      this.settle(this.obstacle() ?? check());
    } catch (error) {
      this.settle(inflationFault(error));
    }
  }
}

/** Describes an inflater's error. A failure to read the file or to get memory is not the entry's fault, and goes on up. */
export function inflationFault(error: unknown): string {
  if (error instanceof Refusal || isOutOfMemory(error)) throw error;
  return `does not inflate (${causeOf(error)})`;
}

function hex(crc: number): string {
  return crc.toString(16).padStart(8, "0");
}
