import { Access, has, isMethod, type Member } from "../../../classfile/class-model.js";
import type { LinkedClass } from "../../../linking/linked-class.js";
import { knownReleases } from "../../../model/jdk-api.js";
import { UNEXPECTED } from "../exceptions.js";
import { arrayOf, elementsOf, newObject } from "../heap.js";
import { perhapsThrowing } from "../links.js";
import type { Call, Model, Models } from "../machine.js";
import { type Outcome, returning, throwing } from "../outcome.js";
import {
  DATA,
  ENVIRONMENT,
  isData,
  type LookedUpMember,
  objectIn,
  type Slot,
  textIn,
  type Value,
} from "../values.js";
import { ASKED_ENVIRONMENT, ASKED_JAVA } from "../work.js";
import { restingOn } from "./classes.js";

export const PRIMITIVES: Readonly<Record<string, string>> = {
  boolean: "Z",
  byte: "B",
  char: "C",
  short: "S",
  int: "I",
  long: "J",
  float: "F",
  double: "D",
  void: "V",
};

type Kind = "Method" | "Field";

interface Wanted {
  readonly kind: Kind;
  readonly owner: Slot | undefined;
  readonly name: Slot | undefined;
  /** The parameter types of a method. */
  readonly parameters: readonly Slot[] | undefined;
  readonly scope: "public" | "declared" | "any";
}

function descriptorOf(type: Value): string | undefined {
  if (type.kind !== "class") return undefined;
  if (Object.hasOwn(PRIMITIVES, type.name)) return PRIMITIVES[type.name];
  return type.name.startsWith("[") ? type.name : `L${type.name};`;
}

function lookUp(call: Call, wanted: Wanted): Outcome | undefined {
  const { machine, entry } = call;
  const { kind, scope } = wanted;
  const failure = `java/lang/NoSuch${kind}Exception`;
  if (wanted.owner === DATA || wanted.name === DATA) return undefined;
  const values = machine.settleAll([
    wanted.owner ?? DATA,
    wanted.name ?? DATA,
    ...(wanted.parameters ?? [DATA]),
  ]);
  const [owner = DATA, named = DATA, ...parameters] = values;
  const name = textIn(named);
  if (isData(owner) || isData(named) || owner.kind === "null") return undefined;
  machine.asked |= ASKED_ENVIRONMENT;
  if (owner.kind !== "class" || name === undefined) return perhapsThrowing(failure, ENVIRONMENT);
  const types = parameters.map(descriptorOf);
  const start = types.includes(undefined) ? undefined : `(${types.join("")})`;
  const fits = (member: Member): boolean =>
    member.name === name &&
    isMethod(member) === (kind === "Method") &&
    (kind === "Field" || start === undefined || member.descriptor.startsWith(start)) &&
    (scope !== "public" || has(member, Access.PUBLIC));
  const type = machine.find(entry, owner.name);
  const searched = scope === "declared" || name === "<init>" ? (type ? [type] : []) : (type?.lineage() ?? []);
  const unseen: LookedUpMember = { kind: "member", owner: owner.name, name };
  for (const declarer of searched) {
    if (declarer.entry === undefined) machine.asked |= ASKED_JAVA;
    machine.spend(declarer.members.length >> 2);
    const declared = declarer.members.find(fits);
    if (declared === undefined) continue;
    if (kind === "Method" && start === undefined) return perhapsThrowing(failure, unseen);
    return restingOn(
      values,
      { ...returning({ ...unseen, owner: declarer.name, declared }), isLookUp: true },
      failure,
    );
  }
  // Every JVM has this field, and libraries rely on that.
  if (owner.name === "sun/misc/Unsafe" && name === "theUnsafe") return returning(unseen);
  const mayBeHidden =
    scope !== "public" && type !== undefined && type.entry === undefined && !isNewer(call, type, fits);
  if (type === undefined || type.open || mayBeHidden) return perhapsThrowing(failure, unseen);
  return restingOn(values, throwing(failure), failure);
}

/** The index of the JDK lacks the private members, but one that a later Java has as API is not among those. */
function isNewer({ machine }: Call, type: LinkedClass, fits: (member: Member) => boolean): boolean {
  const { jdk } = machine.environment;
  return knownReleases(jdk).some((java) => {
    const members = java > machine.java ? jdk.classAt(type.name, java)?.members : undefined;
    machine.spend((members?.length ?? 0) >> 4);
    return members?.some(fits) === true;
  });
}

/** The elements of an array of arguments, for which null stands for none. */
export function listed({ machine }: Call, array: Slot | undefined): Slot[] | undefined {
  const value = machine.settle(array ?? DATA);
  return value.kind === "null" ? [] : elementsOf(value);
}

const CONSTRUCTOR: Value = { kind: "string", value: "<init>" };

function reflecting(kind: Kind | "Constructor", scope: Wanted["scope"]): Model {
  return (call) => {
    const [owner, name] = call.given;
    const parameters = kind === "Field" ? [] : listed(call, call.given.at(-1));
    if (kind === "Constructor")
      return lookUp(call, { kind: "Method", owner, name: CONSTRUCTOR, parameters, scope });
    return lookUp(call, { kind, owner, name, parameters, scope });
  };
}

export const MEMBERS_OF_CLASSES: Models = {
  getMethod: reflecting("Method", "public"),
  getDeclaredMethod: reflecting("Method", "declared"),
  getField: reflecting("Field", "public"),
  getDeclaredField: reflecting("Field", "declared"),
  getConstructor: reflecting("Constructor", "public"),
  getDeclaredConstructor: reflecting("Constructor", "declared"),
};

export const METHOD_TYPES: Models = {
  methodType(call) {
    const { given, way, method } = call;
    if (method.descriptor.includes("Ljava/util/List;") || method.descriptor.includes("MethodType;)"))
      return undefined;
    const hasArray = method.descriptor.includes("[");
    const rest = hasArray ? (listed(call, given.at(-1)) ?? [DATA]) : [];
    const parameters = arrayOf(way, [...given.slice(1, hasArray ? -1 : undefined), ...rest]);
    return returning(newObject(call.owner, way).with("parameters", parameters).value);
  },
};

function finding(kind: Kind | "Constructor"): Model {
  return (call) => {
    const [, owner, name] = call.given;
    const type = kind === "Field" ? undefined : objectIn(call.machine.settle(call.given.at(-1) ?? DATA));
    const parameters = kind === "Field" ? [] : elementsOf(type?.read("parameters"));
    const wanted = kind === "Constructor" ? { kind: "Method" as const, name: CONSTRUCTOR } : { kind, name };
    // A look-up cannot reach what the JDK hides, so that fails like what is not there.
    const found = call.machine.settle(owner ?? DATA);
    const isOfJdk = found.kind === "class" && found.name.startsWith("java/");
    return lookUp(call, { ...wanted, owner, parameters, scope: isOfJdk ? "public" : "any" });
  };
}

export const LOOKUPS: Models = {
  findStatic: finding("Method"),
  findVirtual: finding("Method"),
  findConstructor: finding("Constructor"),
  findGetter: finding("Field"),
  findStaticGetter: finding("Field"),
  unreflect: ({ given: [, method = DATA] }) => (method === DATA ? undefined : returning(method, UNEXPECTED)),
};
