/** A file of a Pack200 archive, which is an entry of the jar. A directory is an empty file whose name ends in a slash. */
export interface PackedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Seconds since 1970, taking the jar's clock time as UTC. Zero means that the time is unknown. */
  readonly modified: number;
  /** Whether the jar should deflate it. */
  readonly deflate: boolean;
}

/** The bits of `file_options` (JSR 200, 5.4). */
export const FILE_DEFLATE = 1;
export const FILE_IS_CLASS = 2;
