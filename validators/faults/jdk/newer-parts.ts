import { Access, has, isVirtual, packageOf } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import { classesByPackage } from "../../model/jar-set.js";
import { classOfType, typesIn } from "../../classfile/descriptors.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted } from "../../classfile/spelling.js";
import type { JdkFault } from "../../linking/jdk-references.js";
import { classesMentioning } from "../../linking/mentioning.js";
import type { Entry } from "../../model/entry.js";
import { type JarModel, releaseOf } from "../../model/jar.js";
import { isPublicClass, isVisible, withEnclosing } from "../../model/visibility.js";
import type { Analysis } from "../analysis.js";

/** A part for newer Javas is small. */
const MOST_CLASSES = 32;

/**
 * Whether a class of a library is there only for those who have a newer Java. So is a class that nothing else in the jar
 * refers to, if its own API names a newer type, as an adapter's does, or if the jar loads it by its name. And so is a class
 * that only those use.
 */
export function isMeantForNewerJava({ library }: Analysis, entry: Entry, { javas }: JdkFault): boolean {
  if (library === undefined) return false;
  const isGate = (type: Entry): boolean =>
    namesNewerType(library, type, javas.until - 1) ||
    library.derivedFor(namesLoadedIn, undefined).has(dotted(type.className));
  const part = new Set([outermost(library, entry)]);
  for (const type of part) {
    const users = library.derivedFor(usersOf, type);
    if (part.size > MOST_CLASSES || (users.length === 0 && !isGate(type))) return false;
    for (const user of users) part.add(outermost(library, user));
  }
  return [...part].some(isGate);
}

/**
 * Whether the use lies in a method that an object selects, in a package that asks for the missing class by its name. Such a
 * look-up mostly chooses among objects that all exist, as the constants of an enum do, and objects are not followed. In an
 * application's library it is enough that the package has the name of a class which has left the JDK.
 */
export function isChosenByLookUp(
  analysis: Analysis,
  entry: Entry,
  { from }: Reference,
  { kind, owner }: JdkFault,
): boolean {
  const jar = analysis.jarOf(entry);
  if (kind === "left" && analysis.library === undefined && !analysis.isOwn(entry))
    return jar.derivedFor(stringsOf, packageOf(entry.className)).has(dotted(owner));
  // A closed class is still found.
  if (
    kind === "closed" ||
    from === undefined ||
    !isVirtual(from) ||
    isPublicClass(jar, entry, releaseOf(entry))
  )
    return false;
  return jar.derivedFor(namesLoadedIn, packageOf(entry.className)).has(dotted(owner));
}

function outermost(jar: JarModel, entry: Entry): Entry {
  return withEnclosing(jar, entry, releaseOf(entry)).at(-1) ?? entry;
}

function usersOf(jar: JarModel, { className }: Entry): Entry[] {
  const isPublic = jar
    .classCopies(className)
    .some((copy) => has(copy.classFile() ?? { flags: 0 }, Access.PUBLIC));
  const among = isPublic ? jar.files : jar.derived(classesByPackage).get(packageOf(className));
  return classesMentioning(jar, new NameFilter({ classes: [className] }), among).filter(
    (user) =>
      outermost(jar, user).className !== className &&
      user
        .classFile()
        ?.references()
        .some(({ owner }) => owner === className),
  );
}

function namesNewerType({ platform }: JarModel, entry: Entry, java: number): boolean {
  const jdk = platform.jdkApi();
  const classFile = entry.readableClass();
  const members = (classFile?.members ?? []).filter(isVisible);
  const named = members.flatMap(({ descriptor }) =>
    typesIn(descriptor).flatMap((type) => classOfType(type) ?? []),
  );
  return [...named, ...(classFile?.supertypes ?? [])].some(
    (name) => jdk.classAt(name, java) === undefined && jdk.classAt(name, jdk.newest) !== undefined,
  );
}

/** The string literals of the classes that load others by name, in one package or in the whole jar. */
function namesLoadedIn(jar: JarModel, name: string | undefined): Set<string> {
  const loaders = classesMentioning(
    jar,
    new NameFilter({ called: ["forName", "loadClass"] }),
    name === undefined ? jar.files : jar.derived(classesByPackage).get(name),
  );
  return new Set(loaders.flatMap((entry) => entry.classFile()?.strings() ?? []));
}

function stringsOf(jar: JarModel, name: string): Set<string> {
  const classes = jar.derived(classesByPackage).get(name) ?? [];
  return new Set(classes.flatMap((entry) => entry.classFile()?.strings() ?? []));
}
