import type { NewMember } from "../../containers/new-member.js";
import { type WritableFormat, WRITERS } from "../../containers/writers.js";
import { PIECE_SIZE, pieceLength, readInput } from "../pieces.js";

/** A member, and the file that it is made of, as that was when the inputs were listed. */
export interface InputMember extends NewMember {
  readonly path: string;
  readonly modified: number;
}

/** An archive to write into an empty file. It is plain data, so that it can go to a worker thread. */
export interface ArchiveJob {
  readonly format: WritableFormat;
  readonly members: readonly InputMember[];
  readonly descriptor: number;
}

/** The archive before compression. Files are read as it is iterated. */
export async function archivePieces(
  { format, members }: ArchiveJob,
  onProgress: (text: string) => void,
): Promise<Iterable<Uint8Array>> {
  let count = 0;
  return (await WRITERS[format]()).pieces(members, function* (member) {
    count++;
    for (let offset = 0; offset < member.size; offset += PIECE_SIZE) {
      const piece = { ...member, offset };
      onProgress(
        `writing member ${count} of ${members.length}, ${Math.floor((100 * offset) / member.size)}% of ${member.name}`,
      );
      yield readInput(piece, pieceLength(piece));
    }
  });
}
