import { NameFilter } from "../classfile/name-filter.js";
import { cached } from "../collections.js";
import { nameInKey } from "../jdk/index-format.js";
import type { JarModel } from "../model/jar.js";
import type { JdkGains } from "../model/jdk-api.js";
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
    filter: new NameFilter({
      hashes: losses.hashes,
      members: inherited(jar, [...losses.members], nameInKey),
    }),
    mayBeLost({ owner, member }) {
      if (losses.mayLoseClass(owner)) return true;
      if (member === undefined) return false;
      const isOwnersAlone = owner.startsWith("java/") || member.name === "<init>";
      if (isOwnersAlone) return losses.members.get(owner)?.includes(member.key) === true;
      return (keys ??= new Set([...losses.members.values()].flat())).has(member.key);
    },
  };
}

/** The names that may stand for API which a release lacks and a later one has. */
export interface GainedNames {
  /** For `ClassFile.mayMention`. */
  readonly filter: NameFilter;
  /** Whether a class of the jar may inherit a member of this name from such API. */
  mayInherit(target: Target): boolean;
}

export function gainedNames(jar: JarModel, release: number): GainedNames {
  return cached(jar.derived(gainsByRelease), release, () => {
    const { hashes, members } = jar.platform.jdkApi().gainsAfter(release);
    const pairs = inherited(jar, members, (name) => name);
    const names = new Set(pairs.map(([, name]) => name));
    return {
      filter: new NameFilter({ hashes, members: pairs }),
      mayInherit: ({ member }) => member !== undefined && names.has(member.name),
    };
  });
}

function gainsByRelease(): Map<number, GainedNames> {
  return new Map();
}

/** A jar's own subclass is another name for the members that it inherits from the JDK. */
function inherited(
  jar: JarModel,
  members: JdkGains["members"],
  nameOf: (member: string) => string,
): (readonly [string, string])[] {
  const extended = jar.derived(directSubtypes);
  return members.flatMap(([type, changed]) => {
    const names = extended.has(type) ? changed.map(nameOf).filter((name) => name !== "<init>") : [];
    const subtypes = names.length === 0 ? [] : [...withSubtypes(jar, [type])];
    return subtypes.flatMap((subtype) => names.map((name) => [subtype, name] as const));
  });
}
