import { cached } from "../../collections.js";
import { bind } from "./bind.js";
import { ANY_CAUSE, unknownThrown } from "./exceptions.js";
import { fromAbsentLibrary } from "./fields.js";
import { isJdkName, modelOf } from "./jdk/index.js";
import { ENUM } from "./jdk/types.js";
import { isAbsent } from "./links.js";
import type { Call } from "./machine.js";
import { runMethod } from "./memos.js";
import type { MethodCode } from "./methods.js";
import { notFollowed } from "./not-followed.js";
import { type Outcome, returning } from "./outcome.js";
import { DATA, defer, dependsOnData, isData, loseAll, objectIn, type Slot, type Value } from "./values.js";
import { ASKED_ENVIRONMENT, holdsFrom, unknownAfter } from "./work.js";

/** A method that is given data, and no name to look up, is followed only this deep and up to this size. */
const MOST_DATA_CALLS = 2;
const LONGEST_WITH_DATA = 400;

/** A class loader is no data, and neither is the receiver of a method that is given a name. */
function hasData({ machine, method }: Call, given: readonly Slot[]): boolean {
  const { parameters } = machine.methods.typeOf(method.descriptor);
  const first = given.length - parameters.length;
  return given.some((slot, index) => {
    if (index < first) return dependsOnData(slot) && !given.some(({ kind }) => kind === "string");
    return dependsOnData(slot) && parameters[index - first] !== "Ljava/lang/ClassLoader;";
  });
}

/** Interprets the method that is called. It is `undefined` where that cannot be done or is not worth it. */
export function follow(call: Call, isNeeded = false): Outcome | undefined {
  const { machine } = call;
  const receiver = call.dispatch === "virtual" ? machine.settle(call.given[0] ?? DATA) : undefined;
  const given = receiver === undefined ? call.given : [receiver, ...call.given.slice(1)];
  const bound = bind(call, objectIn(receiver));
  if (bound === undefined) return withoutCode({ ...call, given }, receiver);
  const { code, mayBeOverridden } = bound;
  const takesData =
    given.some(dependsOnData) && !given.some(({ kind }) => kind === "string" || kind === "class");
  const isTooFar = call.dataCalls >= MOST_DATA_CALLS || code.info.codeLength > LONGEST_WITH_DATA;
  if (takesData && isTooFar && !isNeeded) return undefined;
  // A method may parse a text by calling itself for the rest.
  const mayRecur =
    !given.some(dependsOnData) && given.some(({ kind }) => kind === "string" || kind === "deferred");
  if (machine.running.has(code.info) && !mayRecur) return undefined;
  const site = {
    ...call,
    given,
    dataCalls: call.dataCalls + Number(takesData),
    hasData: hasData(call, given),
  };
  const { value, asked } = machine.remember(() => machine.bounded(() => runOnce(site, code)));
  if (value === undefined) {
    const unknown = given.some(dependsOnData) ? DATA : unknownAfter(asked);
    return isNeeded ? undefined : { ...notFollowed(call), result: unknown };
  }
  if (!mayBeOverridden) return value;
  // A method that asks about the environment is not one that subclasses answer differently.
  const result = defer(given, () => {
    const settled = machine.remember(() => machine.settle(value.result ?? DATA));
    return ((asked | settled.asked) & ASKED_ENVIRONMENT) === 0 ? DATA : settled.value;
  });
  return { ...notFollowed(call), result };
}

/** A method of an absent library, or one that an enum inherits from the JDK. */
function withoutCode(call: Call, receiver: Value | undefined): Outcome | undefined {
  const { machine, given, method } = call;
  if (isJdkName(call.owner)) return undefined;
  const inherited = receiver && modelOf(ENUM, method.name === "toString" ? "name" : method.name);
  if (inherited && machine.find(call.entry, call.owner)?.isSubtypeOf(ENUM)) return inherited(call);
  if (given.some(isData) || method.descriptor.endsWith("V") || !isAbsent(call, call.owner)) return undefined;
  loseAll(given);
  const result = defer(given, () =>
    machine.settleAll(given).some(isData) ? DATA : fromAbsentLibrary(machine),
  );
  return returning(result, unknownThrown(ANY_CAUSE));
}

/** A method that is given only data and plain constants ends the same way each time. */
function runOnce(call: Call, code: MethodCode): Outcome {
  const { machine, given } = call;
  const keys = given.map(keyOf);
  if (keys.includes(undefined) || machine.statics.get(code.entry)?.isDone === false)
    return machine.run(call, code, given);
  const key = JSON.stringify([call.watched, call.dataCalls, call.way.isOffDefault, keys]);
  const outcomes = cached(machine.outcomes, code.info, () => new Map<string, never>());
  const shared = cached(machine.methods.outcomes, code.info, () => new Map<string, never>());
  const lasting = shared.get(key);
  const known = outcomes.get(key) ?? (lasting && lasting.from <= machine.java ? lasting : undefined);
  if (known !== undefined) return machine.recall(known);
  const outcome = machine.remember(() => runMethod(call, code));
  const { result } = outcome.value;
  // An object or a deferred value belongs to the machine that made it.
  const from =
    result?.kind === "object" || result?.kind === "deferred"
      ? undefined
      : holdsFrom(machine.java, outcome.asked);
  if (from !== undefined) shared.set(key, { ...outcome, from });
  else if (!objectIn(result)?.isInUse) outcomes.set(key, outcome);
  return outcome.value;
}

function keyOf(slot: Slot): string | number | undefined {
  if (slot === DATA) return "";
  if (slot.kind === "deferred" || slot.kind === "unknown" || slot.byDefault) return undefined;
  if (slot.kind === "number" || slot.kind === "string") return `${slot.kind} ${slot.value}`;
  return slot.kind === "class" ? `class ${slot.name}` : slot.kind === "null" ? "null" : undefined;
}
