import type { PathLike } from "node:fs";
import { openFile } from "../platform/node-file.js";
import { ReadAheadSource } from "./read-ahead.js";

/** A zip in a file. Only Node has these. */
export class FileSource extends ReadAheadSource {
  constructor(path: PathLike) {
    super(openFile(path));
  }
}
