import type { ClassModel, DeclaredMember } from "../../model/class-model.js";
import { Access, has, memberKey } from "../../model/class-shape.js";
import { ClassFormatError } from "../format-error.js";
import { spellConstant } from "./constants.js";
import { readModule } from "./module.js";
import { RawClass, type RawMember } from "./reader.js";

// A JVM ignores an attribute in a class file that is older than the attribute (JVMS 4.7).
const NESTS_SINCE = 55;
const SEALED_SINCE = 61;

/** The full parse, by java-class-tools. Nothing outside this folder knows that library. */
export function parseClass(bytes: Uint8Array): ClassModel {
  const raw = new RawClass(bytes);
  const { file } = raw;
  const members = new Map<string, DeclaredMember>();
  for (const rawMember of [...file.fields, ...file.methods]) {
    const member = readMember(raw, rawMember);
    const key = memberKey(member);
    if (members.has(key)) throw new ClassFormatError(`it declares ${member.name} twice with one descriptor`);
    members.set(key, member);
  }
  const hasNests = file.major_version >= NESTS_SINCE;
  const host = hasNests ? raw.attribute<{ host_class_index: number }>("NestHost") : undefined;
  const nest = hasNests ? raw.attribute<{ classes: number[] }>("NestMembers") : undefined;
  return {
    name: raw.name(file.this_class),
    flags: file.access_flags,
    superName: file.super_class === 0 ? undefined : raw.name(file.super_class),
    interfaces: file.interfaces.map((index) => raw.name(index)),
    members,
    nestHost: host && raw.name(host.host_class_index),
    nestMembers: new Set(nest?.classes.map((index) => raw.name(index))),
    permitted: file.major_version >= SEALED_SINCE ? readPermitted(raw) : undefined,
    module: readModule(raw),
  };
}

function readMember(raw: RawClass, member: RawMember): DeclaredMember {
  const flags =
    member.access_flags | (raw.attribute("Synthetic", member) === undefined ? 0 : Access.SYNTHETIC);
  const descriptor = raw.text(member.descriptor_index);
  const thrown = raw.attribute<{ exception_index_table: number[] }>("Exceptions", member);
  const value = has({ flags }, Access.FINAL)
    ? raw.attribute<{ constantvalue_index: number }>("ConstantValue", member)
    : undefined;
  return {
    name: raw.text(member.name_index),
    descriptor,
    flags,
    exceptions: thrown?.exception_index_table.map((index) => raw.name(index)) ?? [],
    constant: value && spellConstant(raw, value.constantvalue_index, descriptor),
  };
}

/** The library leaves PermittedSubclasses as raw bytes: a count, then class indexes (JVMS 4.7.31). */
function readPermitted(raw: RawClass): string[] | undefined {
  const info = raw.attribute<{ info: number[] }>("PermittedSubclasses")?.info;
  if (info === undefined) return undefined;
  const word = (at: number): number => (info[at] ?? 0) * 256 + (info[at + 1] ?? 0);
  if (info.length !== 2 + 2 * word(0))
    throw new ClassFormatError("its PermittedSubclasses attribute has the wrong length");
  return Array.from({ length: word(0) }, (_, position) => raw.name(word(2 + 2 * position)));
}
