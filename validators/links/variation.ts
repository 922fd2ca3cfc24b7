import { cached, sameItems } from "../collections.js";
import type { ClassModel } from "../model/class-model.js";
import { Access } from "../model/class-shape.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";

// Which classes can link differently between views. The link check starts from these, and skips the rest.

const LINK_FLAGS =
  Access.PUBLIC |
  Access.PRIVATE |
  Access.PROTECTED |
  Access.STATIC |
  Access.FINAL |
  Access.INTERFACE |
  Access.ABSTRACT;

export function versionedClasses(jar: JarModel): Entry[] {
  return jar.versioned.filter((entry) => entry.path !== DESCRIPTOR && entry.loadableSummary() !== undefined);
}

/** For each class, the classes of the jar that name it as a direct supertype in any copy. */
function directSubtypes(jar: JarModel): Map<string, Set<string>> {
  const subtypes = new Map<string, Set<string>>();
  for (const entry of jar.files) {
    for (const supertype of entry.loadableSummary()?.supertypes ?? []) {
      if (jar.hasClass(supertype)) cached(subtypes, supertype, () => new Set()).add(entry.className);
    }
  }
  return subtypes;
}

/** The given classes and all that inherit from them, going on only below those that `descends` accepts. */
export function withSubtypes(
  jar: JarModel,
  names: Iterable<string>,
  descends: (name: string) => boolean = () => true,
): Set<string> {
  const all = new Set(names);
  for (const name of all) {
    if (descends(name)) for (const subtype of jar.derived(directSubtypes).get(name) ?? []) all.add(subtype);
  }
  return all;
}

/** The names of the versioned classes that `isChanged` picks, and of all that inherit from them. */
export function affectedClasses(jar: JarModel, isChanged: (entry: Entry) => boolean): Set<string> {
  const changed = jar.derived(versionedClasses).filter(isChanged);
  return withSubtypes(
    jar,
    changed.map(({ className }) => className),
  );
}

/** The classes that some release adds or changes in a way that linking can see, with their subtypes. */
export function varyingClasses(jar: JarModel): Set<string> {
  return affectedClasses(jar, (entry) => !linksLikeOverridden(jar, entry));
}

export function linksLikeOverridden(jar: JarModel, entry: Entry): boolean {
  return jar.derived(alikeLinking).has(entry);
}

function alikeLinking(jar: JarModel): Set<Entry> {
  return new Set(
    jar.derived(versionedClasses).filter((entry) => {
      const overridden = jar.overriddenBy(entry);
      return (
        overridden !== undefined &&
        (entry.sameContent(overridden) || linkAlike(overridden.model(), entry.model()))
      );
    }),
  );
}

function linkAlike(before: ClassModel | undefined, after: ClassModel | undefined): boolean {
  if (before === undefined || after === undefined) return false;
  return (
    hasMembersOf(before, after) &&
    hasMembersOf(after, before) &&
    ((before.flags ^ after.flags) & LINK_FLAGS) === 0 &&
    before.superName === after.superName &&
    before.nestHost === after.nestHost &&
    sameItems(before.interfaces, after.interfaces) &&
    sameItems([...before.nestMembers], [...after.nestMembers]) &&
    before.permitted?.join(";") === after.permitted?.join(";")
  );
}

function hasMembersOf(type: ClassModel, other: ClassModel): boolean {
  // Otherwise a private member is open to nestmates, or can hide an inherited one.
  const standsAlone =
    other.nestHost === undefined &&
    other.nestMembers.size === 0 &&
    other.superName === "java/lang/Object" &&
    other.interfaces.length === 0;
  for (const { name, key, flags } of other.members.values()) {
    const own = type.members.get(key);
    const isUnreachable = name === "<clinit>" || (standsAlone && (flags & Access.PRIVATE) !== 0);
    if (own === undefined ? !isUnreachable : (own.flags ^ flags) & LINK_FLAGS) return false;
  }
  return true;
}
