import {
  Access,
  has,
  isConstructor,
  isMethod,
  isVirtual,
  type Member,
  type Signature,
} from "../classfile/class-model.js";
import { type LinkedClass, samePackage } from "./linked-class.js";

export interface Resolved {
  readonly owner: LinkedClass;
  readonly member: Member;
  /** Another interface with a default method that is just as specific, so that a call can select neither. */
  readonly rival?: LinkedClass;
}

/** Finds a field or method as a JVM does (JVMS 5.4.3.2 to 5.4.3.4), without checking access. */
export function resolveMember(type: LinkedClass, wanted: Signature): Resolved | undefined {
  const declared = declaredIn(type, wanted);
  if (declared !== undefined || isConstructor(wanted)) return declared;
  if (!isMethod(wanted)) return type.search(declaredIn, wanted);
  return (
    signaturePolymorphic(type, wanted) ??
    (type.isShallow ? inheritedMethod(type, wanted) : type.once(inheritedMethod, wanted))
  );
}

function inheritedMethod(type: LinkedClass, wanted: Signature): Resolved | undefined {
  return superclassMethod(type, wanted) ?? interfaceMethod(type, wanted);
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
    const found = declaredIn(below, member);
    if (found === undefined || !overrides(found)) continue;
    selected = found;
    isOpen ||= has(found.member, Access.PUBLIC | Access.PROTECTED);
  }
  return selected ?? interfaceMethod(type, member);
}

function declaredIn(owner: LinkedClass, wanted: Signature): Resolved | undefined {
  const member = owner.model.member(wanted);
  return member && { owner, member };
}

function declaredInClass(owner: LinkedClass, wanted: Signature): Resolved | undefined {
  return owner.isInterface ? undefined : declaredIn(owner, wanted);
}

function inheritable(owner: LinkedClass, wanted: Signature): Resolved | undefined {
  const found = owner.isInterface ? declaredIn(owner, wanted) : undefined;
  return found !== undefined && !has(found.member, Access.PRIVATE | Access.STATIC) ? found : undefined;
}

function bringsInterfaces(type: LinkedClass): LinkedClass | undefined {
  return type.isInterface || type.supertypes.length > 1 ? type : undefined;
}

/** An interface's superclass is Object, of which it has only the public instance methods. */
function superclassMethod(type: LinkedClass, wanted: Signature): Resolved | undefined {
  const found = type.superclass?.search(declaredInClass, wanted);
  return found !== undefined && (!type.isInterface || has(found.member, Access.PUBLIC)) ? found : undefined;
}

/** Of the maximally specific methods, one with a body is preferred. */
function interfaceMethod(type: LinkedClass, wanted: Signature): Resolved | undefined {
  if (type.search(inheritable, wanted) === undefined) return undefined;
  const start = type.search(bringsInterfaces) ?? type;
  const candidates = start.lineage().flatMap((owner) => inheritable(owner, wanted) ?? []);
  const isSpecific = ({ owner }: Resolved): boolean =>
    !candidates.some((other) => other.owner !== owner && other.owner.isSubtypeOf(owner.name));
  const [withBody, other] = candidates.filter(
    (found) => !has(found.member, Access.ABSTRACT) && isSpecific(found),
  );
  if (withBody !== undefined && other !== undefined) return { ...withBody, rival: other.owner };
  return withBody ?? candidates.find(({ member }) => has(member, Access.ABSTRACT)) ?? candidates[0];
}

/** `MethodHandle.invokeExact` and its kin match any descriptor (JVMS 2.9.3). */
function signaturePolymorphic(owner: LinkedClass, wanted: Signature): Resolved | undefined {
  if (owner.entry !== undefined) return undefined;
  if (owner.name !== "java/lang/invoke/MethodHandle" && owner.name !== "java/lang/invoke/VarHandle")
    return undefined;
  for (const member of owner.members) {
    if (
      member.name === wanted.name &&
      has(member, Access.NATIVE) &&
      member.descriptor.startsWith("([Ljava/lang/Object;)")
    ) {
      return { owner, member };
    }
  }
  return undefined;
}
