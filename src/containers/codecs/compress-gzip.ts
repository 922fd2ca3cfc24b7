import { Gzip } from "fflate";

/** Unlike zlib, fflate writes the same bytes on every machine. */
export async function* gzip(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const stream = new Gzip({ mtime: 0 }, (chunk) => output.push(chunk));
  for await (const piece of pieces) {
    stream.push(piece);
    yield* output.splice(0);
  }
  stream.push(new Uint8Array(), true);
  yield* output;
}
