import { sameItems } from "../collections.js";
import { Access, type ClassModel, has, type Member } from "../classfile/class-model.js";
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
  return jar.versioned.filter((entry) => entry.path !== DESCRIPTOR && entry.loadableClass() !== undefined);
}

/** For each class, the classes of the jar that name it as a direct supertype, once for each copy that does. */
export function directSubtypes({ files }: JarModel): Map<string, string[]> {
  const subtypes = new Map<string, string[]>();
  for (let next = 0; next < files.length; next++) {
    const classFile = files[next]?.loadableClass();
    for (let index = 0; classFile !== undefined && index < classFile.supertypes.length; index++) {
      const supertype = classFile.supertypes[index] as string;
      if (subtypes.get(supertype)?.push(classFile.name) === undefined)
        subtypes.set(supertype, [classFile.name]);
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
    jar
      .derived(versionedClasses)
      .filter(
        (entry) =>
          entry.earlier && (linkAlike(jar, entry.earlier, entry) || entry.sameContent(entry.earlier)),
      ),
  );
}

function linkAlike(jar: JarModel, earlier: Entry, later: Entry): boolean {
  const before = earlier.readableClass();
  const after = later.readableClass();
  if (before === undefined || after === undefined) return false;
  if (
    ((before.flags ^ after.flags) & LINK_FLAGS) !== 0 ||
    !sameItems(before.supertypes, after.supertypes) ||
    before.nestHost !== after.nestHost ||
    (before.nestMembers !== after.nestMembers &&
      !sameItems([...before.nestMembers], [...after.nestMembers])) ||
    before.permitted?.join(";") !== after.permitted?.join(";")
  )
    return false;
  // In any other class, a private member is open to nestmates, or can hide one that the class or a subclass inherits.
  const standsAlone = (): boolean =>
    after.nestHost === undefined &&
    after.nestMembers.size === 0 &&
    sameItems(after.supertypes, ["java/lang/Object"]) &&
    !jar.derived(directSubtypes).has(later.className);
  const isUnreachable = (member: Member): boolean =>
    member.name === "<clinit>" || (has(member, Access.PRIVATE) && standsAlone());
  return hasMembersOf(before, after, isUnreachable) && hasMembersOf(after, before, isUnreachable);
}

function hasMembersOf(type: ClassModel, other: ClassModel, mayLack: (member: Member) => boolean): boolean {
  for (const member of other.members) {
    const own = type.member(member);
    if (own === undefined ? !mayLack(member) : ((own.flags ^ member.flags) & LINK_FLAGS) !== 0) return false;
  }
  return true;
}
