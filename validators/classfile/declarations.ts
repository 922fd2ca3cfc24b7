import { u2, u4 } from "../bytes.js";
import { Access, has } from "./class-model.js";
import { ClassFormatError } from "./format-error.js";
import { answerStart } from "./kernel/memory.js";
import type { ClassLayout } from "./layout.js";
import type { MemberInfo } from "./member-info.js";
import type { MemberTable } from "./member-table.js";
import { textAt, textsAt } from "./scanner.js";
import * as Tag from "./tags.js";

const NO_CLASSES: ReadonlySet<string> = new Set();

/** What a class says of other classes, for access and inheritance. `ClassModel` explains the fields. */
export interface Nest {
  readonly nestHost: string | undefined;
  readonly nestMembers: ReadonlySet<string>;
  readonly permitted: readonly string[] | undefined;
}

export const NO_NEST: Nest = { nestHost: undefined, nestMembers: NO_CLASSES, permitted: undefined };

/** Throws `ClassFormatError` for all that would stop java-class-tools from reading the members. */
export function readNest(members: MemberTable): Nest {
  const { host, bytes, repeated } = members;
  host.begin(members);
  const end = host.calls.listNest() >> 2;
  if (repeated !== undefined)
    throw new ClassFormatError(`it declares ${repeated.name} twice with one descriptor`);
  const { words } = host;
  const start = answerStart(bytes.length) >> 2;
  const [nestHost, count] = [words[start] as number, words[start + 1] as number];
  const permitted = start + 2 + Math.max(0, count);
  const isSealed = words[permitted] !== -1;
  if (nestHost === 0 && count <= 0 && !isSealed) return NO_NEST;
  return {
    nestHost: nestHost === 0 ? undefined : textAt(bytes, nestHost),
    nestMembers: count <= 0 ? NO_CLASSES : new Set(textsAt(bytes, words, start + 2, permitted)),
    permitted: isSealed ? textsAt(bytes, words, permitted + 1, end) : undefined,
  };
}

/** A list that is equal for members with the same `throws` clause and the same constant value. They must have been found sound. */
export function detailsOf(layout: ClassLayout, member: MemberInfo): readonly string[] {
  if (member.exceptions !== 0) return classList(layout, member.exceptions);
  return member.constant !== 0 && has(member, Access.FINAL)
    ? constantAt(layout, u2(layout.bytes, member.constant))
    : [];
}

/** The tag and the content of a field's constant (JVMS 4.7.2). */
function constantAt(layout: ClassLayout, index: number): string[] {
  const { bytes, pool } = layout;
  const tag = pool.tag(index);
  if (tag === Tag.STRING) {
    const text = pool.text(pool.first(index));
    layout.spend(text.length >> 3);
    return [`${tag}`, text];
  }
  const at = pool.offset(index, tag);
  return [`${tag}`, `${u4(bytes, at)} ${tag < Tag.LONG ? 0 : u4(bytes, at + 4)}`];
}

/** Reads an attribute that is a count and that many classes. */
function classList(layout: ClassLayout, content: number): string[] {
  const { bytes, pool } = layout;
  return Array.from({ length: u2(bytes, content) }, (_, next) => {
    const name = pool.name(u2(bytes, content + 2 + 2 * next));
    layout.spend(name.length >> 3);
    return name;
  });
}
