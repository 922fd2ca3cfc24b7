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

/** A string literal, or a class literal with the class's name in internal form. */
export interface Literal {
  readonly kind: "string" | "class";
  readonly value: string;
}

/**
 * What a slot of the stack holds: a class, with a `[` in front for each dimension of an array; a literal; or `undefined` for
 * anything else. A long or a double takes two slots. A literal is not followed past a place where paths join.
 */
export type Slot = string | Literal | undefined;

/** One instruction that uses a field or a method, with the receiver and the arguments, or the value that it stores. */
export interface MemberUse extends Reference {
  readonly member: Signature;
  readonly given: readonly Slot[];
}

/** A call such as `ServiceLoader.load(Codec.class)` or `Class.forName("a.B")`. */
export interface ConstantCall extends CodePlace {
  readonly owner: string;
  readonly member: Signature;
  /** The receiver, if there is one, and then the slots of the arguments. Each is `undefined` unless it is a literal. */
  readonly literals: readonly (Literal | undefined)[];
}

/** Whether the use needs an object of the class, which other code must have made. */
export function needsObject({ use }: Pick<Reference, "use">): boolean {
  return use === "invokevirtual" || use === "invokeinterface" || use === "getfield" || use === "putfield";
}

export function offsetsOf({ offset, repeats = [] }: Reference): number[] {
  return [offset, ...repeats];
}
