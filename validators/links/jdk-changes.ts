import { NameFilter, type Names } from "../classfile/name-filter.js";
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
      ...inherited(jar, [...losses.members], nameInKey).names,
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
    const { names, memberNames } = inherited(jar, members, (name) => name);
    return {
      filter: new NameFilter({ hashes, ...names }),
      mayInherit: ({ member }) => member !== undefined && memberNames.has(member.name),
    };
  });
}

function gainsByRelease(): Map<number, GainedNames> {
  return new Map();
}

/** Past this many pairs of a subclass and a member, any mention of the subclasses counts. */
const MOST_PAIRS = 1 << 16;

/** A jar's own subclass is another name for the members that it inherits from the JDK. */
function inherited(
  jar: JarModel,
  changes: JdkGains["members"],
  nameOf: (member: string) => string,
): { names: Names; memberNames: Set<string> } {
  const extended = changes
    .filter(([type]) => jar.derived(directSubtypes).has(type))
    .map(([type, members]) => ({ type, names: members.map(nameOf).filter((name) => name !== "<init>") }))
    .filter(({ names }) => names.length > 0);
  const memberNames = new Set(extended.flatMap(({ names }) => names));
  const members: (readonly [string, string])[] = [];
  for (const { type, names } of extended) {
    const subtypes = withSubtypes(jar, [type]);
    if (members.length + subtypes.size * names.length > MOST_PAIRS) {
      const all = extended.flatMap((one) => jar.derived(directSubtypes).get(one.type) ?? []);
      return { names: { classes: withSubtypes(jar, all) }, memberNames };
    }
    for (const subtype of subtypes) for (const name of names) members.push([subtype, name]);
  }
  return { names: { members }, memberNames };
}
