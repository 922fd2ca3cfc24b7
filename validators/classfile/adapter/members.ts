import { cached } from "../../collections.js";
import { Access, has } from "../../model/class-shape.js";
import type { DeclaredMember } from "../../model/declared-member.js";
import type { ClassLayout } from "../layout.js";
import { spellConstant } from "./constants.js";
import { RawClass, type RawMember } from "./reader.js";

const ATTRIBUTES = ["ConstantValue", "Exceptions", "Synthetic"];
const NO_EXCEPTIONS: readonly string[] = [];

/** The fields and methods by their `key`, parsed by java-class-tools. Nothing outside this folder knows that library. */
export function parseMembers(layout: ClassLayout): Map<string, DeclaredMember> {
  const raw = new RawClass(layout, ATTRIBUTES);
  const members = new Map<string, DeclaredMember>();
  // Thousands of fields may share one long string.
  const constants = new Map<string, string>();
  for (const rawMember of raw.members()) {
    const member = readMember(raw, rawMember, constants);
    members.set(member.key, member);
  }
  return members;
}

function readMember(raw: RawClass, member: RawMember, constants: Map<string, string>): DeclaredMember {
  const flags =
    member.access_flags |
    (raw.attribute("Synthetic", member.attributes) === undefined ? 0 : Access.SYNTHETIC);
  const { name, descriptor, key, symbol } = raw.pool.signature(member.name_index, member.descriptor_index);
  const thrown = raw.attribute<{ exception_index_table: number[] }>("Exceptions", member.attributes);
  const value = has({ flags }, Access.FINAL)
    ? raw.attribute<{ constantvalue_index: number }>("ConstantValue", member.attributes)
    : undefined;
  return {
    name,
    descriptor,
    key,
    symbol,
    flags,
    exceptions: thrown?.exception_index_table.map((index) => raw.pool.name(index)) ?? NO_EXCEPTIONS,
    constant:
      value &&
      cached(constants, `${value.constantvalue_index} ${descriptor === "Z"}`, () =>
        spellConstant(raw, value.constantvalue_index, descriptor),
      ),
  };
}
