import { u1, u2, u4 } from "../bytes.js";
import { Access, has } from "../model/class-shape.js";
import { Tag } from "./constant-pool.js";
import { typesIn } from "./descriptors.js";
import type { MethodBody } from "./instructions.js";
import type { ClassLayout } from "./layout.js";

/** A slot holds the descriptor of a reference type, or `undefined` for anything else. A long or double takes two. */
export type Slot = string | undefined;

export interface Frame {
  readonly locals: readonly Slot[];
  readonly stack: readonly Slot[];
}

export function slotsOf(type: string): Slot[] {
  if (type === "V") return [];
  if (type === "J" || type === "D") return [undefined, undefined];
  return [type.length > 1 ? type : undefined];
}

/** The descriptor for the content of a class constant. */
export function typeNamed(name: string): string {
  return name.startsWith("[") ? name : `L${name};`;
}

/** Frames are kept whole, so a crafted table of many frames with many locals must not be followed to its end. */
const MOST_SLOTS = 1 << 20;

/** The frame on entry, and those of the StackMapTable by their offsets in the class file (JVMS 4.7.4). */
export function readFrames(
  layout: ClassLayout,
  body: MethodBody,
  self: string,
): { entry: Frame; frames: Map<number, Frame> } {
  const { bytes, pool } = layout;
  let locals = typesIn(body.method.descriptor).slice(0, -1).map(slotsOf);
  if (!has(body.method, Access.STATIC)) locals.unshift([typeNamed(self)]);
  const entry = { locals: locals.flat(), stack: [] };
  const frames = new Map<number, Frame>();
  const table = layout.findAttribute("StackMapTable", body.attributes);
  if (table === undefined) return { entry, frames };

  const end = table + u4(bytes, table - 4);
  let at = table + 2;
  const word = (): number => u2(bytes, (at += 2) - 2);
  const items = (count: number): Slot[][] =>
    Array.from({ length: Math.min(count, Math.max(0, end - at)) }, () => {
      const tag = u1(bytes, at++);
      const index = tag >= 7 ? word() : 0; // 7 is a class, 8 an object before its constructor has run
      if (tag === 7 && pool.tag(index) === Tag.CLASS) return [typeNamed(pool.className(index))];
      return slotsOf(tag === 3 || tag === 4 ? "J" : "I");
    });
  for (let offset = body.start - 1, slots = 0; at < end && slots < MOST_SLOTS; slots += locals.length) {
    const kind = u1(bytes, at++);
    offset += 1 + (kind < 128 ? kind & 63 : word());
    if (kind === 255) locals = items(word());
    else if (kind > 251) locals = [...locals, ...items(kind - 251)];
    else if (kind > 247) locals = locals.slice(0, locals.length - (251 - kind));
    const depth = kind === 255 ? word() : Number(kind === 247 || (kind >= 64 && kind < 128));
    frames.set(offset, { locals: locals.flat(), stack: items(depth).flat() });
  }
  return { entry, frames };
}
