import type { Handler } from "../../classfile/code/bytecode.js";
import type { Site, Watched } from "./machine.js";
import type { Outcome, Thrown } from "./outcome.js";
import { OFF_DEFAULT, ON_DATA } from "./ways.js";
import { ASKED_ENVIRONMENT } from "./work.js";

export const THROWABLE = "java/lang/Throwable";
const ERROR = "java/lang/Error";
const LINKAGE_ERROR = "java/lang/LinkageError";
const FAILED_LOOK_UP = "java/lang/ReflectiveOperationException";
const MISSING_MEMBERS = ["java/lang/NoSuchMethodException", "java/lang/NoSuchFieldException"];
const RUNTIME_EXCEPTION = "java/lang/RuntimeException";
const CATCH_ALL = new Set([THROWABLE, "java/lang/Exception", RUNTIME_EXCEPTION]);

/** Code that was not followed may lack a class at any depth. A member that it lacks is not what such a handler is for. */
const DEEP_LINK_ERRORS = new Set([
  ERROR,
  LINKAGE_ERROR,
  "java/lang/NoClassDefFoundError",
  "java/lang/ExceptionInInitializerError",
  "java/lang/UnsupportedClassVersionError",
  "java/lang/UnsatisfiedLinkError",
]);

/** The exceptions of the JDK keep their supertypes, so asking for those does not make an answer depend on the Java. */
export function isSubtype({ machine, entry }: Site, type: string, supertype: string): boolean {
  if (type === supertype) return true;
  return machine.environment.viewOf(entry, machine.java).find(type)?.isSubtypeOf(supertype) ?? false;
}

export function watchedBy(site: Site, catches: readonly Handler[]): Watched {
  const types = catches.flatMap(({ type }) => type ?? []);
  if (types.some((type) => isSubtype(site, type, LINKAGE_ERROR))) {
    site.machine.asked |= ASKED_ENVIRONMENT;
    return "links";
  }
  if (types.includes(THROWABLE) || types.includes(ERROR)) return "links";
  if (site.watched !== "links" && types.some((type) => MISSING_MEMBERS.includes(type))) return "members";
  return site.watched === "nothing" && types.length > 0 ? "exceptions" : site.watched;
}

export function catchesLookUps(site: Site, caught: string | undefined): boolean {
  if (caught === THROWABLE || caught === "java/lang/Exception") return true;
  return caught !== undefined && isSubtype(site, caught, FAILED_LOOK_UP);
}

// The bits of `Thrown.causes`.
/** A method that only computes is given a bad argument. */
export const BAD_DATA = 1;
/** A file, a connection, a parser or the like fails. */
export const FAILURE = 2;
export const FAILED_LINK = 4;
export const FAILED_REFLECTION = 8;
export const ANY_CAUSE = BAD_DATA | FAILURE | FAILED_LINK | FAILED_REFLECTION;

/** What code may throw that was not followed. */
export function unknownThrown(causes: number, condition = ON_DATA): readonly Thrown[] {
  return [{ type: undefined, condition, causes }];
}

/** What a probe may throw beyond what is known of it. */
export const UNEXPECTED = unknownThrown(FAILURE | FAILED_REFLECTION, OFF_DEFAULT);

/** What it depends on that a handler gets the exception, or `undefined` if it cannot get it. */
export function conditionOfCatching(site: Site, thrown: Thrown, caught = THROWABLE): number | undefined {
  const { type, condition, causes = 0 } = thrown;
  if (type !== undefined)
    return caught === THROWABLE || isSubtype(site, type, caught) ? condition : undefined;
  if (isSubtype(site, caught, LINKAGE_ERROR) || caught === ERROR)
    return causes & FAILED_LINK && DEEP_LINK_ERRORS.has(caught) ? OFF_DEFAULT : undefined;
  if (isSubtype(site, caught, FAILED_LOOK_UP)) return causes & FAILED_REFLECTION ? condition : undefined;
  if (caught === "java/lang/SecurityException") return causes & FAILURE ? OFF_DEFAULT : undefined;
  if (!CATCH_ALL.has(caught) && (site.hasData || !isSubtype(site, caught, RUNTIME_EXCEPTION)))
    return condition;
  // A method that is given no data and catches unchecked exceptions is a probe, which is expected to work where it links.
  if (!site.hasData) return causes & FAILURE ? OFF_DEFAULT : undefined;
  return causes === 0 ? undefined : condition;
}

/** The outcome of a call that wraps the exceptions of the code that it runs. */
export function wrapping(
  outcome: Outcome,
  wrapper: string,
  wraps: (type: string) => boolean = () => true,
): Outcome {
  const thrown = outcome.thrown.map((inner) =>
    inner.type !== undefined && wraps(inner.type) ? { ...inner, type: wrapper } : inner,
  );
  return { ...outcome, thrown };
}
