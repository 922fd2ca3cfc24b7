import { u1, u2 } from "../../bytes.js";
import { Access, has } from "../class-model.js";
import type { MemberInfo } from "../member-info.js";
import { codeAttributes, codeEnd } from "./instructions.js";
import * as Op from "./opcodes.js";
import type { Slot, SlotReader } from "./slots.js";

export interface Frame {
  readonly locals: readonly Slot[];
  readonly stack: readonly Slot[];
}

/** The frames of a method (JVMS 4.7.4) by their place in the class. The one on entry lies just before the code. */
export function readFrames(slots: SlotReader, method: MemberInfo): Map<number, Frame> {
  const { layout } = slots;
  const { bytes } = layout;
  const self = slots.ofClass(u2(bytes, layout.pool.end + 2));
  const table = layout.findAttribute("StackMapTable", codeAttributes(bytes, method));
  const tableEnd = table === undefined ? 0 : layout.attributeEnd(table);
  let cursor = (table ?? 0) + 2;
  const readWord = (): number => u2(bytes, (cursor += 2) - 2);

  const readItem = (): Slot[] => {
    const tag = u1(bytes, cursor++);
    if (tag === 3 || tag === 4) return [undefined, undefined]; // double, long
    if (tag < 7) return [tag === 6 ? self : undefined]; // uninitializedThis
    const operand = readWord();
    if (tag !== 8) return [tag === 7 ? slots.ofClass(operand) : undefined]; // object
    // An object whose constructor has not run counts as its class, which it is from then on.
    const made = method.code + operand;
    return [
      made < codeEnd(method) && bytes[made] === Op.NEW ? slots.ofClass(u2(bytes, made + 1)) : undefined,
    ];
  };
  const readItems = (count: number): Slot[][] => {
    const items: Slot[][] = [];
    while (items.length < count && cursor < tableEnd) items.push(readItem());
    return items;
  };

  const { parameters } = slots.ofDescriptor(method.descriptor);
  let variables = has(method, Access.STATIC) ? parameters : [[self], ...parameters];
  let locals = variables.flat();
  let place = method.code - 1;
  const frames = new Map<number, Frame>([[place, { locals, stack: [] }]]);
  while (cursor < tableEnd && place < codeEnd(method)) {
    const kind = u1(bytes, cursor++);
    place += 1 + (kind < 128 ? kind & 63 : readWord());
    if (kind > 247 && kind !== 251) {
      if (kind === 255)
        variables = readItems(readWord()); // full_frame
      else if (kind > 251)
        variables = [...variables, ...readItems(kind - 251)]; // append_frame
      else variables = variables.slice(0, kind - 251); // chop_frame
      layout.spend(64 * variables.length);
      locals = variables.flat();
    }
    const hasOneItem = kind === 247 || (kind >= 64 && kind < 128);
    frames.set(place, { locals, stack: readItems(kind === 255 ? readWord() : Number(hasOneItem)).flat() });
  }
  return frames;
}
