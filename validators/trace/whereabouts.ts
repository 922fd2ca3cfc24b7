import { packageOf, type Signature } from "../classfile/class-model.js";
import { dotted, simpleName, spellMember } from "../classfile/spelling.js";
import { resolveMember } from "../linking/resolve.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { libraryOf } from "../model/libraries.js";
import type { Answer } from "./explanation.js";
import type { Search } from "./search.js";

const MOST_SIMILAR = 5;

/** Each copy of a class in the program, in the order in which the jars are searched. */
export function copiesOf(search: Search, name: string): Entry[] {
  return search.analysis.loaders.main.jars.holdersOf(name).flatMap((jar) => jar.classCopies(name));
}

export function hasMember(search: Search, copy: Entry, member: Signature): boolean {
  const type = search.view(copy).link(copy);
  return type !== undefined && resolveMember(type, member) !== undefined;
}

/** Which copy of a class is loaded, where the others are, and what stands in the place of the class or of its member. */
export function whereabouts(
  search: Search,
  name: string,
  member?: Signature,
  user = search.caller,
): Pick<Answer, "copies" | "similar"> {
  const view = search.view(user);
  const type = view.find(name);
  const copies = copiesOf(search, name).map((copy) => ({
    entry: search.pathOf(copy),
    loaded: view.fileOf(name) === copy,
    ...(member && { hasMember: hasMember(search, copy, member) }),
  }));
  const owners = type === undefined ? [] : member?.name === "<init>" ? [type] : type.lineage();
  const namesakes = owners.flatMap((owner) =>
    owner.members
      .filter((one) => one.name === member?.name && one.key !== member.key)
      .map((one) => spellMember(owner.name, one, true)),
  );
  const isLacking = type !== undefined && member !== undefined && !resolveMember(type, member);
  const similar = (type === undefined ? movedClasses(search, name) : isLacking ? namesakes : []).slice(
    0,
    MOST_SIMILAR,
  );
  return { ...(copies.length > 0 && { copies }), ...(similar.length > 0 && { similar }) };
}

/** The class under a relocated name, or under one that differs in its first part, as `javax` and `jakarta` do. */
function movedClasses({ analysis }: Search, name: string): string[] {
  const folder = packageOf(name);
  const tail = folder.slice(Math.max(0, folder.indexOf("/")));
  return [...analysis.loaders.main.jars.packages()].flatMap(([other, holders]) => {
    const moved = `${other}/${simpleName(name)}`;
    if (other === folder || !other.endsWith(tail)) return [];
    return holders
      .filter((jar) => jar.hasClass(moved))
      .map((jar) => `${dotted(moved)} in ${libraryOf(jar).name}`);
  });
}

/**
 * For a package that is nowhere: the jars that have the package around it, and those that provide their services. Another
 * version of one of them is as likely to have it as another library is.
 */
export function relativesOf({ analysis }: Search, name: string): JarModel[] {
  const { jars } = analysis.loaders.main;
  const around = packageOf(packageOf(name));
  const holders = around.includes("/") ? jars.holdersOfPackage(around) : [];
  const isService = ({ name: path }: Entry): boolean => {
    const service = /^META-INF\/services\/(.+)/.exec(path)?.[1]?.replaceAll(".", "/");
    return service !== undefined && holders.some((jar) => jar.hasClass(service));
  };
  return [...new Set([...holders, ...jars.jars.filter(({ files }) => files.some(isService))])];
}
