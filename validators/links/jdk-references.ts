import type { Reference } from "../classfile/code/reference.js";
import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { unprovenReferences } from "./unproven.js";
import { resolveMember } from "./resolve.js";
import { viewOf } from "./view.js";

/** A class, or with `member` a member, that only a later JDK has. */
export interface TooNew extends Pick<Reference, "owner" | "member" | "guarded"> {
  readonly since: number;
}

/** What a class refers to that Java `release` lacks and a later Java has, also through supertypes in the jar. */
export function tooNewReferences(jar: JarModel, entry: Entry, release: number): TooNew[] {
  const references =
    release === entry.release ? unprovenReferences(jar, entry) : (entry.classFile()?.references() ?? []);
  if (references.length === 0) return [];
  const view = viewOf(jar, release);
  const found = new Map<string, TooNew>();
  const answers = jar.derived(answersByTarget);
  for (const { owner, member: wanted, guarded } of references) {
    const type = view.find(owner);
    if (
      type !== undefined &&
      (wanted === undefined || type.open || resolveMember(type, wanted) !== undefined)
    )
      continue;
    // Of a missing class, the members need no findings of their own.
    const member = type && wanted;
    const target = member === undefined ? owner : `${owner}.${member.key}`;
    const since = cached(answers, `${release} ${target}`, () =>
      firstJdkWith(jar, release, { owner, member }),
    );
    if (since !== undefined)
      found.set(target, { owner, member, since, guarded: guarded && found.get(target)?.guarded !== false });
  }
  return [...found.values()];
}

function answersByTarget(): Map<string, number | undefined> {
  return new Map();
}

/** The jar is held at `release`, so that only the JDK can make the difference. */
function firstJdkWith(
  jar: JarModel,
  release: number,
  { owner, member }: Pick<Reference, "owner" | "member">,
): number | undefined {
  for (let later = release + 1; later <= jar.platform.jdkApi().newest; later++) {
    const type = viewOf(jar, release, later).find(owner);
    if (type !== undefined && (member === undefined || resolveMember(type, member) !== undefined))
      return later;
  }
  return undefined;
}
