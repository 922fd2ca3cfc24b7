// The formats in which distributions and images come. The page's build supplies `Buffer`.
import { causeOf, UnreadableJarError } from "../common/errors.js";
import { asBuffer } from "../platform/buffer.js";
import type { ByteReader } from "./byte-reader.js";
import type { Readers } from "./readers.js";
import { tarMembers } from "./tar/read.js";

/** A browser inflates a whole piece at once, and deflate expands about 1,000 times at most. */
const PIECE = 1 << 16;

const refusing = (format: string) => (): Promise<never> =>
  Promise.reject(new UnreadableJarError(`it holds ${format} data, which only the mrjar-check command reads`));

export const readers: Readers = {
  gzip: () => Promise.resolve(gunzip),
  tar: () => Promise.resolve(tarMembers),
  xz: refusing("xz"),
  bzip2: refusing("bzip2"),
  ar: refusing("ar"),
  cpio: refusing("cpio"),
  "Unix dump": refusing("Unix dump"),
  Pack200: refusing("Pack200"),
};

/** A browser refuses a second gzip member as it refuses damage, so the two cannot be told apart. */
async function* gunzip(input: ByteReader): AsyncGenerator<Buffer> {
  const compressed = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(stream) {
      const piece = await input.next(PIECE);
      if (piece.length > 0) stream.enqueue(new Uint8Array(piece));
      else stream.close();
    },
  });
  const inflated = compressed.pipeThrough<Uint8Array>(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await inflated.read(); !next.done; next = await inflated.read())
      yield asBuffer(next.value);
  } catch (error) {
    if (error instanceof UnreadableJarError) throw error;
    throw new UnreadableJarError(
      `its gzip data is damaged, or has several members, which only the mrjar-check command reads: ${causeOf(error)}`,
    );
  } finally {
    await inflated.cancel().catch(() => {});
  }
}
