// The combinations of access flags that a JVM refuses (JVMS 4.1, 4.5, 4.6). Each function gives a predicate, such as "is both
// abstract and final". Older class file versions are allowed more, because old compilers wrote more.
import * as Access from "../access.js";
import { Major } from "./check.js";

const VOLATILE = 0x40;
const TRANSIENT = 0x80;
const SUPER = 0x20;
const STRICT = 0x800;
const VISIBILITY = Access.PUBLIC | Access.PROTECTED | Access.PRIVATE;

const SHARED_NAMES: readonly (readonly [number, string])[] = [
  [Access.PRIVATE, "private"],
  [Access.PROTECTED, "protected"],
  [Access.STATIC, "static"],
  [Access.FINAL, "final"],
];
const FIELD_NAMES = new Map([
  ...SHARED_NAMES,
  [VOLATILE, "volatile"],
  [TRANSIENT, "transient"],
  [Access.ENUM, "an enum constant"],
]);
const METHOD_NAMES = new Map([
  ...SHARED_NAMES,
  [Access.SYNCHRONIZED, "synchronized"],
  [Access.BRIDGE, "a bridge"],
  [Access.NATIVE, "native"],
  [Access.ABSTRACT, "abstract"],
  [STRICT, "strictfp"],
]);

/** The lowest flag that is set among `barred`, in a sentence. */
function barring(
  flags: number,
  barred: number,
  names: ReadonlyMap<number, string>,
  role: string,
): string | undefined {
  const set = flags & barred;
  return set === 0 ? undefined : `is ${names.get(set & -set)}, which ${role} cannot be`;
}

function visibilityFault(flags: number): string | undefined {
  const set = flags & VISIBILITY;
  return (set & (set - 1)) === 0 ? undefined : "is more than one of public, protected and private";
}

export function classFlagsFault(flags: number, major: number): string | undefined {
  const isInterface = (flags & Access.INTERFACE) !== 0;
  const isAbstract = (flags & Access.ABSTRACT) !== 0 || (isInterface && major < Major.JAVA_6);
  if (isAbstract && flags & Access.FINAL) return "is both abstract and final";
  if (isInterface && !isAbstract) return "is an interface, but not abstract";
  if (major < Major.JAVA_5) return undefined;
  if (!isInterface) return flags & Access.ANNOTATION ? "is an annotation, but not an interface" : undefined;
  return flags & (SUPER | Access.ENUM) ? "is an interface with the flag ACC_SUPER or ACC_ENUM" : undefined;
}

export function fieldFlagsFault(flags: number, inInterface: boolean, major: number): string | undefined {
  if (!inInterface)
    return (
      visibilityFault(flags) ??
      barring(flags, flags & Access.FINAL ? VOLATILE : 0, FIELD_NAMES, "a final field")
    );
  const constant = Access.PUBLIC | Access.STATIC | Access.FINAL;
  if ((flags & constant) !== constant) return "is in an interface, but is not public, static and final";
  const barred =
    Access.PRIVATE | Access.PROTECTED | VOLATILE | TRANSIENT | (major >= Major.JAVA_5 ? Access.ENUM : 0);
  return barring(flags, barred, FIELD_NAMES, "a field of an interface");
}

export function methodFlagsFault(flags: number, isConstructor: boolean, major: number): string | undefined {
  const isModern = major >= Major.JAVA_5;
  const unbound = Access.STATIC | Access.FINAL | Access.NATIVE;
  if (isConstructor) {
    const barred = unbound | Access.SYNCHRONIZED | Access.ABSTRACT | (isModern ? Access.BRIDGE : 0);
    return visibilityFault(flags) ?? barring(flags, barred, METHOD_NAMES, "a constructor");
  }
  if ((flags & Access.ABSTRACT) === 0) return visibilityFault(flags);
  const barred = unbound | Access.PRIVATE | (isModern ? Access.SYNCHRONIZED | strictIn(major) : 0);
  return visibilityFault(flags) ?? barring(flags, barred, METHOD_NAMES, "an abstract method");
}

export function interfaceMethodFlagsFault(flags: number, major: number): string | undefined {
  const role = "a method of an interface";
  if (major < Major.JAVA_8) {
    if ((flags & Access.PUBLIC) === 0 || (flags & Access.ABSTRACT) === 0)
      return "is in an interface from before Java 8, but is not public and abstract";
    const later =
      major >= Major.JAVA_5 ? Access.PRIVATE | Access.PROTECTED | Access.SYNCHRONIZED | STRICT : 0;
    return barring(flags, Access.STATIC | Access.FINAL | Access.NATIVE | later, METHOD_NAMES, role);
  }
  if ((flags & (Access.PUBLIC | Access.PRIVATE)) === 0)
    return "is in an interface, but is neither public nor private";
  const barred = Access.PROTECTED | Access.FINAL | Access.SYNCHRONIZED | Access.NATIVE;
  return barring(flags, barred, METHOD_NAMES, role) ?? methodFlagsFault(flags, false, major);
}

/** The flag lost its meaning with Java 17. */
function strictIn(major: number): number {
  return major < Major.JAVA_17 ? STRICT : 0;
}
