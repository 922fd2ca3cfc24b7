import type { ClassModel } from "../classfile/class-model.js";
import type { ClassSource } from "./class-source.js";

/** The classes and the public and protected members that each Java release has. */
export interface JdkApi extends ClassSource {
  readonly oldest: number;
  readonly newest: number;
  /** The class as a release from `oldest` to `newest` has it. Asking again gives the same object. */
  classAt(name: string, release: number): ClassModel | undefined;
}
