import { Access, has, packageOf, signatureOf } from "../../../classfile/class-model.js";
import { UNEXPECTED, wrapping } from "../exceptions.js";
import { newObject } from "../heap.js";
import { perhapsThrowing } from "../links.js";
import type { Call, Model, Models } from "../machine.js";
import { DONE, type Outcome, returning, throwing } from "../outcome.js";
import {
  DATA,
  defer,
  ENVIRONMENT,
  isData,
  type LookedUpMember,
  loseAll,
  type Slot,
  type Value,
} from "../values.js";
import { ASKED_ENVIRONMENT, ASKED_JAVA } from "../work.js";
import { restingOn } from "./classes.js";
import { listed } from "./members.js";
import { pure } from "./pure.js";

/** From this Java on, reflection cannot open a member of the JDK (JEP 396), except in these packages (JEP 260). */
const ENCAPSULATED_SINCE = 16;
const OPEN_PACKAGES = new Set(["sun/misc", "sun/reflect"]);

/** Calls a method that was looked up. `given` has a receiver even for a static method if `hasReceiver` says so. */
function callMember(
  call: Call,
  given: readonly Slot[] | undefined,
  hasReceiver: boolean,
): Outcome | undefined {
  const { machine } = call;
  const [slot = DATA] = call.given;
  if (slot.kind === "deferred" && call.watched === "nothing") {
    const later = (): Slot =>
      callMember({ ...call, given: [machine.settle(slot)] }, given, hasReceiver)?.result ?? DATA;
    loseAll(given ?? []);
    return returning(defer(given ?? [DATA], later));
  }
  const member = machine.settle(slot);
  if (member.kind === "unknown")
    return isData(member) || given?.some(isData) ? undefined : returning(ENVIRONMENT, UNEXPECTED);
  if (member.kind !== "member" || given === undefined) return undefined;
  const { declared, owner, name } = member;
  if (declared === undefined || !declared.descriptor.startsWith("(") || name === "<init>")
    return given.some(isData)
      ? undefined
      : returning(name === "<init>" ? instanceOf(call, owner) : ENVIRONMENT, UNEXPECTED);
  const isStatic = has(declared, Access.STATIC);
  const method = signatureOf(name, declared.descriptor);
  const passed = isStatic && hasReceiver ? given.slice(1) : given;
  const outcome = machine.invoke({
    ...call,
    owner,
    method,
    dispatch: isStatic ? "static" : "virtual",
    given: passed,
  });
  // A probe that is given no data is not expected to fail.
  if (passed.some(isData)) return outcome;
  return {
    ...outcome,
    thrown: outcome.thrown.flatMap((thrown) => (thrown.type === undefined ? UNEXPECTED : thrown)),
  };
}

function instanceOf({ way }: Call, type: string): Value {
  const object = newObject(type, way);
  object.forget();
  return object.value;
}

export const newInstance: Model = (call) => {
  const made = call.machine.settle(call.given[0] ?? DATA);
  loseAll(call.given);
  const type = made.kind === "class" ? made.name : made.kind === "member" ? made.owner : undefined;
  return type === undefined
    ? undefined
    : restingOn([made], returning(instanceOf(call, type), UNEXPECTED), "java/lang/InstantiationException");
};

/** Whether the JDK lets the member be opened. It is `undefined` where that is not known. */
function mayOpen({ machine, entry }: Call, { owner, declared }: LookedUpMember): boolean | undefined {
  const { jdk, jvm } = machine.environment;
  machine.asked |= ASKED_JAVA | ASKED_ENVIRONMENT;
  const name = packageOf(owner);
  const module = jdk.moduleOfPackage(name, machine.indexed);
  if (machine.java < ENCAPSULATED_SINCE || module === undefined || machine.find(entry, owner)?.entry)
    return true;
  if (OPEN_PACKAGES.has(name) || jvm.addOpens.has(`${module.name}/${name}`)) return true;
  const isExported = module.exports.get(name)?.length === 0 || jvm.addExports.has(`${module.name}/${name}`);
  if (declared !== undefined) return isExported && has(declared, Access.PUBLIC);
  return isExported && machine.find(entry, owner) === undefined ? undefined : false;
}

export const ACCESSIBLE: Models = {
  setAccessible(call) {
    const member = call.watched === "nothing" ? DATA : call.machine.settle(call.given[0] ?? DATA);
    if (member.kind !== "member") return undefined;
    const isOpen = mayOpen(call, member);
    const failure = "java/lang/reflect/InaccessibleObjectException";
    return isOpen ? DONE : isOpen === false ? throwing(failure, true) : perhapsThrowing(failure, DATA, true);
  },
  trySetAccessible: pure(([member], call) =>
    member?.kind === "member" ? (mayOpen(call, member) ?? ENVIRONMENT) : undefined,
  ),
};

export const METHODS: Models = {
  ...ACCESSIBLE,
  invoke(call) {
    const rest = listed(call, call.given[2]);
    const outcome = callMember(call, rest && [call.given[1] ?? DATA, ...rest], true);
    return outcome && wrapping(outcome, "java/lang/reflect/InvocationTargetException");
  },
};

const readMember: Model = (call) => {
  const { machine, given } = call;
  if (given.some(isData)) return undefined;
  const read = (): Slot => {
    const field = machine.settle(given[0] ?? DATA);
    if (field.kind !== "member") return field.kind === "unknown" ? field : DATA;
    if (field.name === "theUnsafe") return instanceOf(call, field.owner);
    if (field.declared === undefined) return ENVIRONMENT;
    const { descriptor } = field.declared;
    return has(field.declared, Access.STATIC)
      ? machine.readStatic(call, field.owner, signatureOf(field.name, descriptor))
      : DATA;
  };
  return returning(defer(given, read), UNEXPECTED);
};

export const FIELDS: Models = { ...ACCESSIBLE, get: readMember, getInt: readMember, getBoolean: readMember };

const callHandle: Model = (call) => callMember(call, call.given.slice(1), false);

export const HANDLES: Models = {
  invoke: callHandle,
  invokeExact: callHandle,
  invokeWithArguments: (call) => callMember(call, listed(call, call.given[1]), false),
};
