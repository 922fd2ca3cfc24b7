import { Access, has, packageOf } from "../../../classfile/class-model.js";
import { simpleName } from "../../../classfile/spelling.js";
import { knownReleases } from "../../../model/jdk-api.js";
import { isSubtype } from "../exceptions.js";
import { newObject } from "../heap.js";
import { isInJdk, isSupplied, load, perhapsThrowing } from "../links.js";
import type { Call, Model, Models } from "../machine.js";
import { type Outcome, returning, throwing } from "../outcome.js";
import {
  classOf,
  DATA,
  derivedFrom,
  ENVIRONMENT,
  NULL,
  numberIn,
  objectIn,
  type Slot,
  stringOf,
  textIn,
  type Value,
} from "../values.js";
import { CERTAIN, OFF_DEFAULT } from "../ways.js";
import { ASKED_EARLIER, ASKED_ENVIRONMENT } from "../work.js";
import { pure } from "./pure.js";
import { desiredAssertionStatus } from "./system.js";

const NOT_FOUND = "java/lang/ClassNotFoundException";

/** An outcome that rests on values which hold only by default could also be the opposite one. */
export function restingOn(values: readonly Value[], outcome: Outcome, failure: string): Outcome {
  if (!values.some((value) => value.kind !== "unknown" && value.byDefault)) return outcome;
  if (outcome.result === undefined) return { ...outcome, result: DATA, condition: OFF_DEFAULT };
  const result = outcome.result.kind === "deferred" ? outcome.result : derivedFrom(values, outcome.result);
  return { ...outcome, result, thrown: [...outcome.thrown, { type: failure, condition: OFF_DEFAULT }] };
}

/** Any loader is taken for that of the class which asks, except one that the code has just made. */
function findClass(
  call: Call,
  slot: Slot | undefined,
  loader: Slot | undefined,
  initializes: boolean,
): Outcome | undefined {
  const { machine, entry } = call;
  const value = machine.settle(slot ?? DATA);
  if (value.kind === "unknown" && value.source === "environment")
    return perhapsThrowing(NOT_FOUND, ENVIRONMENT);
  const text = textIn(value);
  if (text === undefined || text.startsWith("[") || objectIn(loader) !== undefined) return undefined;
  machine.asked |= ASKED_ENVIRONMENT | ASKED_EARLIER;
  const name = text.replaceAll(".", "/");
  const type = text.includes("/") ? undefined : machine.find(entry, name);
  let outcome: Outcome;
  if (type !== undefined) outcome = load(call, type, initializes);
  else if (isInJdk(call, name)) outcome = returning(DATA);
  // The index of the JDK has only its public classes.
  else if (isSupplied(call, name) || mayBeHidden(call, name)) outcome = perhapsThrowing(NOT_FOUND);
  else outcome = throwing(NOT_FOUND);
  return restingOn(
    [value],
    { ...outcome, result: outcome.result && classOf(name), isLookUp: true },
    NOT_FOUND,
  );
}

/**
 * Whether it may be a class that is not public, in a package of the JDK. One that another Java has as API is not.
 * Nor is `javax.xml.bind$Binder`, which code tries when it takes the last dot of a name for the start of a nested class.
 */
function mayBeHidden({ machine }: Call, name: string): boolean {
  const { jdk } = machine.environment;
  if (!jdk.hasPackage(packageOf(name), machine.indexed) || /^[a-z]/.test(simpleName(name))) return false;
  return !knownReleases(jdk).some(
    (java) => jdk.classAt(name, java) !== undefined || jdk.hasInternalClass(name, java),
  );
}

export const loadClass: Model = (call) =>
  call.dispatch === "virtual" && call.given.length === 2
    ? findClass(call, call.given[1], call.given[0], false)
    : undefined;

export const findInLookup: Model = (call) => findClass(call, call.given[1], undefined, false);

function findResource(call: Call, folder: string): Outcome | undefined {
  const { machine, entry, way } = call;
  const value = machine.settle(call.given.at(-1) ?? DATA);
  const text = textIn(value);
  if (text === undefined) return undefined;
  machine.asked |= ASKED_ENVIRONMENT;
  const path = text.startsWith("/") && call.owner === "java/lang/Class" ? text.slice(1) : folder + text;
  const isClass = path.endsWith(".class");
  const found = isClass
    ? findClass(call, stringOf(path.slice(0, -6).replaceAll("/", ".")), undefined, false)
    : undefined;
  const isThere = found
    ? found.condition === CERTAIN
      ? found.thrown[0]?.type !== NOT_FOUND
      : undefined
    : machine.environment.hasResource(entry, path);
  if (isThere === undefined) return returning(ENVIRONMENT);
  const resource = Object.assign(newObject("java/lang/Object", way), { isExact: false });
  return returning(derivedFrom([value], isThere ? resource.value : NULL));
}

const resourceOfLoader: Model = (call) =>
  objectIn(call.given.at(-2)) === undefined ? findResource(call, "") : undefined;

const resourceOfClass: Model = (call) => {
  const [type, name] = call.machine.settleAll(call.given);
  if (type?.kind === "class") return findResource(call, type.name.slice(0, type.name.lastIndexOf("/") + 1));
  return textIn(name)?.startsWith("/") ? findResource(call, "") : undefined;
};

export const CLASS_LOADERS: Models = {
  loadClass,
  getResource: resourceOfLoader,
  getResourceAsStream: resourceOfLoader,
  getSystemResource: resourceOfLoader,
  getSystemResourceAsStream: resourceOfLoader,
};

export const CLASSES: Models = {
  forName(call) {
    const [name, initializes, loader] = call.given;
    if (call.given.length === 2) return undefined;
    return findClass(
      call,
      name,
      loader,
      initializes === undefined || numberIn(call.machine.settle(initializes)) === 1,
    );
  },
  getName: pure(([type]) => (type?.kind === "class" ? type.name.replaceAll("/", ".") : undefined)),
  getClassLoader: () => returning(DATA),
  isInterface: pure(([type], { machine, entry }) => {
    const found = type?.kind === "class" ? machine.find(entry, type.name) : undefined;
    return found && has(found, Access.INTERFACE);
  }),
  isAssignableFrom: pure(([wanted, type], call) => {
    if (wanted?.kind !== "class" || type?.kind !== "class") return undefined;
    call.machine.asked |= ASKED_ENVIRONMENT;
    const found = call.machine.find(call.entry, type.name);
    return isSubtype(call, type.name, wanted.name) || (found?.open === false ? false : undefined);
  }),
  cast: ({ given: [, value = DATA] }) => returning(value),
  desiredAssertionStatus,
  getResource: resourceOfClass,
  getResourceAsStream: resourceOfClass,
};
