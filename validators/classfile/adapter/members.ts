import { cached } from "../../collections.js";
import { Access, has } from "../class-model.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import { spellConstant } from "./constants.js";
import { readAttributes, type RawConstant } from "./reader.js";

/** What a comparison of two APIs needs to know of a member, beyond what linking does. */
export interface MemberDetails {
  readonly exceptions: readonly string[];
  /** A constant field's value as Java source would spell it. */
  readonly constant: string | undefined;
}

/** The details of each member by its `key`. The declarations of the class must have been found sound. */
export function describeMembers(
  layout: ClassLayout,
  members: readonly MemberInfo[],
): Map<string, MemberDetails> {
  const { pool } = layout;
  const throwing = members.filter(({ exceptions, descriptor }) => exceptions !== 0 && descriptor[0] === "(");
  const valued = members.filter(
    (member) => member.constant !== 0 && member.descriptor[0] !== "(" && has(member, Access.FINAL),
  );
  const details = new Map<string, MemberDetails>(
    members.map(({ key }) => [key, { exceptions: [], constant: undefined }]),
  );

  if (throwing.length > 0) {
    const raw = readAttributes<{ exception_index_table: number[] }>(
      layout,
      throwing.map(({ exceptions }) => exceptions),
    );
    raw.attributes.forEach(({ exception_index_table: thrown }, at) => {
      const exceptions = thrown.map((index) => pool.name(index));
      details.set((throwing[at] as MemberInfo).key, { exceptions, constant: undefined });
    });
  }
  if (valued.length > 0) {
    const raw = readAttributes<{ constantvalue_index: number }>(
      layout,
      valued.map(({ constant }) => constant),
    );
    // Thousands of fields may share one long string.
    const spelled = new Map<string, string>();
    raw.attributes.forEach(({ constantvalue_index: index }, at) => {
      const { key, descriptor } = valued[at] as MemberInfo;
      const constant = cached(spelled, `${index} ${descriptor === "Z"}`, () =>
        spellConstant(pool, raw.constant_pool[index] as RawConstant, descriptor),
      );
      details.set(key, { exceptions: [], constant });
    });
  }
  return details;
}
