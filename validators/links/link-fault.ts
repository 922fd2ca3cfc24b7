import type { Resolved } from "./resolve.js";

/** Why a reference does not link in one view. */
export interface LinkFault {
  /** What the JVM throws. */
  readonly error: string;
  /** A clause that follows the target, such as "is missing" or "is private". */
  readonly reason: string;
  /** The fault lies with the target's class, so it is the same for each of its members. */
  readonly ofClass: boolean;
  /** The class whose copy decides it. */
  readonly culprit: string;
  /** It shows only when one of these methods is called. */
  readonly unimplemented?: readonly Resolved[];
}

/** `undefined` when we cannot tell, as when a supertype belongs to another library. */
export type Verdict = "links" | LinkFault | undefined;

export const INCOMPATIBLE = "IncompatibleClassChangeError";

export function classFault(error: string, reason: string, culprit: string): LinkFault {
  return { error, reason, ofClass: true, culprit };
}

export function memberFault(error: string, reason: string, culprit: string): LinkFault {
  return { error, reason, ofClass: false, culprit };
}

export function isFault(verdict: Verdict): verdict is LinkFault {
  return typeof verdict === "object";
}
