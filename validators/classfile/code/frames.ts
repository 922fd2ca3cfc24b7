import { u1, u2 } from "../../bytes.js";
import { Access, has } from "../class-model.js";
import type { MemberInfo } from "../member-info.js";
import { codeAttributes, codeEnd } from "./instructions.js";
import * as Op from "./opcodes.js";
import { type Slot, type SlotReader, slotsOf, type Value, WIDE } from "./slots.js";

export interface Frame {
  readonly locals: readonly Slot[];
  readonly stack: readonly Slot[];
}

const NO_STACK: readonly Slot[] = [];

/** The frames of a method (JVMS 4.7.4), in the order of their places. The one on entry lies just before the code. */
export function readFrames(slots: SlotReader, method: MemberInfo): Map<number, Frame> {
  return new FrameReader(slots, method).read();
}

class FrameReader {
  private readonly bytes: Uint8Array;
  private readonly self: Slot;
  private readonly end: number;
  private cursor: number;

  constructor(
    private readonly slots: SlotReader,
    private readonly method: MemberInfo,
  ) {
    const { layout } = slots;
    this.bytes = layout.bytes;
    this.self = slots.ofClass(u2(this.bytes, layout.pool.end + 2));
    const table = layout.findAttribute("StackMapTable", codeAttributes(this.bytes, method));
    this.end = table === undefined ? 0 : layout.attributeEnd(table);
    this.cursor = (table ?? 0) + 2;
  }

  read(): Map<number, Frame> {
    const { slots, method } = this;
    const { parameters } = slots.ofText(method.descriptorIndex);
    let variables = has(method, Access.STATIC) ? parameters : [this.self, ...parameters];
    let locals = slotsOf(variables);
    let place = method.code - 1;
    const frames = new Map<number, Frame>().set(place, { locals, stack: NO_STACK });
    while (this.cursor < this.end && place < codeEnd(method)) {
      const kind = u1(this.bytes, this.cursor++);
      place += 1 + (kind < 128 ? kind & 63 : this.word());
      if (kind > 247 && kind !== 251) {
        variables = this.variablesAfter(variables, kind);
        slots.layout.spend(64 * variables.length);
        locals = slotsOf(variables);
      }
      const hasOneItem = kind === 247 || (kind >= 64 && kind < 128);
      const depth = kind === 255 ? this.word() : Number(hasOneItem);
      frames.set(place, { locals, stack: depth === 0 ? NO_STACK : slotsOf(this.append([], depth)) });
    }
    return frames;
  }

  private variablesAfter(before: readonly Value[], kind: number): Value[] {
    if (kind === 255) return this.append([], this.word()); // full_frame
    if (kind > 251) return this.append(before.slice(), kind - 251); // append_frame
    return before.slice(0, kind - 251); // chop_frame
  }

  private append(values: Value[], count: number): Value[] {
    for (let left = count; left > 0 && this.cursor < this.end; left--) values.push(this.value());
    return values;
  }

  private value(): Value {
    const { bytes, slots, method } = this;
    const tag = u1(bytes, this.cursor++);
    if (tag === 3 || tag === 4) return WIDE; // double, long
    if (tag < 7) return tag === 6 ? this.self : undefined; // uninitializedThis
    const operand = this.word();
    if (tag !== 8) return tag === 7 ? slots.ofClass(operand) : undefined; // object
    // An object whose constructor has not run counts as its class, which it is from then on.
    const made = method.code + operand;
    return made < codeEnd(method) && bytes[made] === Op.NEW ? slots.ofClass(u2(bytes, made + 1)) : undefined;
  }

  private word(): number {
    return u2(this.bytes, (this.cursor += 2) - 2);
  }
}
