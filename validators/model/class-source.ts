import type { ClassModel } from "../classfile/class-model.js";
import type { Entry } from "./entry.js";
import type { Span } from "./releases.js";

/** What a source has under a class's name, and the releases for which that stays so. */
export interface Found extends Span {
  /** It is `undefined` if the source has no such class, or one that is damaged or has another name inside. */
  readonly model: ClassModel | undefined;
  /** The file, if the source is a jar that has one. */
  readonly entry: Entry | undefined;
}

/** A place where a class loader looks for classes: a jar, or the JDK. */
export interface ClassSource {
  find(name: string, release: number): Found;
}
