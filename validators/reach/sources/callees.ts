import { Access, has, isConstructor, isMethod, type Member, packageOf } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { classesMentioning } from "../../linking/mentioning.js";
import type { Resolved } from "../../linking/resolve.js";
import type { View } from "../../linking/view.js";
import type { Entry } from "../../model/entry.js";
import { classesByPackage } from "../../model/jar-set.js";
import type { Loaders } from "../loaders.js";

/** A method with more bodies than this is a point of extension, and no helper. */
const MOST_BODIES = 4;

export interface Callee {
  readonly entry: Entry;
  readonly member: Member;
}

/**
 * The methods that get the arguments of a call. An abstract method leaves them to its bodies in the same package, and the
 * constructor of an anonymous class keeps them for the other methods of that class.
 */
export function calleesOf({ owner, member }: Resolved, view: View, loaders: Loaders): Callee[] {
  const { entry, classFile } = owner;
  if (entry === undefined || classFile === undefined) return [];
  const isAnonymous = classFile.enclosing !== undefined && classFile.memberFlags === undefined;
  if (isAnonymous && isConstructor(member))
    return classFile.members.filter(isMethod).map((one) => ({ entry, member: one }));
  if (!has(member, Access.ABSTRACT)) return [{ entry, member }];
  const jar = loaders.jarOf(entry);
  const neighbours = jar.derived(classesByPackage).get(packageOf(owner.name));
  const bodies = classesMentioning(jar, new NameFilter({ declared: [member.name] }), neighbours).flatMap(
    (other) => {
      const type = view.find(other.className);
      const body =
        type?.entry === other && type.isSubtypeOf(owner.name) ? type.model.member(member) : undefined;
      return body === undefined || has(body, Access.ABSTRACT) ? [] : { entry: other, member: body };
    },
  );
  return bodies.length > MOST_BODIES ? [] : bodies;
}
