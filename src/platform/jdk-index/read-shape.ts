import { ClassFile } from "../../../validators/classfile/class-file.js";
import { Access, has, type Member } from "../../../validators/classfile/class-model.js";
import type { ClassShape } from "./history.js";

/** A class file's header and its public and protected members. */
export function readShape(bytes: Uint8Array): ClassShape {
  const { name, flags, supertypes, members } = new ClassFile(bytes);
  const visible = [...members].filter(([, member]) => has(member, Access.PUBLIC | Access.PROTECTED));
  return { name, flags, supertypes, members: new Map<string, Member>(visible) };
}
