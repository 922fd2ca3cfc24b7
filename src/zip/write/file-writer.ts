import { writeSync } from "node:fs";
import { ZipWriter } from "./writer.js";

/** Writes a zip into an empty file. Only Node has these. */
export class FileZipWriter extends ZipWriter {
  constructor(private readonly descriptor: number) {
    super();
  }

  protected store(bytes: Uint8Array, position: number): void {
    writeAll(this.descriptor, bytes, position);
  }
}

/** A write that nears a limit is cut short without an error. Only the next one fails. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(
      descriptor,
      bytes,
      done,
      bytes.length - done,
      position === undefined ? null : position + done,
    );
  }
}
