import { isDamage, type Run } from "../run.js";
import { Decoding, type Hold } from "./xz-decoding.js";

/** The xz files of one input that are open at once, each inside the one before. */
interface OpenFiles {
  count: number;
  /** The only stream that the library may still be decoding. */
  latest?: Decoding;
}

const openFiles = new WeakMap<Run, OpenFiles>();

/**
 * Decodes the streams of one xz file. The library decodes one stream at a time and makes the others wait, which for a file
 * inside another would be for ever. So an inner stream is first read into memory, and so is the rest of the outer one.
 */
export class XzDecoder {
  private readonly files: OpenFiles;
  private readonly isInner: boolean;
  private readonly hold: Hold;

  constructor(run: Run) {
    this.files = openFiles.get(run) ?? { count: 0 };
    openFiles.set(run, this.files);
    this.isInner = this.files.count++ > 0;
    this.hold = (bytes) => run.hold(bytes, "xz data inside xz data");
  }

  decode(stream: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
    return this.isInner ? this.decodeFromMemory(stream) : this.start(stream);
  }

  close(): void {
    this.files.count--;
  }

  private async *decodeFromMemory(stream: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
    const chunks: Buffer[] = [];
    try {
      const failure = await this.gather(stream, chunks);
      await this.files.latest?.finishAhead();
      yield* this.start(replay(chunks, failure));
    } finally {
      for (const { length } of chunks) this.hold(-length);
    }
  }

  private start(stream: AsyncGenerator<Buffer> | Generator<Buffer>): AsyncGenerator<Buffer> {
    return (this.files.latest = new Decoding(stream, this.hold)).chunks();
  }

  /** Gives the error that ended the stream, if one did: what came before a cut is still to be decoded. */
  private async gather(stream: AsyncGenerator<Buffer>, chunks: Buffer[]): Promise<Error | undefined> {
    try {
      for await (const chunk of stream) {
        chunks.push(chunk);
        this.hold(chunk.length);
      }
      return undefined;
    } catch (error) {
      if (isDamage(error)) return error;
      throw error;
    }
  }
}

function* replay(chunks: readonly Buffer[], failure: Error | undefined): Generator<Buffer> {
  yield* chunks;
  if (failure !== undefined) throw failure;
}
