import * as Access from "./access.js";
import { type Fingerprint, fingerprintOfMember } from "./fingerprint.js";
import { CONSTRUCTOR, FIELD, KIND, METHOD } from "./kernel/mixing.js";

export { Access };

/** A field or a method. That of a class file decodes its texts on first use, so code that runs often goes by its fingerprint. */
export interface Signature extends Fingerprint {
  readonly name: string;
  readonly descriptor: string;
  /** Both in one string, for maps. */
  readonly key: string;
}

export interface Member extends Signature {
  readonly flags: number;
  /** Its place among the members of a class file. */
  readonly index?: number;
}

/** A class as far as other classes link against it. A `ClassFile` is one, and so is a class of the JDK index. */
export interface ClassModel {
  /** In internal form, as are all names: `java/util/Map$Entry`. */
  readonly name: string;
  readonly flags: number;
  /** The superclass, and then the interfaces. */
  readonly supertypes: readonly string[];
  /** The fields and then the methods that it declares. */
  readonly members: readonly Member[];
  /** Finds one of `members`, perhaps without listing them all. */
  member(wanted: Signature): Member | undefined;
  readonly nestHost?: string;
  readonly nestMembers?: ReadonlySet<string>;
  /** The permitted subclasses. It is `undefined` unless the class is sealed. */
  readonly permitted?: readonly string[];
}

export function keyOf(name: string, descriptor: string): string {
  return `${name}:${descriptor}`;
}

export function memberOf(name: string, descriptor: string, flags: number): Member {
  const { low, high } = fingerprintOfMember(name, descriptor);
  return { name, descriptor, key: keyOf(name, descriptor), low, high, flags };
}

export function signatureOf(name: string, descriptor: string): Signature {
  return memberOf(name, descriptor, 0);
}

/** For a key of our own, whose name has no colon. */
export function memberOfKey(key: string, flags = 0): Member {
  const colon = key.indexOf(":");
  return memberOf(key.slice(0, colon), key.slice(colon + 1), flags);
}

export const CLASS_INITIALIZER = signatureOf("<clinit>", "()V");
export const DEFAULT_CONSTRUCTOR = signatureOf("<init>", "()V");

/** A method's descriptor starts with a parenthesis. */
export function isMethod({ high }: Signature): boolean {
  return (high & KIND) !== FIELD;
}

export function isConstructor({ high }: Signature): boolean {
  return (high & KIND) === CONSTRUCTOR;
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
  return (member.high & KIND) === METHOD && !has(member, Access.STATIC | Access.PRIVATE);
}
