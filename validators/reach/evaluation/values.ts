import { slotsOf } from "../../classfile/descriptors.js";
import type { Signature } from "../../classfile/class-model.js";
import type { Entry } from "../../model/entry.js";
import type { Way } from "./ways.js";

/** What the interpreter knows of a slot. A long or a double is followed by a second slot that holds `DATA`. */
export type Slot = Value | Deferred;

export type Value = Unknown | Known;

export interface Unknown {
  readonly kind: "unknown";
  /** The environment is the Java, the class path and the platform. All else is data. */
  readonly source: "data" | "environment";
  /** It names the JVM or its vendor, and so is known not to name Android. */
  readonly namesJvm?: true;
}

export type Known = (
  | { readonly kind: "null" }
  // Any primitive, boxed or not. A boolean is 0 or 1.
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  // In internal form, or the keyword of a primitive type.
  | { readonly kind: "class"; readonly name: string }
  | LookedUpMember
  | { readonly kind: "object"; readonly object: HeapObject }
) & {
  /** A setting, or an exception that is not to be expected, could make it another value. */
  readonly byDefault?: Otherwise;
  /** It is worked out from a property with the Java's version. */
  readonly isOfVersion?: boolean;
};

export type Otherwise = "anything" | "not null";

/** A field, method or constructor that reflection or a method handle found by constants. */
export interface LookedUpMember {
  readonly kind: "member";
  /** The class that declares it, or else the one that was asked. */
  readonly owner: string;
  readonly name: string;
  /** It is `undefined` where the declaration is not known, as for the private members of the JDK. */
  readonly declared?: { readonly descriptor: string; readonly flags: number };
}

/** A value that is worked out only when a test needs it. Most results of calls never are. */
export interface Deferred {
  readonly kind: "deferred";
  compute: (() => Slot) | undefined;
  readonly takesData: boolean;
  value: Value;
  /** What working it out has asked: see `Work.asked`. */
  asked: number;
}

/**
 * An object that the interpreted code has made. All ways share it, so a write that only some of them make is joined with
 * what was there before.
 */
export interface HeapObject {
  /** A class, or `[` for any array. */
  readonly type: string;
  readonly value: Known;
  /** Whether a method that gets it has to be followed at once, because it may change it. */
  readonly isInUse: boolean;
  /** Whether nothing is known of its content any more. */
  readonly isLost: boolean;
  /** Of a caught exception or a lambda only a supertype is known. */
  isExact: boolean;
  /** It runs the constructor, which is put off until a field is read. */
  construct: (() => void) | undefined;
  /** What its constructor has asked: see `Work.asked`. */
  asked: number;
  lambda: Lambda | undefined;
  /** An array's length, and what it holds where nothing was written. */
  readonly length: number;
  readonly blank: Value;
  /** The object after its constructor has run. */
  constructed(evaluator: Evaluator): this;
  /** It is `undefined` if nothing was written. */
  read(key: Key): Slot | undefined;
  /** Gives a new object its content. */
  with(key: Key, slot: Slot): this;
  /** `blank` is what stays on the ways that do not write. A final field has none, since all ways write it. */
  write(evaluator: Evaluator, way: Way, key: Key, slot: Slot, blank?: Slot): void;
  /** Adds an element to a list. */
  append(way: Way, slot: Slot): void;
  /** Notes that the code which was to fill it was not followed to its end. */
  forget(): void;
  /** Notes that code which we do not follow gets it. */
  lose(): void;
  /**
   * Notes that it is kept where other code finds it. An array that was filled is taken for a table that stays as it is,
   * unless it is the box for one flag, counter or result.
   */
  share(): void;
  /** Notes that it is a table which the compiler made, and which nothing changes. */
  keep(): void;
}

/** A field, or an index of an array. */
export type Key = string | number;

/** A method as an instruction names it. */
export interface Target {
  readonly owner: string;
  readonly method: Signature;
  /** A special call is bound like a static one, but has a receiver. */
  readonly dispatch: "static" | "special" | "virtual";
}

export interface Lambda {
  /** The name of the interface's method. */
  readonly name: string;
  /** The class that made it, and the method that it calls with the captured values in front. */
  readonly maker: Entry;
  readonly target: Target;
  readonly captured: readonly Slot[];
}

/** What objects and joins need of `Work`. */
export interface Evaluator {
  asked: number;
  changes: number;
  spend(steps: number): void;
  settle(slot: Slot): Value;
}

export const DATA: Unknown = { kind: "unknown", source: "data" };
export const ENVIRONMENT: Unknown = { kind: "unknown", source: "environment" };
export const NULL: Known = { kind: "null" };

/** Longer texts count as data. It bounds the time that any operation on a text takes. */
const LONGEST_TEXT = 512;

export function numberOf(value: number | boolean): Known {
  return { kind: "number", value: Number(value) };
}

export function stringOf(value: string): Value {
  return value.length > LONGEST_TEXT ? DATA : { kind: "string", value };
}

export function classOf(name: string): Known {
  return { kind: "class", name };
}

/** `inputs` are the slots that it is worked out from. */
export function defer(inputs: readonly Slot[], compute: () => Slot): Deferred {
  return { kind: "deferred", compute, value: DATA, asked: 0, takesData: inputs.some(dependsOnData) };
}

export function byDefault(value: Value, otherwise: Otherwise = "anything"): Value {
  if (value.kind === "unknown" || value.byDefault === "anything" || value.byDefault === otherwise)
    return value;
  return { ...value, byDefault: otherwise };
}

export function isNeverNull(value: Value): boolean {
  return value.kind === "unknown"
    ? value.namesJvm === true
    : value.kind !== "null" && value.byDefault !== "anything";
}

export function isData(slot: Slot): boolean {
  return slot.kind === "unknown" && slot.source === "data";
}

export function dependsOnData(slot: Slot): boolean {
  return slot.kind === "deferred" ? slot.takesData : isData(slot);
}

/** Whether it is data, or may turn out to be. */
export function mayBeData(slot: Slot): boolean {
  return slot.kind === "deferred" || isData(slot);
}

export function textIn(value: Value | undefined): string | undefined {
  return value?.kind === "string" ? value.value : undefined;
}

export function numberIn(value: Value | undefined): number | undefined {
  return value?.kind === "number" ? value.value : undefined;
}

export function objectIn(slot: Slot | undefined): HeapObject | undefined {
  return slot?.kind === "object" ? slot.object : undefined;
}

/** The value of a field that nothing has written. */
export function zeroOf(descriptor: string): Known {
  return descriptor.length === 1 ? numberOf(0) : NULL;
}

export function isWide(type: string | undefined): boolean {
  return type !== undefined && slotsOf(type) === 2;
}

/** What an operation makes of operands of which one is unknown. It is `undefined` if all are known. */
export function unknownAmong(operands: readonly Value[]): Unknown | undefined {
  if (operands.some(isData)) return DATA;
  return operands.some(({ kind }) => kind === "unknown") ? ENVIRONMENT : undefined;
}

/** A result holds only by default if one of its operands does, and tells of the version if one of them does. */
export function derivedFrom(operands: readonly Value[], result: Value): Value {
  const marked = operands.some(isOfVersion) ? ofVersion(result) : result;
  return operands.some((operand) => operand.kind !== "unknown" && operand.byDefault)
    ? byDefault(marked)
    : marked;
}

export function ofVersion(value: Value): Value {
  return value.kind === "unknown" || value.isOfVersion ? value : { ...value, isOfVersion: true };
}

export function isOfVersion(slot: Slot): boolean {
  return slot.kind !== "unknown" && slot.kind !== "deferred" && slot.isOfVersion === true;
}

/** Whether both stand for the same value, be that by default or not. */
export function isSame(a: Value, b: Value): boolean {
  switch (a.kind) {
    case "unknown":
      return b.kind === "unknown" && a.source === b.source && a.namesJvm === b.namesJvm;
    case "null":
      return b.kind === "null";
    case "number":
    case "string":
      return b.kind === a.kind && Object.is(a.value, b.value);
    case "class":
      return b.kind === "class" && a.name === b.name;
    case "member":
      return (
        b.kind === "member" &&
        a.owner === b.owner &&
        a.name === b.name &&
        a.declared?.descriptor === b.declared?.descriptor
      );
    case "object":
      return b.kind === "object" && a.object === b.object;
  }
}

export function loseAll(slots: readonly Slot[]): void {
  for (const slot of slots) objectIn(slot)?.lose();
}
