import type { ClassShape, Member, Signature } from "../model/class-shape.js";

export interface JdkClass extends ClassShape {
  /** Finds one member without listing them all. */
  member(wanted: Signature): Member | undefined;
}

/** The classes and the public and protected members that each Java release has. */
export interface JdkApi {
  readonly oldest: number;
  readonly newest: number;
  /** The class as a release from `oldest` to `newest` has it. Asking again gives the same object. */
  find(name: string, release: number): JdkClass | undefined;
}
