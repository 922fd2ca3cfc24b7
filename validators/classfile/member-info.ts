import { u2, u4 } from "../bytes.js";
import { Access, keyOf, type Member } from "./class-model.js";
import type { ClassLayout } from "./layout.js";

/** A field or method of a class file. */
export interface DeclaredMember extends Member {
  /** The bytes of its instructions. It is 0 for a field, and for a method without a body. */
  readonly codeLength: number;
}

/** A member with the offsets of the attributes that are read later. Each is 0 if the attribute is absent. */
export interface MemberInfo extends DeclaredMember {
  readonly descriptorIndex: number;
  /** Where the instructions start. */
  readonly code: number;
  readonly exceptions: number;
  readonly constant: number;
  readonly synthetic: number;
}

/** The fields, and then the methods (JVMS 4.5, 4.6). */
export function readMembers(layout: ClassLayout): MemberInfo[] {
  const members: MemberInfo[] = [];
  readTable(layout, layout.fields, members);
  readTable(layout, layout.methods, members);
  return members;
}

function readTable(layout: ClassLayout, table: number, members: MemberInfo[]): void {
  const { bytes, pool } = layout;
  let at = table + 2;
  for (let left = u2(bytes, table); left > 0; left--) {
    const start = at;
    let code = 0;
    let exceptions = 0;
    let constant = 0;
    let synthetic = 0;
    at += 8;
    for (let attributes = u2(bytes, start + 6); attributes > 0; attributes--) {
      const attribute = pool.text(u2(bytes, at));
      if (attribute === "Code") code = table === layout.methods ? at + 14 : 0;
      else if (attribute === "Exceptions") exceptions = at + 6;
      else if (attribute === "ConstantValue") constant = at + 6;
      else if (attribute === "Synthetic") synthetic = at + 6;
      at += 6 + u4(bytes, at + 2);
    }
    const name = pool.text(u2(bytes, start + 2));
    const descriptor = pool.text(u2(bytes, start + 4));
    layout.spend(4 * (name.length + descriptor.length));
    members.push({
      name,
      descriptor,
      key: keyOf(name, descriptor),
      flags: u2(bytes, start) | (synthetic === 0 ? 0 : Access.SYNTHETIC),
      codeLength: code === 0 ? 0 : u4(bytes, code - 4),
      descriptorIndex: u2(bytes, start + 4),
      code,
      exceptions,
      constant,
      synthetic,
    });
  }
}
