import { cached } from "../../collections.js";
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

/** The slots of each parameter of a method, and those of its result. A field has only the latter. */
export interface SlotTypes {
  readonly parameters: readonly (readonly Slot[])[];
  /** The slots of all parameters in a row. */
  readonly taken: readonly Slot[];
  readonly result: readonly Slot[];
}

export function dimensionsOf(slot: string): number {
  let dimensions = 0;
  while (slot[dimensions] === "[") dimensions++;
  return dimensions;
}

function slotsOfType(type: string): Slot[] {
  if (type === "V") return [];
  if (type === "J" || type === "D") return [undefined, undefined];
  const name = classOfType(type);
  return [name === undefined ? undefined : type.slice(0, dimensionsOf(type)) + name];
}

/** Turns the descriptors and the class constants of one class into slots. */
export class SlotReader {
  private readonly known = new Map<string, SlotTypes>();

  constructor(readonly layout: ClassLayout) {}

  ofDescriptor(descriptor: string): SlotTypes {
    const types = cached(this.known, descriptor, () => {
      this.layout.spend(64 * descriptor.length);
      const parameters = typesIn(descriptor).map(slotsOfType);
      const result = parameters.pop() ?? [];
      return { parameters, taken: parameters.flat(), result };
    });
    this.layout.spend(descriptor.length + 16 * types.taken.length);
    return types;
  }

  ofClass(index: number): Slot {
    const { pool } = this.layout;
    if (pool.tag(index) !== Tag.CLASS) return undefined;
    const name = pool.name(index);
    return name[0] === "[" ? this.ofDescriptor(name).result[0] : name;
  }
}
