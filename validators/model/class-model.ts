import type { ClassShape, Member } from "./class-shape.js";
import type { ModuleDescriptor } from "./module-descriptor.js";

export interface DeclaredMember extends Member {
  /** In bytes; 0 for a field, and for a method without a body. */
  readonly codeLength: number;
  readonly exceptions: readonly string[];
  /** A constant field's value as Java source would spell it. */
  readonly constant: string | undefined;
}

/** A fully parsed class of the jar. */
export interface ClassModel extends ClassShape {
  readonly members: ReadonlyMap<string, DeclaredMember>;
  readonly nestHost: string | undefined;
  readonly nestMembers: ReadonlySet<string>;
  /** `undefined` unless the class is sealed. */
  readonly permitted: readonly string[] | undefined;
  /** Only in a `module-info` class. */
  readonly module: ModuleDescriptor | undefined;
}
