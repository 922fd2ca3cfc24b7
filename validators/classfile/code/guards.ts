import { u1, u2 } from "../../bytes.js";
import type { Signature } from "../class-model.js";
import { typesIn } from "../descriptors.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { codeEnd, constantOf, endsFlow, handlersOf, jumpTargets, nextInstruction } from "./instructions.js";
import * as Op from "./opcodes.js";

const LINKAGE_ERRORS = new Set([
  "java/lang/LinkageError",
  "java/lang/NoClassDefFoundError",
  "java/lang/IncompatibleClassChangeError",
  "java/lang/NoSuchMethodError",
  "java/lang/NoSuchFieldError",
]);
const ALL_ERRORS = new Set(["java/lang/Throwable", "java/lang/Error"]);
const OTHER_LINKAGE_ERRORS = new Set([
  "java/lang/AbstractMethodError",
  "java/lang/IllegalAccessError",
  "java/lang/UnsupportedClassVersionError",
]);

/** A stretch of a method in which its author expects a link to fail on some Java. The places are offsets in the class. */
export interface Guard {
  readonly start: number;
  readonly end: number;
}

/** Widens what counts as a guard, for code that is judged by whether it runs. */
export interface GuardSigns {
  /** Whether a handler for all errors counts, unless it throws again. */
  readonly catchAll: boolean;
  /** Whether a static field is final, so that a test of it is a test of the environment. */
  isConstant(owner: string, field: Signature): boolean;
}

/** The stretches that catch linkage errors by name, and with `signs` those that run only after a test of the environment. */
export function guardsOf(layout: ClassLayout, method: MemberInfo, signs?: GuardSigns): Guard[] {
  const { bytes, pool } = layout;
  const handlers = handlersOf(bytes, method).filter(({ caught, target }) => {
    const name = pool.tag(caught) === Tag.CLASS ? pool.name(caught) : "";
    if (LINKAGE_ERRORS.has(name) || (signs !== undefined && OTHER_LINKAGE_ERRORS.has(name))) return true;
    return signs?.catchAll === true && ALL_ERRORS.has(name) && !rethrows(layout, method, target);
  });
  return signs === undefined ? handlers : [...handlers, ...testedStretches(layout, method, signs)];
}

/** Whether the code from `start` on runs straight into a `throw`. */
function rethrows(layout: ClassLayout, method: MemberInfo, start: number): boolean {
  const { bytes } = layout;
  let at = start;
  while (at < codeEnd(method) && !endsFlow(u1(bytes, at))) at = nextInstruction(bytes, at, method);
  layout.spend(at - start);
  return bytes[at] === Op.ATHROW;
}

/**
 * Finds both arms of each test that depends on nothing but constants, static final fields and what static methods make of
 * those, such as `if (javaVersion() >= 9)` or `if (JACKSON_PRESENT)`.
 */
function testedStretches(layout: ClassLayout, method: MemberInfo, signs: GuardSigns): Guard[] {
  const { bytes } = layout;
  const stretches: Guard[] = [];
  // This many values on top of the stack do not depend on the method's arguments.
  let fixed = 0;
  const probes: number[] = [];
  for (let at = method.code; at < codeEnd(method); at = nextInstruction(bytes, at, method)) {
    const opcode = bytes[at] as number;
    if (opcode === Op.GETSTATIC) probes.push(constantOf(bytes, at));
    if (opcode === Op.GETSTATIC || (opcode > Op.NOP && opcode <= Op.LDC_W)) fixed++;
    else if (
      opcode === Op.INVOKESTATIC ||
      (fixed > 0 && opcode >= Op.INVOKEVIRTUAL && opcode <= Op.INVOKEINTERFACE)
    )
      fixed = afterCall(layout, opcode, constantOf(bytes, at), fixed);
    else {
      const operands = opcode >= Op.IF_ICMPEQ && opcode <= Op.IF_ACMPNE ? 2 : 1;
      const isTest =
        (opcode >= Op.IFEQ && opcode <= Op.IF_ACMPNE) || opcode === Op.IFNULL || opcode === Op.IFNONNULL;
      if (isTest && fixed >= operands && probes.every((field) => isConstantField(layout, field, signs)))
        stretches.push(armsOf(layout, method, at));
      fixed = 0;
    }
    if (fixed === 0 && probes.length > 0) probes.length = 0;
  }
  return stretches;
}

function afterCall(layout: ClassLayout, opcode: number, index: number, fixed: number): number {
  const { pool } = layout;
  if (!Tag.isMember(pool.tag(index))) return 0;
  const descriptor = pool.descriptor(index);
  if (descriptor.endsWith(")V")) return 0;
  if (fixed === 0) return descriptor.startsWith("()") ? 1 : 0;
  layout.spend(32 * descriptor.length);
  const taken = typesIn(descriptor).length - (opcode === Op.INVOKESTATIC ? 1 : 0);
  return taken > fixed ? 0 : fixed - taken + 1;
}

function isConstantField({ pool }: ClassLayout, index: number, signs: GuardSigns): boolean {
  return (
    pool.tag(index) === Tag.FIELD && signs.isConstant(pool.name(pool.first(index)), pool.signature(index))
  );
}

/** The first arm may end by jumping over a second one, or by returning, which makes the rest of the method the second. */
function armsOf(layout: ClassLayout, method: MemberInfo, test: number): Guard {
  const { bytes } = layout;
  const [target = test] = jumpTargets(bytes, test, method);
  let last = test;
  for (let at = test; at < Math.min(target, codeEnd(method)); at = nextInstruction(bytes, at, method))
    last = at;
  layout.spend(last - test);
  const opcode = bytes[last] as number;
  if (opcode >= Op.IRETURN && opcode <= Op.RETURN) return { start: test, end: codeEnd(method) };
  return {
    start: test,
    end: Math.max(target, opcode === Op.GOTO ? last + ((u2(bytes, last + 1) << 16) >> 16) : 0),
  };
}
