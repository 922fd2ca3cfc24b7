import type { Signature } from "../model/class-shape.js";
import type { ClassReader } from "./class-reader.js";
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
  /** The compiler saw the owner of this method as an interface. */
  readonly onInterface: boolean;
  /** The symbol of the first method that holds it; 0 for a supertype. */
  readonly from: number;
  /** The code around it catches linkage errors by name, so the author expects it to fail on some Java. */
  readonly guarded: boolean;
}

/** References as the kernel gives them: see `kernel/uses.ts`. Most are judged without being decoded. */
export class ReferenceRows {
  static readonly WIDTH = 4;
  readonly words: Int32Array;

  private constructor(private readonly reader: ClassReader) {
    this.words = reader.host.result();
  }

  /** What the supertypes and the instructions of the loaded class refer to. */
  static ofCode(reader: ClassReader): ReferenceRows {
    reader.calls.readReferences();
    return new ReferenceRows(reader);
  }

  /** Where the loaded class uses a value as another class. `methods` limits it to those with these symbols. */
  static ofConversions(reader: ClassReader, methods?: readonly number[]): ReferenceRows {
    const { calls } = reader;
    const set = methods === undefined ? 0 : calls.nextSerial();
    for (const method of methods ?? []) calls.mark(method, set);
    calls.readConversions(set);
    return new ReferenceRows(reader);
  }

  /** The row that starts at this word. */
  at(start: number): Reference {
    const { words, reader } = this;
    const kind = words[start] as number;
    const use = USES[kind & Kind.MASK] as Reference["use"];
    const detail = words[start + 2] as number;
    return {
      use,
      owner: reader.text(words[start + 1] as number),
      member: detail === 0 || use === "convert" ? undefined : reader.signature(detail),
      to: use === "convert" ? reader.text(detail) : undefined,
      onInterface: (kind & Kind.ON_INTERFACE) !== 0,
      from: words[start + 3] as number,
      guarded: (kind & Kind.GUARDED) !== 0,
    };
  }

  /** Those whose owner is wanted. */
  list(isWanted: (owner: string) => boolean = () => true): Reference[] {
    const { words, reader } = this;
    const references: Reference[] = [];
    const verdicts = new Map<number, boolean>();
    for (let start = 0; start < words.length; start += ReferenceRows.WIDTH) {
      const owner = words[start + 1] as number;
      let wanted = verdicts.get(owner);
      if (wanted === undefined) verdicts.set(owner, (wanted = isWanted(reader.text(owner))));
      if (wanted) references.push(this.at(start));
    }
    return references;
  }
}
