import * as Access from "../classfile/kernel/access.js";

export { Access };

/** A field or a method: a method's descriptor starts with a parenthesis. */
export interface Signature {
  readonly name: string;
  readonly descriptor: string;
  /** Both in one string, for maps. */
  readonly key: string;
  /** Its number in the `ClassReader` that read it. Members of the JDK and of the full parse have none. */
  readonly symbol: number | undefined;
}

export interface Member extends Signature {
  readonly flags: number;
}

/** What linking needs to know of a class of the JDK. */
export interface ClassShape {
  /** In internal form: `java/util/Map$Entry`. */
  readonly name: string;
  readonly flags: number;
  readonly superName: string | undefined;
  readonly interfaces: readonly string[];
  /** Declared fields and methods, by their `key`. */
  readonly members: ReadonlyMap<string, Member>;
}

export function signatureOf(name: string, descriptor: string, symbol?: number): Signature {
  return { name, descriptor, key: `${name}:${descriptor}`, symbol };
}

export function memberOf({ name, descriptor, key, symbol }: Signature, flags: number): Member {
  return { name, descriptor, key, symbol, flags };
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
