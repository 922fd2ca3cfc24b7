/** A file, directory or symbolic link that is about to be written into an archive. */
export interface NewMember {
  /** With `/` between its parts, and none at its end. */
  readonly name: string;
  /** A Unix mode, with the type of the file. */
  readonly mode: number;
  /** In whole seconds since 1970, and not negative. */
  readonly time: number;
  /** 0 for all but regular files. */
  readonly size: number;
  readonly linkTarget?: string;
}

export interface ArchiveWriter {
  /** Whether the format holds directories and symbolic links. One that does not gets only files, by their last names. */
  readonly holdsTree: boolean;
  /** Why the format cannot hold this member. */
  obstacle(member: NewMember): string | undefined;
  /** The whole archive. `contentOf` is asked once for each member, in order. */
  pieces<M extends NewMember>(
    members: readonly M[],
    contentOf: (member: M) => Iterable<Uint8Array>,
  ): Iterable<Uint8Array>;
}

/** What brings `size` bytes up to a multiple of `unit`. */
export function padding(size: number, unit: number, fill = 0): Uint8Array {
  return new Uint8Array((unit - (size % unit)) % unit).fill(fill);
}
