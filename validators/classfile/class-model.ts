import * as Access from "./access.js";

export { Access };

/** A field or a method: a method's descriptor starts with a parenthesis. */
export interface Signature {
  readonly name: string;
  readonly descriptor: string;
  /** Both in one string, for maps. */
  readonly key: string;
}

export interface Member extends Signature {
  readonly flags: number;
}

/** A class as far as other classes link against it. A `ClassFile` is one, and so is a class of the JDK index. */
export interface ClassModel {
  /** In internal form, as are all names: `java/util/Map$Entry`. */
  readonly name: string;
  readonly flags: number;
  /** The superclass, and then the interfaces. */
  readonly supertypes: readonly string[];
  /** The fields and then the methods that it declares, by their `key`. */
  readonly members: ReadonlyMap<string, Member>;
  /** Finds one of `members`, perhaps without listing them all. */
  member(key: string): Member | undefined;
  readonly nestHost?: string;
  readonly nestMembers?: ReadonlySet<string>;
  /** The permitted subclasses. It is `undefined` unless the class is sealed. */
  readonly permitted?: readonly string[];
}

export function keyOf(name: string, descriptor: string): string {
  return `${name}:${descriptor}`;
}

export function signatureOf(name: string, descriptor: string): Signature {
  return { name, descriptor, key: keyOf(name, descriptor) };
}

export function isMethod({ descriptor }: Pick<Member, "descriptor">): boolean {
  return descriptor[0] === "(";
}

/** Whether any of the given flags is set. */
export function has({ flags }: { readonly flags: number }, wanted: number): boolean {
  return (flags & wanted) !== 0;
}

/** Whether a class with these flags has no instances of its own. */
export function isAbstract(type: { readonly flags: number }): boolean {
  return has(type, Access.ABSTRACT | Access.INTERFACE);
}

/** The package of a class or path, in internal form; empty for the unnamed package. */
export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("/")));
}

/** Whether it is a method that a subclass inherits and may override. */
export function isVirtual(member: Member): boolean {
  return isMethod(member) && !has(member, Access.STATIC | Access.PRIVATE) && !member.name.startsWith("<");
}
