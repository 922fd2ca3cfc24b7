import type { Member } from "./class-shape.js";

/** A member of a class of the jar, as the full parse gives it. */
export interface DeclaredMember extends Member {
  readonly exceptions: readonly string[];
  /** A constant field's value as Java source would spell it. */
  readonly constant: string | undefined;
}
