import { u2, u4 } from "../bytes.js";
import { ClassFormatError } from "./format-error.js";
import { ClassLayout } from "./layout.js";
import * as Tag from "./tags.js";

/** What a JVM checks in a descriptor's attributes, beside the clauses that `ModuleDescriptor` holds. */
export interface ModuleAttributes {
  /** The name of each attribute, in the file's order. */
  readonly names: readonly string[];
  /** The flags of ModuleResolution, which the JDK's tools write. They are 0 without it. */
  readonly resolution: number;
  /** Whether ModuleHashes records a hash of no bytes. */
  readonly hasEmptyHash: boolean;
}

/** Throws `ClassFormatError` for damage in them. */
export function readModuleAttributes(bytes: Uint8Array): ModuleAttributes {
  const layout = new ClassLayout(bytes);
  const names: string[] = [];
  for (let left = u2(bytes, layout.attributes), at = layout.attributes + 2; left > 0; left--) {
    names.push(layout.pool.text(u2(bytes, at)));
    at = layout.attributeEnd(at + 6);
  }
  const resolution = layout.findAttribute("ModuleResolution");
  const target = layout.findAttribute("ModuleTarget");
  for (const content of [resolution, target]) if (content !== undefined) layout.verifyLength(content, 2);
  if (target !== undefined && u2(bytes, target) !== 0) layout.pool.text(u2(bytes, target));
  const hashes = layout.findAttribute("ModuleHashes");
  return {
    names,
    resolution: resolution === undefined ? 0 : u2(bytes, resolution),
    hasEmptyHash: hashes !== undefined && hasEmptyHash(layout, hashes),
  };
}

/** The attribute holds an algorithm, a count, and then for each module its name, a length and that many bytes. */
function hasEmptyHash({ bytes, pool }: ClassLayout, content: number): boolean {
  const end = content + u4(bytes, content - 4);
  for (let left = u2(bytes, content + 2), at = content + 4; left > 0; left--, at += 4 + u2(bytes, at + 2)) {
    if (at + 4 > end) throw new ClassFormatError("its ModuleHashes attribute is too short for its count");
    pool.nameIndex(u2(bytes, at), Tag.MODULE);
    if (u2(bytes, at + 2) === 0) return true;
  }
  return false;
}
