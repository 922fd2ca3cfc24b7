import { signatureOf } from "../../../classfile/class-model.js";
import { whenSettled } from "../arithmetic.js";
import { isSubtype, wrapping } from "../exceptions.js";
import { arrayOf, newObject } from "../heap.js";
import type { Call, Machine, Model, Models } from "../machine.js";
import { returning } from "../outcome.js";
import {
  byDefault,
  DATA,
  derivedFrom,
  ENVIRONMENT,
  NULL,
  numberIn,
  numberOf,
  objectIn,
  ofVersion,
  type Slot,
  stringOf,
  textIn,
  unknownAmong,
  type Value,
} from "../values.js";
import { ASKED_ENVIRONMENT, ASKED_JAVA } from "../work.js";
import { listOf } from "./collections.js";
import { parseInt } from "./numbers.js";
import { Failure, pure, type Result } from "./pure.js";

export const VERSION = "java/lang/Runtime$Version";

/** We know only the feature release, and take the JVM for a late update of it. */
const UPDATE = 20;
const UPDATE_OF_8 = 402;

const VERSION_PROPERTIES: Readonly<Record<string, (java: number) => string | undefined>> = {
  "java.version": (java) => (java <= 8 ? `1.${java}.0_${UPDATE_OF_8}` : `${java}.0.${UPDATE}`),
  "java.runtime.version": (java) => (java <= 8 ? `1.${java}.0_${UPDATE_OF_8}-b06` : `${java}.0.${UPDATE}+7`),
  "java.specification.version": (java) => (java <= 8 ? `1.${java}` : `${java}`),
  "java.vm.specification.version": (java) => (java <= 8 ? `1.${java}` : `${java}`),
  "java.class.version": (java) => `${java + 44}.0`,
};
const JVM_NAME = /^java\.(vm\.|runtime\.|specification\.|vm\.specification\.)?(name|vendor)(\.url)?$/;
const PLATFORM_PROPERTY =
  /^(os\.|java\.vm\.|java\.vendor|java\.version\.|jdk\.debug$|(file|path|line)\.separator$|sun\.(arch|cpu|os|boot|jnu)\.|(file|native)\.encoding$)/;
/** Every JVM sets these, to what its user chooses. */
const DATA_PROPERTY =
  /^(user\.|java\.(home|class\.path|library\.path|io\.tmpdir|ext\.dirs)$|sun\.java\.command$)/;
const DATA_VARIABLE = /^(PATH|HOME|USER|PWD|LANG|TERM|SHELL|JAVA_HOME)$/i;

function asksJava(machine: Machine): number {
  machine.asked |= ASKED_JAVA | ASKED_ENVIRONMENT;
  return machine.java;
}

/** A property that is not set is null by default. */
function property(machine: Machine, name: string): Value {
  if (DATA_PROPERTY.test(name)) return DATA;
  machine.asked |= ASKED_ENVIRONMENT;
  const version = Object.hasOwn(VERSION_PROPERTIES, name)
    ? VERSION_PROPERTIES[name]?.(asksJava(machine))
    : undefined;
  if (version !== undefined) return ofVersion(stringOf(version));
  const value = machine.environment.jvm.properties.get(name);
  if (value !== undefined) return stringOf(value);
  if (JVM_NAME.test(name)) return { ...ENVIRONMENT, namesJvm: true };
  return PLATFORM_PROPERTY.test(name) ? ENVIRONMENT : byDefault(NULL);
}

function variable(machine: Machine, name: string): Value {
  if (DATA_VARIABLE.test(name)) return DATA;
  machine.asked |= ASKED_ENVIRONMENT;
  return byDefault(NULL);
}

/** The model of a method that takes the name of a setting, and perhaps what to give in its absence. */
function setting(read: typeof property, convert: (text: string) => Result, absent: Value = NULL): Model {
  return ({ machine, given: [key, fallback = absent] }) =>
    key &&
    returning(
      whenSettled(machine, [key], (names) => {
        const name = textIn(names[0]);
        const value = name === undefined ? (unknownAmong(names) ?? DATA) : read(machine, name);
        if (value.kind === "unknown") return value;
        const converted = value.kind === "string" ? convert(value.value) : undefined;
        const isSet = converted !== undefined && !(converted instanceof Failure);
        if (!isSet) return derivedFrom([value], machine.settle(fallback));
        return derivedFrom(
          [...names, value],
          typeof converted === "string" ? stringOf(converted) : numberOf(Number(converted)),
        );
      }),
    );
}

const getProperty = setting(property, (text) => text);
export const getBoolean = setting(property, (text) => text.toLowerCase() === "true", numberOf(0));
export const getInteger = setting(property, parseInt);

function offByDefault(value: Value): Model {
  return ({ machine }) => {
    machine.asked |= ASKED_ENVIRONMENT;
    return returning(byDefault(value));
  };
}

export const desiredAssertionStatus = offByDefault(numberOf(0));

const SYSTEM_PROPERTIES = "java/util/Properties";

export const SYSTEM: Models = {
  getProperty,
  getenv: setting(variable, (text) => text),
  getSecurityManager: offByDefault(NULL),
  getProperties: ({ way }) => returning(newObject(SYSTEM_PROPERTIES, way).with("ofSystem", DATA).value),
};

const fromProperties: Model = (call) =>
  objectIn(call.given[0])?.read("ofSystem") && getProperty({ ...call, given: call.given.slice(1) });

export const PROPERTIES: Models = { getProperty: fromProperties, get: fromProperties };

function versionOf({ way }: Call, numbers: readonly number[]): Value {
  return newObject(VERSION, way).with("numbers", arrayOf(way, numbers.map(numberOf))).value;
}

function numbersOf(version: Slot | undefined): number[] | undefined {
  const array = objectIn(objectIn(version)?.read("numbers"));
  return (
    array && Array.from({ length: array.length }, (_, index) => numberIn(array.read(index) as Value) ?? 0)
  );
}

export const RUNTIME: Models = {
  version: (call) => returning(versionOf(call, [asksJava(call.machine), 0, UPDATE])),
};

const numberAt = (index: number): Model => pure(([version]) => numbersOf(version)?.concat(0, 0, 0)[index]);
const compareVersions = pure(([a, b]) => {
  const [first, second] = [numbersOf(a), numbersOf(b)];
  if (first === undefined || second === undefined) return undefined;
  const index = first.findIndex((number, at) => number !== second[at]);
  return Math.sign(
    index < 0 || index >= second.length
      ? first.length - second.length
      : (first[index] ?? 0) - (second[index] ?? 0),
  );
});

export const VERSIONS: Models = {
  feature: numberAt(0),
  major: numberAt(0),
  interim: numberAt(1),
  minor: numberAt(1),
  update: numberAt(2),
  security: numberAt(2),
  version: pure(([version], { way }) => listOf(way, numbersOf(version)?.map(numberOf))),
  toString: pure(([version]) => numbersOf(version)?.join(".")),
  parse: pure(([text], call) =>
    /^\d{1,9}(\.\d{1,9}){0,3}$/.test(textIn(text) ?? "")
      ? versionOf(call, textIn(text)?.split(".").map(Number) ?? [])
      : undefined,
  ),
  compareTo: compareVersions,
  compareToIgnoreOptional: compareVersions,
};

const RUN = signatureOf("run", "()Ljava/lang/Object;");

export const ACCESS_CONTROLLER: Models = {
  doPrivileged(call) {
    const [owner = ""] = call.machine.methods.typeOf(call.method.descriptor).parameters;
    const given = call.given.slice(0, 1);
    const outcome = call.machine.invoke({
      ...call,
      owner: owner.slice(1, -1),
      method: RUN,
      dispatch: "virtual",
      given,
    });
    const isChecked = (type: string): boolean =>
      !isSubtype(call, type, "java/lang/RuntimeException") && !isSubtype(call, type, "java/lang/Error");
    return owner.includes("Exception")
      ? wrapping(outcome, "java/security/PrivilegedActionException", isChecked)
      : outcome;
  },
};

/** `RuntimeMXBean` tells the version of the specification too. */
export const specificationVersion: Model = ({ machine }) =>
  returning(property(machine, "java.specification.version"));
