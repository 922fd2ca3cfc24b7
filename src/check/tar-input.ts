import type { PathLike } from "node:fs";
import { UnreadableJarError } from "../common/errors.js";
import { Budget } from "../common/limits.js";
import type { Place } from "../containers/place.js";
import { Room } from "../containers/room.js";
import { Spool } from "../containers/spool.js";
import { searchStream } from "../containers/stream.js";
import { chunksOf } from "../zip/source.js";
import type { Contents } from "./contents.js";
import { inputChunks } from "./input-stream.js";
import { hasLayout, takeTar } from "./tar-layout.js";
import { withFile } from "./with-options.js";

// Only its last member may show that a tar is one application. So its names are read first, and then it is read again.

export async function searchFile(file: PathLike, place: Place, contents: Contents): Promise<void> {
  const { run } = contents;
  const trial = new Budget(run.budget.limits);
  if (await hasLayout(inputChunks(file, trial), trial, contents))
    if (await withFile(file, (source) => takeTar(source, place, contents))) return;
  run.budget.inputSize = 0;
  await searchStream(inputChunks(file, run.budget), undefined, place, run);
}

export async function searchPipe(file: PathLike, place: Place, contents: Contents): Promise<void> {
  const { run } = contents;
  const trial = new Budget(run.budget.limits);
  const pipe = new Recording(
    inputChunks(file, trial),
    new Spool(undefined, new Room(trial, run.temporaryFile)),
  );
  try {
    if ((await hasLayout(pipe.record(), trial, contents)) && (await takeTar(pipe.spool, place, contents)))
      return;
    if (pipe.overflow !== undefined) contents.obstacle ??= pipe.overflow.message;
    run.budget.inputSize = 0;
    await searchStream(pipe.replay(run.budget), undefined, place, run);
  } finally {
    await pipe.close();
  }
}

/** Lets a pipe be read a second time. */
class Recording {
  /** Why the recording had to stop. */
  overflow: UnreadableJarError | undefined;
  private unrecorded: Uint8Array | undefined;
  private failure: Error | undefined;

  constructor(
    private readonly chunks: AsyncGenerator<Uint8Array>,
    readonly spool: Spool,
  ) {}

  async *record(): AsyncGenerator<Uint8Array> {
    for (let chunk = await this.next(); chunk !== undefined; chunk = await this.next()) {
      try {
        this.spool.append(chunk);
      } catch (error) {
        if (error instanceof UnreadableJarError) [this.overflow, this.unrecorded] = [error, chunk];
        throw error;
      }
      yield chunk;
    }
  }

  /** What was recorded, and then the rest. */
  async *replay(budget: Budget): AsyncGenerator<Uint8Array> {
    const counted = (chunk: Uint8Array): Uint8Array => {
      budget.inputSize += chunk.length;
      return chunk;
    };
    for await (const chunk of chunksOf(this.spool)) yield counted(chunk);
    for (let chunk = this.unrecorded ?? (await this.next()); chunk !== undefined; chunk = await this.next())
      yield counted(chunk);
  }

  async close(): Promise<void> {
    this.spool.close();
    await this.chunks.return(undefined);
  }

  private async next(): Promise<Uint8Array | undefined> {
    if (this.failure !== undefined) throw this.failure;
    try {
      const result = await this.chunks.next();
      return result.done === true ? undefined : result.value;
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }
}
