import { u2, u4 } from "../../../validators/bytes.js";
import { ClassLayout } from "../../../validators/classfile/layout.js";
import {
  Access,
  type ClassShape,
  has,
  type Member,
  memberOf,
} from "../../../validators/model/class-shape.js";

/** A class file's header and its public and protected members. */
export function readShape(bytes: Uint8Array): ClassShape {
  const { pool } = new ClassLayout(bytes);
  let at = pool.end;
  const next = (): number => u2(bytes, (at += 2) - 2);

  const flags = next();
  const name = pool.name(next());
  const superIndex = next();
  const interfaces = Array.from({ length: next() }, () => pool.name(next()));
  const members = new Map<string, Member>();
  // The table of fields, then that of methods (JVMS 4.5, 4.6).
  for (let table = 0; table < 2; table++) {
    for (let left = next(); left > 0; left--) {
      const access = next();
      const member = memberOf(pool.signature(next(), next()), access);
      for (let attributes = next(); attributes > 0; attributes--) at += 6 + u4(bytes, at + 2);
      if (has(member, Access.PUBLIC | Access.PROTECTED)) members.set(member.key, member);
    }
  }
  return {
    name,
    flags,
    superName: superIndex === 0 ? undefined : pool.name(superIndex),
    interfaces,
    members,
  };
}
