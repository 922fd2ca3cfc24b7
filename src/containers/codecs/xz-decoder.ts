import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type * as Library from "xz-decompress";
import { asBuffer } from "../../platform/buffer.js";

/**
 * The library decodes one stream at a time and makes the others wait, which for an xz file inside another
 * is for ever. So each open stream has a copy of the library to itself.
 */
const idleCopies: (typeof Library)[] = [];

function loadCopy(): typeof Library {
  const require = createRequire(import.meta.url);
  const filename = require.resolve("xz-decompress");
  const module = { exports: {} };
  const factory = compileFunction(readFileSync(filename, "utf8"), ["module", "exports", "require"], {
    filename,
  });
  factory.call(undefined, module, module.exports, require);
  return module.exports as typeof Library;
}

/** Decodes exactly one xz stream. An error of `stream` comes out as it is. */
export async function* decodeXzStream(stream: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  const library = idleCopies.pop() ?? loadCopy();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const next = await stream.next();
    if (next.done === true) controller.close();
    else controller.enqueue(next.value);
  };
  const source = new ReadableStream<Uint8Array>({ pull }, { highWaterMark: 0 });
  const output = new library.XzReadableStream(source).getReader();
  try {
    for (let next = await output.read(); !next.done; next = await output.read())
      if (next.value.length > 0) yield asBuffer(next.value);
    // A copy that failed or was left midway is dropped.
    idleCopies.push(library);
  } finally {
    // Waits for a read that the library began ahead of time.
    await stream.return(undefined);
  }
}
