import { exitsJvm } from "../../classfile/code/bytecode.js";
import { bind } from "./bind.js";
import { IS_BEAN } from "./fields.js";
import { follow } from "./follow.js";
import { isJdkName, modelOf } from "./jdk/index.js";
import { typeOf } from "./jdk/types.js";
import type { Call, Model } from "./machine.js";
import { notFollowed } from "./not-followed.js";
import { DONE, EXITS, type Outcome } from "./outcome.js";
import { DATA, defer, dependsOnData, derivedFrom, type HeapObject, objectIn, type Slot } from "./values.js";

/** A method of this size that takes a boolean may be a check that throws. */
const LONGEST_CHECK = 64;

/** How a call ends. Unless its effects or its exceptions matter now, its result is deferred. */
export function invoke(call: Call): Outcome {
  const { machine, given, method } = call;
  if (exitsJvm(call.owner, method)) return EXITS;
  const receiver = call.dispatch === "static" ? undefined : given[0];
  // A probe is worth the cost of working out its receiver.
  if (receiver?.kind === "deferred" && call.watched !== "nothing" && !call.hasData && !receiver.takesData)
    return invoke({ ...call, given: [machine.settle(receiver), ...given.slice(1)] });
  const object = objectIn(receiver);
  if (object?.lambda?.name === method.name) return callLambda(call, object);
  const model = modelOf(call.owner, method.name) ?? modelFor(call);
  const modelled = model?.(call);
  if (modelled !== undefined) return modelled;
  if (method.name === "<init>") return callConstructor(call, object);

  const isJdk = isJdkName(call.owner);
  const mayRunJar = call.dispatch === "virtual" && receiver !== DATA;
  if (isJdk && !mayRunJar) return notFollowed(call);
  if (isUrgent(call)) return follow(call) ?? notFollowed(call);
  const outcome = notFollowed(call);
  if (method.descriptor.endsWith("V")) return outcome;
  // The bound on steps is that of whatever settles the result.
  return { ...outcome, result: defer(given, () => resultOf({ ...call, machine, watched: "nothing" })) };
}

/** The model for a call that names a supertype of its receiver, such as `Object.equals` or `CharSequence.length`. */
function modelFor({ dispatch, given: [receiver], method }: Call): Model | undefined {
  if (dispatch !== "virtual" || receiver === undefined || receiver.kind === "deferred") return undefined;
  if (receiver.kind === "unknown")
    return receiver === DATA ? undefined : modelOf("java/lang/Number", method.name);
  return modelOf(receiver.kind === "number" ? "java/lang/Number" : (typeOf(receiver) ?? ""), method.name);
}

function isUrgent(call: Call): boolean {
  const { given, method, machine, entry } = call;
  // Working out a receiver, such as a logger, costs much and seldom tells anything.
  if (call.dispatch === "virtual" && given[0]?.kind === "deferred" && !call.owner.endsWith("$")) return false;
  if (isWatchedProbe(call) || given.some((slot) => objectIn(slot)?.isInUse)) return true;
  const isInitializing = call.owner === entry.className && machine.statics.get(entry)?.isDone === false;
  if (isInitializing && call.dispatch === "static") {
    const own = entry.readableClass()?.member(method);
    if (machine.methods.writers.servesInitializer(entry, own)) return true;
  }
  // A method without a result may be there to throw: `requireJava(11)`, or `checkState(isLinux())`.
  if (!method.descriptor.endsWith("V") || call.dispatch === "virtual") return false;
  if (method.descriptor.startsWith("(Z")) return given[0] !== DATA && sizeOf(call) <= LONGEST_CHECK;
  return given.every(
    (slot, index) =>
      slot.kind === "number" || slot.kind === "string" || (index === 0 && call.dispatch === "special"),
  );
}

/** Whether a handler waits for what the call throws, and that may be known because it does not just depend on data. */
function isWatchedProbe(call: Call): boolean {
  const { watched, given, dispatch } = call;
  if (watched === "nothing") return false;
  // A helper may look up a member by constants, and use it on data.
  if (watched === "members" && bind(call, undefined)?.code.info.exceptions) return true;
  const passed = given.slice(dispatch === "static" ? 0 : 1);
  return !passed.some(dependsOnData) || passed.some(({ kind }) => kind === "string" || kind === "class");
}

function sizeOf(call: Call): number {
  return bind(call, undefined)?.code.info.codeLength ?? Infinity;
}

function resultOf(call: Call): Slot {
  const { machine, given } = call;
  if (call.dispatch !== "virtual" || given[0]?.kind !== "deferred") return follow(call)?.result ?? DATA;
  const receiver = machine.settle(given[0]);
  const result = invoke({ ...call, given: [receiver, ...given.slice(1)] }).result ?? DATA;
  return derivedFrom([receiver], machine.settle(result));
}

function callLambda(call: Call, { lambda }: HeapObject): Outcome {
  if (lambda === undefined) return notFollowed(call);
  const given = [...lambda.captured, ...call.given.slice(1)];
  call.machine.spend(given.length);
  return (
    call.machine.bounded(() => invoke({ ...call, ...lambda.target, entry: lambda.maker, given })) ??
    notFollowed(call)
  );
}

/** A constructor runs when a field of its object is read, unless it is needed sooner. */
function callConstructor(call: Call, object: HeapObject | undefined): Outcome {
  const { machine, entry, given } = call;
  if (call.owner === "java/lang/Object") return DONE;
  if (isJdkName(call.owner)) return notFollowed(call);
  if (object?.type === call.owner && given.length === 1) object.with(IS_BEAN, DATA);
  if (object === undefined) return (isWatchedProbe(call) ? follow(call) : undefined) ?? notFollowed(call);
  const run = (watched: Call["watched"]): Outcome | undefined => {
    let outcome: Outcome | undefined;
    try {
      object.asked |= machine.remember(() => (outcome = follow({ ...call, watched }, true))).asked;
    } finally {
      if (outcome === undefined && object.type === call.owner) object.forget();
    }
    return outcome;
  };
  // It is `this(…)` or `super(…)`, or makes a singleton that may store itself in a static field.
  const isInner = object.type !== call.owner || object.type === entry.className;
  if (isInner || isWatchedProbe(call) || given.some((slot) => objectIn(slot)?.isInUse))
    return run(call.watched) ?? notFollowed(call);
  object.construct = () => void run("nothing");
  return notFollowed(call);
}
