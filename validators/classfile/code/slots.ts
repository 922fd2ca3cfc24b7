import { classOfType, typesIn } from "../descriptors.js";
import type { ClassLayout } from "../layout.js";
import * as Tag from "../tags.js";

/** A string literal, or a class literal with the class's name in internal form. */
export interface Literal {
  readonly kind: "string" | "class";
  readonly value: string;
}

/**
 * What a slot of the stack or the locals holds: a class, with a `[` in front for each dimension of an array; a literal; or
 * `undefined` for anything else. A long or a double takes two slots.
 */
export type Slot = string | Literal | undefined;

/** Stands for a long or a double in a list that has one item for each value. */
export const WIDE = null;
export type Value = Slot | typeof WIDE;

/** The parameters of a method, and the slots of its result. A field has only the latter. */
export interface SlotTypes {
  readonly parameters: readonly Value[];
  /** The slots of all parameters in a row. */
  readonly taken: readonly Slot[];
  readonly result: readonly Slot[];
}

export function dimensionsOf(slot: string): number {
  let dimensions = 0;
  while (slot[dimensions] === "[") dimensions++;
  return dimensions;
}

export function slotsOf(values: readonly Value[]): Slot[] {
  const slots: Slot[] = [];
  for (let next = 0; next < values.length; next++) {
    const value = values[next];
    if (value === WIDE) slots.push(undefined, undefined);
    else slots.push(value);
  }
  return slots;
}

function valueOf(type: string): Value {
  if (type.length === 1) return type === "J" || type === "D" ? WIDE : undefined;
  const name = classOfType(type);
  return name === undefined || type[0] !== "[" ? name : type.slice(0, dimensionsOf(type)) + name;
}

/** Turns the descriptors and the class constants of one class into slots. */
export class SlotReader {
  /** By the index of the descriptor's text. */
  private readonly known = new Map<number, SlotTypes>();

  constructor(readonly layout: ClassLayout) {}

  /** The types of the descriptor that is the text with this index. */
  ofText(index: number): SlotTypes {
    let types = this.known.get(index);
    if (types === undefined) this.known.set(index, (types = this.read(this.layout.pool.text(index))));
    this.layout.spend(16 * types.taken.length);
    return types;
  }

  /** The types of the field, the method or the call site with this index. */
  ofMember(index: number): SlotTypes {
    const { pool } = this.layout;
    return this.ofText(pool.second(pool.second(index)));
  }

  private read(descriptor: string): SlotTypes {
    this.layout.spend(64 * descriptor.length);
    const names = typesIn(descriptor);
    const last = names.pop() ?? "V";
    const parameters = names.map(valueOf);
    return { parameters, taken: slotsOf(parameters), result: slotsOf(last === "V" ? [] : [valueOf(last)]) };
  }

  ofClass(index: number): Slot {
    const { pool } = this.layout;
    if (pool.tag(index) !== Tag.CLASS) return undefined;
    const name = pool.name(index);
    return name[0] === "[" ? this.ofText(pool.first(index)).result[0] : name;
  }
}
