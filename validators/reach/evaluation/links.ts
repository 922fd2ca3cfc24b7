import { CLASS_INITIALIZER } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import { javaOf } from "../../classfile/versions.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { resolveMember } from "../../linking/resolve.js";
import { isSubtype } from "./exceptions.js";
import type { Site } from "./machine.js";
import { DONE, type Outcome, throwing, type Thrown } from "./outcome.js";
import { DATA, defer, mayBeData, NULL } from "./values.js";
import { CERTAIN, ON_DATA, ON_ENVIRONMENT } from "./ways.js";
import { ASKED_EARLIER, ASKED_ENVIRONMENT, ASKED_JAVA, ASKED_LATER } from "./work.js";

const NO_CLASS = "java/lang/NoClassDefFoundError";

export type Link = Pick<Reference, "use" | "owner" | "member" | "onInterface" | "from" | "offset">;

/** An outcome that the environment decides: the exception, or the result. */
export function perhapsThrowing(type: string, result: Outcome["result"] = DATA, isFault = false): Outcome {
  return { result, condition: ON_ENVIRONMENT, thrown: [{ type, condition: ON_ENVIRONMENT, isFault }] };
}

/** Whether an instruction links, and the class that it needs can be loaded and initialized. */
export function tryLink(site: Site, link: Link): Outcome {
  const { machine, entry } = site;
  const { environment, java, methods } = machine;
  if (link.owner.startsWith("[") || (link.owner === entry.className && link.use !== "invokevirtual"))
    return DONE;
  machine.spend(4);
  const reference = { ...link, to: undefined, inLambda: false };
  if (link.owner.startsWith("java/")) {
    if (methods.linksOn("oldest", entry, reference) && methods.linksOn("newest", entry, reference))
      return DONE;
    machine.asked |= ASKED_ENVIRONMENT;
  }
  const owner = machine.find(entry, link.owner);
  const error = environment.errorOf(entry, reference, java);
  // The member may be one that the class inherits from the JDK. A class that is absent has been noted.
  const isOfJdk = owner && link.member && resolveMember(owner, link.member)?.owner.entry === undefined;
  if (error !== undefined) machine.asked |= owner === undefined ? ASKED_EARLIER : ASKED_JAVA;
  else if (isOfJdk) machine.asked |= methods.linksOn("newest", entry, reference) ? ASKED_EARLIER : ASKED_JAVA;
  let outcome = DONE;
  if (owner === undefined && isSupplied(site, link.owner)) outcome = perhapsThrowing(NO_CLASS, DATA, true);
  else if (error !== undefined) outcome = throwing(`java/lang/${error}`, true);
  else if (owner === undefined) outcome = isInJdk(site, link.owner) ? DONE : throwing(NO_CLASS, true);
  else if (owner.entry !== entry)
    outcome = load(site, owner, !site.hasData && (link.use === "new" || link.use.endsWith("static")));
  if (outcome.thrown.length > 0) machine.asked |= ASKED_ENVIRONMENT;
  return outcome;
}

/** Whether a class that the view lacks is one of the JDK's internals. */
export function isInJdk({ machine }: Site, name: string): boolean {
  return machine.environment.jdk.hasInternalClass(name, machine.indexed);
}

export function isAbsent(site: Site, name: string): boolean {
  return !name.startsWith("[") && site.machine.find(site.entry, name) === undefined && !isInJdk(site, name);
}

/** Whether a class that the view lacks may come from elsewhere. Nothing else brings the packages of the JDK. */
export function isSupplied({ machine }: Site, name: string): boolean {
  return !/^(java|jdk|sun)\//.test(name) && machine.environment.mayBeSupplied(name);
}

/** What becomes of loading a class that is there (JVMS 5.3.5), and perhaps of initializing it (JVMS 5.5). */
export function load(site: Site, type: LinkedClass, initializes: boolean): Outcome {
  const { machine } = site;
  if (type.entry === undefined) return DONE;
  for (const { classFile, supertypes, model } of type.lineage(({ entry }) => entry !== undefined)) {
    machine.spend(1);
    if (classFile === undefined) continue;
    if (javaOf(classFile) > machine.environment.jdk.oldest) machine.asked |= ASKED_EARLIER;
    if (javaOf(classFile) > machine.java) {
      machine.asked |= ASKED_LATER;
      return throwing("java/lang/UnsupportedClassVersionError", true);
    }
    model.supertypes.forEach((name, index) => {
      if (supertypes[index]?.entry === undefined) machine.noteJdkClass(name, supertypes[index] !== undefined);
    });
    const absent = model.supertypes.find((name, index) => !supertypes[index] && !isInJdk(site, name));
    if (absent !== undefined)
      return isSupplied(site, absent) ? perhapsThrowing(NO_CLASS, DATA, true) : throwing(NO_CLASS, true);
  }
  if (!initializes || site.watched !== "links" || type.model.member(CLASS_INITIALIZER) === undefined)
    return DONE;
  if (machine.statics.get(type.entry)?.isDone === false) return DONE;
  const outcome = machine.invoke({
    ...site,
    owner: type.name,
    method: CLASS_INITIALIZER,
    dispatch: "static",
    given: [],
  });
  const wrap = (thrown: Thrown): Thrown =>
    isSubtype(site, thrown.type ?? "", "java/lang/Error")
      ? thrown
      : { ...thrown, type: "java/lang/ExceptionInInitializerError" };
  const thrown = outcome.thrown.filter(({ type, condition }) => type !== undefined && condition !== ON_DATA);
  if (thrown.length === 0) return DONE;
  return { ...outcome, thrown: thrown.map(wrap) };
}

/** Whether a jar has the class but it cannot be loaded, so that nothing is an instance of it. */
export function hasNoInstances(site: Site, name: string): boolean {
  const type = site.machine.find(site.entry, name);
  return type?.open === true && load(site, type, false).result === undefined;
}

/**
 * What a method or a field of this type gives is null if the type can have no instances. An absent class counts only for a field,
 * since a method that is meant to make such an object fails, and whoever calls it needs the class.
 */
export function ofType(site: Site, type: string, outcome: Outcome, isField: boolean): Outcome {
  const { result } = outcome;
  if (
    result === undefined ||
    !mayBeData(result) ||
    type[0] !== "L" ||
    (!isField && type.startsWith("Ljava/"))
  )
    return outcome;
  const name = type.slice(1, -1);
  const isNull = (): boolean =>
    hasNoInstances(site, name) || (isField && isAbsent(site, name) && !isSupplied(site, name));
  return { ...outcome, result: defer([result], () => (isNull() ? NULL : result)) };
}

/** The outcome of an instruction that has to link before it acts. It acts in any case, to keep the stack in order. */
export function afterLinking(link: Outcome, act: () => Outcome): Outcome {
  const outcome = act();
  if (link === DONE) return outcome;
  if (link.result === undefined) return link;
  return {
    result: outcome.result,
    condition: link.condition === CERTAIN ? outcome.condition : link.condition,
    thrown: [...link.thrown, ...outcome.thrown],
  };
}
