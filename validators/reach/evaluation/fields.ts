import {
  Access,
  CLASS_INITIALIZER,
  has,
  isConstructor,
  type Member,
  type Signature,
} from "../../classfile/class-model.js";
import { resolveMember } from "../../linking/resolve.js";
import type { Entry } from "../../model/entry.js";
import { whenSettled } from "./arithmetic.js";
import { newObject } from "./heap.js";
import { jdkConstant } from "./jdk/index.js";
import { ENUM } from "./jdk/types.js";
import { isAbsent } from "./links.js";
import type { Machine, Site } from "./machine.js";
import { Meeting } from "./meeting.js";
import {
  byDefault,
  DATA,
  defer,
  derivedFrom,
  ENVIRONMENT,
  type HeapObject,
  objectIn,
  type Slot,
  type Value,
  zeroOf,
} from "./values.js";
import { ASKED_ENVIRONMENT, unknownAfter } from "./work.js";

const MOST_CONSTRUCTORS = 8;
/** Marks an object that was made without arguments, so that reflection may be what fills its fields. */
export const IS_BEAN = "bean";

interface Field {
  readonly entry: Entry;
  readonly member: Member;
}

/** A field that a class of a jar declares. */
function resolve({ machine, entry }: Site, owner: string, wanted: Signature): Field | undefined {
  const own = owner === entry.className ? entry.readableClass()?.member(wanted) : undefined;
  if (own !== undefined) return { entry, member: own };
  const type = machine.find(entry, owner);
  const found = type && resolveMember(type, wanted);
  return found?.owner.entry && { entry: found.owner.entry, member: found.member };
}

function keyOf({ entry, member }: Field): string {
  return `${entry.className}.${member.key}`;
}

export function readStatic(site: Site, owner: string, wanted: Signature): Slot {
  const { machine } = site;
  const constant = jdkConstant(owner, wanted.name);
  if (constant !== undefined) return constant;
  const own = owner === site.entry.className ? machine.statics.get(site.entry) : undefined;
  // An initializer sees what it has written so far.
  const written =
    memoWith(site, owner, wanted)?.read(wanted.key) ??
    (own?.isDone === false ? own.fields.read(wanted.key) : undefined);
  const slot = written ?? defer([], () => staticValue(site, owner, wanted));
  // A class that was looked up may be null, which decides even a comparison with data.
  return wanted.descriptor === "Ljava/lang/Class;" ? machine.settle(slot) : slot;
}

function staticValue(site: Site, owner: string, wanted: Signature): Slot {
  const { machine } = site;
  const field = resolve(site, owner, wanted);
  if (field === undefined) return isAbsent(site, owner) ? fromAbsentLibrary(machine) : DATA;
  const { entry, member } = field;
  const isOpen = !has(member, Access.FINAL) && has(member, Access.PUBLIC | Access.PROTECTED);
  if (!isOpen && !machine.methods.writers.isSetOnce(entry, member)) return DATA;
  const { fields, isDone } = initialize(machine, entry);
  machine.asked |= fields.asked;
  const slot = fields.read(member.key) ?? (isDone ? unwritten(member) : DATA);
  const value = fields.isLost ? unknownAfter(fields.asked) : machine.settle(slot);
  if (isDone && has(member, Access.SYNTHETIC)) objectIn(value)?.keep();
  if (!isOpen || value === DATA) return value;
  // Any code may set a public field. So it counts only where it tells of the environment, or as the default of a library's switch.
  const isOfEnvironment = (machine.asked & ASKED_ENVIRONMENT) !== 0;
  const counts =
    isOfEnvironment ||
    (member.descriptor === "Z" && machine.environment.areIdle?.(entry, member, []) === true);
  if (!counts || !machine.methods.writers.isSetOnce(entry, member)) return DATA;
  if (isOfEnvironment) return value;
  machine.asked |= ASKED_ENVIRONMENT;
  return byDefault(value);
}

function unwritten(field: Member): Value {
  return has(field, Access.FINAL) ? DATA : zeroOf(field.descriptor);
}

/** What an absent library gives without being given data, such as its own test of the Java. */
export function fromAbsentLibrary(machine: Machine): Value {
  machine.asked |= ASKED_ENVIRONMENT;
  return ENVIRONMENT;
}

export function initialize(
  machine: Machine,
  entry: Entry,
): { readonly fields: HeapObject; readonly isDone: boolean } {
  const known = machine.statics.get(entry);
  if (known !== undefined) return known;
  const statics = { fields: newObject(entry.className, machine.start), isDone: false };
  machine.statics.set(entry, statics);
  const code = machine.methods.codeOf(entry, CLASS_INITIALIZER);
  const site = machine.siteOf(entry, false);
  const { value, asked } = machine.remember(() => code && machine.apart(() => machine.run(site, code, [])));
  if (value?.result === undefined) statics.fields.forget();
  statics.fields.asked = asked;
  statics.isDone = true;
  return statics;
}

/** Lets `run` interpret the initializer of a class on fields that are still blank. */
export function initializingAgain<T>(machine: Machine, entry: Entry, run: () => T): T {
  const statics = initialize(machine, entry);
  machine.statics.set(entry, { fields: newObject(entry.className, machine.start), isDone: false });
  try {
    return run();
  } finally {
    machine.statics.set(entry, statics);
  }
}

function memoWith({ machine, entry }: Site, owner: string, wanted: Signature): HeapObject | undefined {
  const memo = owner === entry.className ? machine.memos.get(entry) : undefined;
  return memo?.read(wanted.key) === undefined ? undefined : memo;
}

export function writeStatic(site: Site, owner: string, wanted: Signature, value: Slot): void {
  const { machine, entry } = site;
  const memo = memoWith(site, owner, wanted);
  if (memo !== undefined) {
    objectIn(value)?.share();
    return memo.write(machine, site.way, wanted.key, value);
  }
  const statics = owner === entry.className ? machine.statics.get(entry) : undefined;
  const field = statics?.isDone === false ? entry.readableClass()?.member(wanted) : undefined;
  if (field === undefined) return objectIn(value)?.lose();
  const blank = has(field, Access.FINAL) ? undefined : zeroOf(field.descriptor);
  statics?.fields.write(machine, site.way, field.key, value, blank);
}

export function readField(site: Site, holder: Slot, owner: string, wanted: Signature): Slot {
  const { machine } = site;
  const read = ([value = DATA]: readonly Value[]): Slot => {
    const field = resolve(site, owner, wanted);
    if (field === undefined) return DATA;
    const { writers } = machine.methods;
    if (!writers.isSetOnce(field.entry, field.member))
      return writers.keepsDefault(field.entry, field.member) ? defaultOf(site, field) : DATA;
    if (value.kind === "unknown" && value.source === "environment") return ENVIRONMENT;
    const object = objectIn(value);
    if (object === undefined) return inEveryInstance(site, field);
    const slot = object.constructed(machine).read(keyOf(field)) ?? DATA;
    const mayBeInjected = !has(field.member, Access.FINAL) && object.read(IS_BEAN) !== undefined;
    if (mayBeInjected && (object.asked & ASKED_ENVIRONMENT) === 0) return DATA;
    return whenSettled(machine, [slot], ([content = DATA]) => derivedFrom([value], content));
  };
  return defer([holder], () => read([machine.settle(holder)]));
}

/** For each constructor of the class, an object that it has filled. There is none if one of them cannot be followed. */
function newInstances(machine: Machine, entry: Entry): readonly HeapObject[] {
  const known = machine.instances.get(entry);
  if (known !== undefined) return machine.recall(known);
  // A constructor may read a field of another object of its class.
  machine.instances.set(entry, { value: [], asked: 0 });
  const constructors = (entry.readableClass()?.members ?? []).filter(isConstructor);
  machine.spend(constructors.length);
  const make = (constructor: Member): HeapObject | [] => {
    const made = Object.assign(newObject(entry.className, machine.start), { isExact: false });
    const code = machine.methods.codeOf(entry, constructor);
    const from = { ...machine.siteOf(entry, true), dataCalls: 1 };
    return code && machine.apart(() => machine.run(from, code, [made.value])) ? made : [];
  };
  const instances = machine.remember(() => {
    const made = constructors.length > MOST_CONSTRUCTORS ? [] : constructors.flatMap(make);
    return made.length === constructors.length ? made : [];
  });
  machine.instances.set(entry, instances);
  return instances.value;
}

/** What the field holds in a new object, if that is the same after each constructor. */
function inNewInstance(machine: Machine, field: Field, blank: Value): Value {
  const values = newInstances(machine, field.entry).map((made) =>
    machine.settle(made.read(keyOf(field)) ?? blank),
  );
  const meeting = new Meeting(machine, machine.start, machine.start);
  return values.length === 0 ? DATA : values.reduce((one, other) => meeting.joinValues(one, other));
}

function defaultOf({ machine, entry }: Site, field: Field): Value {
  const value = inNewInstance(machine, field, zeroOf(field.member.descriptor));
  // Any object but the constant of an enum may have changed since.
  const mayChange = value.kind === "object" && !machine.find(entry, value.object.type)?.isSubtypeOf(ENUM);
  if (value.kind === "unknown" || mayChange) return DATA;
  machine.asked |= ASKED_ENVIRONMENT;
  return byDefault(value);
}

/** What all constructors of the class store in the field, if that tells of the environment. Other fields may be injected. */
function inEveryInstance({ machine }: Site, field: Field): Value {
  const { value, asked } = machine.remember(() => inNewInstance(machine, field, DATA));
  return (asked & ASKED_ENVIRONMENT) === 0 || value.kind === "object" ? DATA : value;
}

export function writeField(site: Site, holder: Slot, owner: string, wanted: Signature, value: Slot): void {
  const object = objectIn(holder);
  const field = object && resolve(site, owner, wanted);
  if (object === undefined || field === undefined) return objectIn(value)?.lose();
  objectIn(value)?.share();
  const blank = has(field.member, Access.FINAL) ? undefined : zeroOf(wanted.descriptor);
  object.write(site.machine, site.way, keyOf(field), value, blank);
}
