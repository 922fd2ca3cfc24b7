import { Access, has, isMethod, isVirtual, type Member, type Signature } from "../classfile/class-model.js";
import { type LinkedClass, samePackage } from "./linked-class.js";

export interface Resolved {
  readonly owner: LinkedClass;
  readonly member: Member;
  /** Another interface with a default method that is just as specific, so that a call can select neither. */
  readonly rival?: LinkedClass;
}

/** Finds a field or method as a JVM does (JVMS 5.4.3.2 to 5.4.3.4), without checking access. */
export function resolveMember(type: LinkedClass, wanted: Signature): Resolved | undefined {
  const declared = declaredIn(type, wanted.key);
  if (declared !== undefined || wanted.name === "<init>") return declared;
  if (!isMethod(wanted)) return type.search(declaredIn, wanted.key);
  return (
    signaturePolymorphic(type, wanted) ??
    (type.isShallow ? inheritedMethod(type, wanted.key) : type.once(inheritedMethod, wanted.key))
  );
}

function inheritedMethod(type: LinkedClass, key: string): Resolved | undefined {
  return superclassMethod(type, key) ?? interfaceMethod(type, key);
}

/** The method that runs when a virtual one is called on an instance of `type` (JVMS 5.4.5, 5.4.6). */
export function selectMethod(type: LinkedClass, called: Resolved): Resolved | undefined {
  const { owner, member } = called;
  let isOpen = has(member, Access.PUBLIC | Access.PROTECTED);
  const overrides = (found: Resolved): boolean =>
    isVirtual(found.member) && (isOpen || samePackage(found.owner, owner));
  const nearest = resolveMember(type, member);
  if (nearest === undefined || overrides(nearest)) return nearest;

  // A namesake is in the way. Downwards, an override that is public opens the method to other packages.
  let selected = owner.isInterface ? undefined : called;
  const classes = type.lineage((above) => above !== owner && !above.isInterface);
  for (const below of classes.filter(({ isInterface }) => !isInterface).reverse()) {
    const found = declaredIn(below, member.key);
    if (found === undefined || !overrides(found)) continue;
    selected = found;
    isOpen ||= has(found.member, Access.PUBLIC | Access.PROTECTED);
  }
  return selected ?? interfaceMethod(type, member.key);
}

function declaredIn(owner: LinkedClass, key: string): Resolved | undefined {
  const member = owner.model.member(key);
  return member && { owner, member };
}

function declaredInClass(owner: LinkedClass, key: string): Resolved | undefined {
  return owner.isInterface ? undefined : declaredIn(owner, key);
}

function inheritable(owner: LinkedClass, key: string): Resolved | undefined {
  const found = owner.isInterface ? declaredIn(owner, key) : undefined;
  return found !== undefined && !has(found.member, Access.PRIVATE | Access.STATIC) ? found : undefined;
}

function bringsInterfaces(type: LinkedClass): LinkedClass | undefined {
  return type.isInterface || type.supertypes.length > 1 ? type : undefined;
}

/** An interface's superclass is Object, of which it has only the public instance methods. */
function superclassMethod(type: LinkedClass, key: string): Resolved | undefined {
  const found = type.superclass?.search(declaredInClass, key);
  return found !== undefined && (!type.isInterface || has(found.member, Access.PUBLIC)) ? found : undefined;
}

/** Of the maximally specific methods, one with a body is preferred. */
function interfaceMethod(type: LinkedClass, key: string): Resolved | undefined {
  if (type.search(inheritable, key) === undefined) return undefined;
  const start = type.search(bringsInterfaces) ?? type;
  const candidates = start.lineage().flatMap((owner) => inheritable(owner, key) ?? []);
  const isSpecific = ({ owner }: Resolved): boolean =>
    !candidates.some((other) => other.owner !== owner && other.owner.isSubtypeOf(owner.name));
  const [withBody, other] = candidates.filter(
    (found) => !has(found.member, Access.ABSTRACT) && isSpecific(found),
  );
  if (withBody !== undefined && other !== undefined) return { ...withBody, rival: other.owner };
  return withBody ?? candidates.find(({ member }) => has(member, Access.ABSTRACT)) ?? candidates[0];
}

/** `MethodHandle.invokeExact` and its kin match any descriptor (JVMS 2.9.3). */
function signaturePolymorphic(owner: LinkedClass, { name }: Signature): Resolved | undefined {
  if (owner.name !== "java/lang/invoke/MethodHandle" && owner.name !== "java/lang/invoke/VarHandle")
    return undefined;
  for (const member of owner.members.values()) {
    if (
      member.name === name &&
      has(member, Access.NATIVE) &&
      member.descriptor.startsWith("([Ljava/lang/Object;)")
    ) {
      return { owner, member };
    }
  }
  return undefined;
}
