// The constant pools that all classes of a segment share (JSR 200, 5.3).
import { compareText, groupBy } from "../../../validators/collections.js";

export const CLASS_MAGIC = 0xcafebabe;

/** The pools in the order in which they are sent, each with the tag of its constants in a class file. */
export const TAGS = {
  Utf8: 1,
  Int: 3,
  Float: 4,
  Long: 5,
  Double: 6,
  String: 8,
  Class: 7,
  Signature: 1,
  Descr: 12,
  Field: 9,
  Method: 10,
  Imethod: 11,
  MethodHandle: 15,
  MethodType: 16,
  BootstrapMethod: 0,
  InvokeDynamic: 18,
} as const;

export type Kind = keyof typeof TAGS;
export const KINDS = Object.keys(TAGS) as readonly Kind[];

/** The pools that are numbered together, one after the other. */
const GROUPS = {
  All: KINDS,
  LoadableValue: ["Int", "Float", "Long", "Double", "String", "Class", "MethodHandle", "MethodType"],
  AnyMember: ["Field", "Method", "Imethod"],
} as const;

export type PoolName = Kind | keyof typeof GROUPS;

export function kindsOf(pool: PoolName): readonly Kind[] {
  return pool in GROUPS ? GROUPS[pool as keyof typeof GROUPS] : [pool as Kind];
}

export type Part = Constant | number;

export class Constant {
  readonly tag: number;
  /** Its place among all that the segment sends, or -1 if it is not sent. */
  order = -1;
  /** Its index in the class file that is being written. */
  local = 0;
  /** What `argumentSlots` found for a method type. */
  arguments: number | undefined = undefined;

  /**
   * `parts` has a number or a constant for each band of its pool, in the order that a class file has too.
   * `text` is the spelling of a Utf8, a Signature or a Class.
   */
  constructor(
    readonly kind: Kind,
    readonly parts: readonly Part[],
    readonly text = "",
  ) {
    this.tag = TAGS[kind];
  }

  /** The class of a member, or the name of a Descr. */
  get first(): Constant {
    return this.parts[0] as Constant;
  }

  /** The Descr of a member, or the type of a Descr. */
  get second(): Constant {
    return this.parts[1] as Constant;
  }

  get isConstructor(): boolean {
    return this.kind === "Method" && this.second.first.text === "<init>";
  }
}

/** The order of Java's `String.compareTo`. */
export function byText(a: Constant, b: Constant): number {
  return compareText(a.text, b.text);
}

const VALUE_KINDS = new Map<string, Kind>([
  ...[..."BSCZI"].map((type) => [type, "Int"] as const),
  ["J", "Long"],
  ["F", "Float"],
  ["D", "Double"],
  ["Ljava/lang/String;", "String"],
  ["Ljava/lang/Class;", "Class"],
]);

/** The pool of the constant value of a field with this Descr. */
export function valueKind(field: Constant): Kind | undefined {
  return VALUE_KINDS.get(field.second.text);
}

/** How many local variable slots the arguments of a method with this Descr take, without `this`. */
export function argumentSlots(method: Constant): number {
  return (method.second.arguments ??= countSlots(method.second.text));
}

function countSlots(type: string): number {
  let slots = 0;
  for (let at = 1; at < type.length && type[at] !== ")"; at++) {
    slots += type[at] === "J" || type[at] === "D" ? 2 : 1;
    while (type[at] === "[") at++;
    if (type[at] === "L") while (at < type.length && type[at] !== ";") at++;
  }
  return slots;
}

/** The members of each class in the order of their pool, which is how short instructions number them (5.10). */
export function groupByClass(members: readonly Constant[]): Map<Constant, Constant[]> {
  return groupBy(members, ({ first }) => first);
}
