import { pipeline, Readable } from "node:stream";
import { constants, crc32, createGunzip, createInflateRaw, gunzipSync, inflateRawSync } from "node:zlib";
import type * as Fflate from "fflate";
import { errorCode } from "../common/errors.js";
import { MIB } from "../common/limits.js";
import { inflatePieces } from "./inflate-pieces.js";
import { loadLibrary } from "./package.js";
import type { Zlib } from "./zlib.js";

export const zlib: Zlib = {
  // Node restarts the sum for some empty arrays.
  crc32: (bytes, before = 0) => (bytes.length === 0 ? before : crc32(bytes, before)),
  inflate,
  inflatePieces: (deflated) => inflatePieces(loadLibrary<typeof Fflate>("fflate").Inflate, deflated),
  inflateStream,
  gunzipExactly,
  gunzipExactlyNow,
};

/** With one spare byte, zlib finishes in a single buffer. It takes none that is smaller than 64 bytes. */
function roomFor(size: number): number {
  return Math.max(64, size + 1);
}

function inflate(deflated: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const content = inflateRawSync(deflated, { chunkSize: roomFor(size), maxOutputLength: roomFor(size) });
    return content.length > size ? undefined : content;
  } catch (error) {
    if (errorCode(error) === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}

function inflateStream(deflated: Iterable<Uint8Array>, size: number): AsyncIterable<Uint8Array> {
  const inflater = createInflateRaw({ chunkSize: Math.min(MIB, roomFor(size)) });
  // A failure destroys the inflater, and so reaches whoever iterates it.
  return pipeline(Readable.from(deflated, { objectMode: false }), inflater, () => {});
}

/** Node's `gunzip` would queue a second job, behind those of all later batches. */
function gunzipExactly(members: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  const stream = createGunzip({ flush: constants.Z_FINISH, chunkSize: roomFor(size) });
  let contents: Uint8Array = new Uint8Array();
  return new Promise((resolve) => {
    const finish = (isSound: boolean): void => {
      stream.destroy();
      resolve(isSound ? contents : undefined);
    };
    stream.on("error", () => finish(false));
    stream.on("data", (chunk: Uint8Array) => {
      contents = chunk;
      if (chunk.length !== size) finish(false);
    });
    stream.write(members, (error) => finish(!error && contents.length === size));
  });
}

function gunzipExactlyNow(members: Uint8Array, size: number): Uint8Array | undefined {
  try {
    const contents = gunzipSync(members, { chunkSize: roomFor(size), maxOutputLength: roomFor(size) });
    return contents.length === size ? contents : undefined;
  } catch {
    return undefined;
  }
}
