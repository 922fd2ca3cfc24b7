import type { Member, Signature } from "../class-model.js";

/** The instructions that use a field or a method, in the order of their opcodes. */
export const MEMBER_USES = [
  "getstatic",
  "putstatic",
  "getfield",
  "putfield",
  "invokevirtual",
  "invokespecial",
  "invokestatic",
  "invokeinterface",
] as const;

export type Use =
  | (typeof MEMBER_USES)[number]
  | "extends"
  | "implements"
  | "class"
  | "new"
  // A lambda or method reference implements `member` of the interface `owner`.
  | "lambda"
  // A value of the class `owner` is used where a `to` is needed.
  | "convert";

/** A place in the code of a class. */
export interface CodePlace {
  /** The method that holds it. It is `undefined` for a supertype. */
  readonly from: Member | undefined;
  /** The offset of the instruction in that method. */
  readonly offset: number;
}

/** Something that a JVM resolves when it loads the class or runs its code, with the first place that refers to it. */
export interface Reference extends CodePlace {
  readonly use: Use;
  readonly owner: string;
  readonly member: Signature | undefined;
  readonly to: string | undefined;
  /** Whether it is about what a call site takes, or about the target or a value of a method reference, and not an instruction. */
  readonly inLambda: boolean;
  /** Whether the compiler saw the owner of this method as an interface. */
  readonly onInterface: boolean;
  /** The offsets of the later instructions of that method which make the same reference. */
  readonly repeats?: readonly number[];
}
