import { type Charge, Metered } from "../metered.js";
import { kernel } from "../kernel-host.js";
import * as F from "../kernel/format.js";
import type { MemberInfo } from "../member-info.js";
import type { MemberTable } from "../member-table.js";
import { Listing } from "./listing.js";
import type { MemberUse, Reference } from "./reference.js";

// The questions that the kernel answers about the code of a class.

/** The section of `listCode` that has the supertypes. */
export const SUPERTYPES = 0;

/** The section of `listCode` with the references of a member. */
export function referencesSection(member: number): number {
  return 1 + member;
}

/** The section of `listCode` with those conversions of a member that no earlier member has. */
export function conversionsSection({ count }: MemberTable, member: number): number {
  return 1 + count + member;
}

/**
 * What the class refers to, once for each method. It lacks most reads of the class's own fields. The listing lasts until the
 * kernel's next answer, unless it is `kept`.
 */
export function listCode(members: MemberTable, withConversions: boolean): Listing {
  const { calls } = members.host;
  members.host.begin(members);
  calls.settleOwnFields();
  calls.addSupertypes();
  for (let index = 0; index < members.count; index++)
    calls.addReferences(members.word(index, F.START), members.word(index, F.CODE), true);
  for (let index = 0; withConversions && index < members.count; index++)
    calls.addConversions(members.word(index, F.START), members.word(index, F.CODE));
  return finish(members);
}

/** One section with the classes and members that a constant pool names. The kinds of the uses mean nothing. */
export function listConstants(bytes: Uint8Array, charge: Charge): Listing {
  const host = kernel();
  host.begin(new Metered(bytes, charge));
  host.calls.addConstants();
  return finish({ host, bytes });
}

/** What the supertypes and the code refer to, each reference once. */
export function readReferences(members: MemberTable): Reference[] {
  const { calls } = members.host;
  const methods = members.all.filter(({ code }) => code !== 0);
  members.host.begin(members);
  for (const { index, code } of methods) calls.addReferences(members.word(index, F.START), code, false);
  calls.addSupertypes();
  const listing = finish(members);
  const references = listing.addReferences([], methods.length, undefined);
  methods.forEach((method, section) => listing.addReferences(references, section, method));
  return references;
}

/** Where these methods use a value of one class as another class, each pair of classes once. */
export function readConversions(members: MemberTable, methods: readonly MemberInfo[]): Reference[] {
  if (methods.length === 0) return [];
  members.host.begin(members);
  for (const { index, code } of methods)
    members.host.calls.addConversions(members.word(index, F.START), code);
  const listing = finish(members);
  const conversions: Reference[] = [];
  methods.forEach((method, section) => listing.addReferences(conversions, section, method));
  return conversions;
}

/** The uses of fields and methods in these methods that are given a literal, or else any object. */
export function readUses(
  members: MemberTable,
  methods: readonly MemberInfo[],
  needsLiteral: boolean,
): MemberUse[] {
  members.host.begin(members);
  for (const { index, code } of methods)
    members.host.calls.addUses(members.word(index, F.START), code, needsLiteral);
  const listing = finish(members);
  return methods.flatMap((method, section) => listing.memberUses(section, method));
}

function finish({ host, bytes }: Pick<MemberTable, "host" | "bytes">): Listing {
  const answer = host.calls.finish() >> 2;
  return new Listing(bytes, host.words, answer);
}
