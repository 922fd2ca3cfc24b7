import { concat } from "../../../validators/bytes.js";
import { cutShort, damaged } from "../format/faults.js";
import type { PackedFile } from "../format/file.js";
import { Cursor } from "./cursor.js";
import { readLeading, SegmentInput } from "./input.js";
import { Meter, type Resources } from "./meter.js";
import { readSegment } from "./segment.js";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The magic number and the five leading fields, of up to five bytes each. */
const LONGEST_LEAD = 4 + 5 * 5;
/** The steps of work that setting up a segment counts as. */
const SEGMENT_STEPS = 16_384;

/** The files of a Pack200 archive that is not compressed. One segment at a time is held in memory. */
export async function* unpack(chunks: Chunks, resources: Resources): AsyncGenerator<PackedFile> {
  const meter = new Meter(resources);
  const source = new Source(chunks, meter);
  try {
    do {
      const start = new Cursor(await source.take(LONGEST_LEAD));
      const leading = readLeading(start);
      source.putBack(start.rest);
      const size = leading.sizeHigh * 2 ** 32 + leading.sizeLow;
      const bytes = await (size > 0 ? source.take(size) : source.takeAll());
      if (bytes.length < size) throw cutShort();
      const data = new Cursor(
        bytes,
        size > 0 ? () => damaged("a segment is shorter than its bands") : cutShort,
      );
      meter.work(SEGMENT_STEPS);
      yield* readSegment(new SegmentInput(leading, data, meter));
      if (size > 0 && data.rest.length > 0) throw damaged("a segment is longer than its bands");
      source.putBack(data.rest);
      meter.release();
    } while (await source.hasMore());
  } finally {
    meter.release();
  }
}

/** Cuts a stream into pieces of given sizes. */
class Source {
  private readonly iterator: AsyncIterator<Uint8Array, unknown> | Iterator<Uint8Array, unknown>;
  /** What comes next, last first. */
  private readonly returned: Uint8Array[] = [];

  constructor(
    chunks: Chunks,
    private readonly meter: Meter,
  ) {
    this.iterator =
      Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  /** Gives fewer bytes only if the stream ends. */
  async take(size: number): Promise<Uint8Array> {
    this.meter.reserve(size);
    const bytes = new Uint8Array(size);
    let length = 0;
    while (length < size && (await this.hasMore())) {
      const chunk = this.returned.pop() as Uint8Array;
      const piece = chunk.subarray(0, size - length);
      this.putBack(chunk.subarray(piece.length));
      bytes.set(piece, length);
      length += piece.length;
    }
    return bytes.subarray(0, length);
  }

  /** For a segment that does not tell its size. The chunks and their joined copy are in memory together. */
  async takeAll(): Promise<Uint8Array> {
    const chunks = [];
    while (await this.hasMore()) {
      const chunk = this.returned.pop() as Uint8Array;
      this.meter.hold(2 * chunk.length);
      chunks.push(chunk);
    }
    return concat(chunks);
  }

  putBack(bytes: Uint8Array): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  async hasMore(): Promise<boolean> {
    while (this.returned.length === 0) {
      const next = await this.iterator.next();
      if (next.done === true) return false;
      this.putBack(next.value);
    }
    return true;
  }
}
