import { NameFilter } from "../classfile/name-filter.js";
import { nameInKey } from "../jdk/index-format.js";
import type { JarModel } from "../model/jar.js";
import type { Target } from "./jdk-references.js";
import { directSubtypes, withSubtypes } from "./variation.js";

/** The names that may stand for API which some JDK has removed or closed. They spare reading and judging all the others. */
export interface LostNames {
  /** For `ClassFile.mayMention`. */
  readonly filter: NameFilter;
  mayBeLost(target: Target): boolean;
}

export function lostNames(jar: JarModel): LostNames {
  const losses = jar.platform.jdkApi().losses();
  let keys: Set<string> | undefined;
  return {
    filter: new NameFilter({ hashes: losses.hashes, members: inheritedLosses(jar, losses.members) }),
    mayBeLost({ owner, member }) {
      if (losses.mayLoseClass(owner)) return true;
      if (member === undefined) return false;
      const isOwnersAlone = owner.startsWith("java/") || member.name === "<init>";
      if (isOwnersAlone) return losses.members.get(owner)?.includes(member.key) === true;
      return (keys ??= new Set([...losses.members.values()].flat())).has(member.key);
    },
  };
}

/** A jar's own subclass is another name for the members that it inherits from the JDK. */
function inheritedLosses(
  jar: JarModel,
  lost: ReadonlyMap<string, readonly string[]>,
): (readonly [string, string])[] {
  const extended = [...lost.keys()].filter((type) => jar.derived(directSubtypes).has(type));
  return extended.flatMap((type) => {
    const names = (lost.get(type) ?? []).map(nameInKey).filter((name) => name !== "<init>");
    const subtypes = names.length === 0 ? [] : [...withSubtypes(jar, [type])];
    return subtypes.flatMap((subtype) => names.map((name) => [subtype, name] as const));
  });
}
