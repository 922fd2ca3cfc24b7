import { u2 } from "../../bytes.js";
import { clipped } from "../../wording.js";
import * as Access from "../access.js";
import { formatErrorOf } from "../format-error.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import { FormatCheck, type FormatFault, Major } from "./check.js";
import { checkClassAttributes, MODULE_FLAG } from "./class-attributes.js";
import { checkConstants } from "./constants.js";
import { classFlagsFault } from "./flags.js";
import { checkFields, checkMethods } from "./members.js";

export type { FormatFault };

const OBJECT = "java/lang/Object";

/**
 * The format checks of JVMS 4.8, as HotSpot makes them when an application's class loader defines a class. It gives the first
 * fault that every Java refuses, or else those that some do. A module descriptor is no class, and is not for this function.
 * `repeated` is the first member that has the signature of an earlier one.
 */
export function findFormatFaults(
  layout: ClassLayout,
  repeated: MemberInfo | undefined,
): readonly FormatFault[] {
  const check = new FormatCheck(layout);
  const flags = u2(layout.bytes, layout.pool.end);
  if (flags & MODULE_FLAG && check.major >= Major.JAVA_9)
    return [{ message: "it has the flag of a module descriptor", throws: "NoClassDefFoundError" }];
  try {
    const isInterface = (flags & Access.INTERFACE) !== 0;
    checkConstants(check);
    const fault = classFlagsFault(flags, check.major);
    if (fault !== undefined) check.refuse(`it ${fault}`);
    checkHierarchy(check, isInterface);
    checkFields(check, isInterface);
    checkMethods(check, isInterface);
    if (repeated !== undefined)
      check.refuse(`it declares ${clipped(repeated.name)} twice with one descriptor`);
    checkClassAttributes(check, flags);
    return check.faults;
  } catch (error) {
    return [{ message: formatErrorOf(error).message }];
  }
}

function checkHierarchy(check: FormatCheck, isInterface: boolean): void {
  const { bytes, pool } = check;
  const nameAt = (at: number): string => {
    const name = pool.name(u2(bytes, at));
    return name.startsWith("[")
      ? check.refuse(`it has the array ${clipped(name)} as itself or as a supertype`)
      : name;
  };
  // After the flags come this_class, super_class and the interfaces.
  const name = nameAt(pool.end + 2);
  const superclass = u2(bytes, pool.end + 4) === 0 ? undefined : nameAt(pool.end + 4);
  if (superclass === undefined && name !== OBJECT) check.refuse("it has no superclass");
  if (isInterface && superclass !== OBJECT)
    check.refuse("it is an interface, but its superclass is not java.lang.Object");

  const interfaces = new Set<string>();
  for (let at = pool.end + 8; at < check.layout.fields; at += 2) {
    const next = nameAt(at);
    if (interfaces.has(next)) check.refuse(`it implements ${clipped(next)} twice`);
    interfaces.add(next);
  }
}
