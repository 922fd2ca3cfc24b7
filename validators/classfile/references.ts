import type { Signature } from "../model/class-shape.js";
import type { ClassReader } from "./class-reader.js";
import { REFERENCES } from "./kernel/cells.js";
import * as Kind from "./kernel/uses.js";

/** By their numbers in the kernel. */
const USES = [
  "getstatic",
  "putstatic",
  "getfield",
  "putfield",
  "invokevirtual",
  "invokespecial",
  "invokestatic",
  "invokeinterface",
  "extends",
  "implements",
  "class",
  "new",
  // A lambda or method reference implements `member` of the interface `owner`.
  "lambda",
  // A value of the class `owner` is used where a `to` is needed.
  "convert",
] as const;

/** Something that a JVM resolves when it loads the class or runs its code. */
export interface Reference {
  readonly use: (typeof USES)[number];
  readonly owner: string;
  readonly member: Signature | undefined;
  readonly to: string | undefined;
  /** A method reference converts the value, and not an instruction. */
  readonly inLambda: boolean;
  /** The compiler saw the owner of this method as an interface. */
  readonly onInterface: boolean;
  /** The symbol of the first method that holds it; 0 for a supertype. */
  readonly from: number;
  /** The code around it catches linkage errors by name, so the author expects it to fail on some Java. */
  readonly guarded: boolean;
}

type OwnerFilter = (owner: string) => boolean;

/** What the supertypes and the instructions of the loaded class refer to. */
export function readReferences(reader: ClassReader, isWanted?: OwnerFilter): Reference[] {
  reader.calls.readReferences();
  return decodeAll(reader, isWanted);
}

/** Where the loaded class uses a value as another class. `methods` limits it to those with these symbols. */
export function readConversions(
  reader: ClassReader,
  isWanted: OwnerFilter,
  methods?: readonly number[],
): Reference[] {
  const { calls } = reader;
  const serial = methods === undefined ? 0 : calls.nextSerial();
  for (const method of methods ?? []) calls.mark(method, serial);
  calls.readConversions(serial);
  return decodeAll(reader, isWanted);
}

function decodeAll(reader: ClassReader, isWanted: OwnerFilter | undefined): Reference[] {
  const rows = reader.host.result(REFERENCES);
  const references: Reference[] = [];
  const verdicts = new Map<number, boolean>();
  for (let row = 0; row < rows.length; row += Kind.ROW) {
    const owner = rows[row + 1] as number;
    let wanted = isWanted === undefined || verdicts.get(owner);
    if (wanted === undefined) verdicts.set(owner, (wanted = isWanted?.(reader.text(owner)) === true));
    if (wanted) references.push(referenceAt(reader, rows, row));
  }
  return references;
}

/** Decodes the row that starts at this word: see kernel/uses.ts. */
export function referenceAt(reader: ClassReader, rows: Int32Array, row: number): Reference {
  const kind = rows[row] as number;
  const use = USES[kind & Kind.MASK] as Reference["use"];
  const detail = rows[row + 2] as number;
  return {
    use,
    owner: reader.text(rows[row + 1] as number),
    member: detail === 0 || use === "convert" ? undefined : reader.signature(detail),
    to: use === "convert" ? reader.text(detail) : undefined,
    inLambda: (kind & Kind.IN_LAMBDA) !== 0,
    onInterface: (kind & Kind.ON_INTERFACE) !== 0,
    from: rows[row + 3] as number,
    guarded: (kind & Kind.GUARDED) !== 0,
  };
}
