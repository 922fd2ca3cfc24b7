import { packageOf } from "../classfile/class-model.js";
import { NameFilter } from "../classfile/name-filter.js";
import type { JarModel } from "../model/jar.js";
import type { JdkApi } from "../model/jdk-api.js";
import type { Target } from "./jdk-references.js";
import { withSubtypes } from "./variation.js";

/** The names that may stand for API which some JDK has removed or closed. They spare reading and judging all the others. */
export interface LostNames {
  /** For `ClassFile.mayMention`. A jar's own subclass is another name for the members that it inherits from the JDK. */
  readonly filters: readonly NameFilter[];
  mayBeLost(target: Target): boolean;
}

/** They are the same for every jar. */
const namesByJdk = new WeakMap<JdkApi, LostNames>();

export function lostNames(jar: JarModel): LostNames {
  const jdk = jar.platform.jdkApi();
  const ofJdk = namesByJdk.get(jdk) ?? namesOf(jdk);
  namesByJdk.set(jdk, ofJdk);

  const { members } = jdk.losses();
  const extended = new Set<string>();
  for (const entry of jar.files) {
    for (const supertype of entry.classFile()?.supertypes ?? [])
      if (members.has(supertype)) extended.add(supertype);
  }
  const inherited = [...extended].flatMap((type) => {
    const names = members.get(type)?.filter((name) => name !== "<init>") ?? [];
    return [...withSubtypes(jar, [type])].flatMap((subtype) => names.map((name) => [subtype, name] as const));
  });
  if (inherited.length === 0) return ofJdk;
  return { ...ofJdk, filters: [...ofJdk.filters, new NameFilter({ members: inherited })] };
}

function namesOf(jdk: JdkApi): LostNames {
  const losses = jdk.losses();
  const [packages, classes] = [new Set(losses.packages), new Set(losses.classes)];
  const members = [...losses.members].flatMap(([owner, names]) =>
    names.map((name) => [owner, name] as const),
  );
  const memberNames = new Set(members.map(([, name]) => name));
  return {
    filters: [new NameFilter({ packages, classes, members })],
    mayBeLost: ({ owner, member }) =>
      classes.has(owner) ||
      packages.has(packageOf(owner)) ||
      (member?.name === "<init>"
        ? losses.members.get(owner)?.includes(member.name) === true
        : member !== undefined && memberNames.has(member.name)),
  };
}
