import type { ClassFile } from "../../../validators/classfile/class-file.js";
import { Access, has } from "../../../validators/classfile/class-model.js";
import type { ClassShape } from "./history.js";

/** A class file's header and its public and protected members. */
export function readShape({ name, flags, supertypes, members, permitted }: ClassFile): ClassShape {
  const visible = members.filter((member) => has(member, Access.PUBLIC | Access.PROTECTED));
  return {
    name,
    flags,
    supertypes,
    permitted,
    members: new Map(visible.map((member) => [member.key, member])),
  };
}
