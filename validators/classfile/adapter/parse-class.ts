import { u2 } from "../../bytes.js";
import type { ClassModel, DeclaredMember } from "../../model/class-model.js";
import { Access, has } from "../../model/class-shape.js";
import { ClassFormatError } from "../format-error.js";
import { spellConstant } from "./constants.js";
import { readModule } from "./module.js";
import { RawClass, type RawMember } from "./reader.js";

// A JVM ignores an attribute in a class file that is older than the attribute (JVMS 4.7).
const NESTS_SINCE = 55;
const SEALED_SINCE = 61;

const NO_NEST: ReadonlySet<string> = new Set();
const NO_EXCEPTIONS: readonly string[] = [];

/** The full parse, by java-class-tools. Nothing outside this folder knows that library. */
export function parseClass(bytes: Uint8Array): ClassModel {
  const raw = new RawClass(bytes);
  const { major, end } = raw.pool;
  const members = new Map<string, DeclaredMember>();
  for (const table of [raw.fields, raw.methods]) {
    for (const rawMember of table) {
      const member = readMember(raw, rawMember);
      if (members.size === members.set(member.key, member).size)
        throw new ClassFormatError(`it declares ${member.name} twice with one descriptor`);
    }
  }
  const superIndex = u2(bytes, end + 4);
  const hasNests = major >= NESTS_SINCE;
  const host = hasNests ? raw.attribute<{ host_class_index: number }>("NestHost") : undefined;
  const nest = hasNests ? raw.attribute<{ classes: number[] }>("NestMembers") : undefined;
  return {
    name: raw.name(u2(bytes, end + 2)),
    flags: u2(bytes, end),
    superName: superIndex === 0 ? undefined : raw.name(superIndex),
    interfaces: raw.interfaces.map((index) => raw.name(index)),
    members,
    nestHost: host && raw.name(host.host_class_index),
    nestMembers: nest === undefined ? NO_NEST : new Set(nest.classes.map((index) => raw.name(index))),
    permitted: major >= SEALED_SINCE ? readPermitted(raw) : undefined,
    module: readModule(raw),
  };
}

function readMember(raw: RawClass, member: RawMember): DeclaredMember {
  const flags =
    member.access_flags | (raw.attribute("Synthetic", member) === undefined ? 0 : Access.SYNTHETIC);
  const { name, descriptor, key } = raw.pool.signature(member.name_index, member.descriptor_index);
  const thrown = raw.attribute<{ exception_index_table: number[] }>("Exceptions", member);
  const value = has({ flags }, Access.FINAL)
    ? raw.attribute<{ constantvalue_index: number }>("ConstantValue", member)
    : undefined;
  return {
    name,
    descriptor,
    key,
    flags,
    exceptions: thrown?.exception_index_table.map((index) => raw.name(index)) ?? NO_EXCEPTIONS,
    codeLength: raw.attribute<{ code_length: number }>("Code", member)?.code_length ?? 0,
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
