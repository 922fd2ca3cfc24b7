import { u2, u4 } from "../bytes.js";
import { ClassFormatError } from "./format-error.js";
import type { ClassLayout } from "./layout.js";
import type { ClassVersion } from "./versions.js";

/** The little that we keep of every class. It is read many times faster than the full model. */
export interface ClassSummary extends ClassVersion, Nesting {
  readonly name: string;
  readonly flags: number;
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[];
}

interface Nesting {
  /** The class around a member, local or anonymous class. */
  readonly enclosing: string | undefined;
  /** The modifiers that a member class has in the source; `undefined` for any other class. */
  readonly memberFlags: number | undefined;
  /** The classes that it lists as nested directly in itself. */
  readonly nested: readonly string[];
}

const NONE: readonly never[] = [];

/** `expectedName` is shared instead of decoded again, when it is right. */
export function summarize(layout: ClassLayout, expectedName: string): ClassSummary {
  const { bytes, pool } = layout;
  const { major, minor, end } = pool;
  if (major < 45) throw new ClassFormatError(`its class file version ${major} is older than any Java`);

  const thisIndex = u2(bytes, end + 2);
  const name = pool.classIs(thisIndex, expectedName) ? expectedName : pool.className(thisIndex);
  const superIndex = u2(bytes, end + 4);
  const supertypes = superIndex === 0 ? [] : [pool.className(superIndex)];
  for (let left = u2(bytes, end + 6), at = end + 8; left > 0; left--, at += 2)
    supertypes.push(pool.className(u2(bytes, at)));

  const { enclosing, memberFlags, nested } = readNesting(layout, thisIndex, name);
  return { name, major, minor, flags: u2(bytes, end), supertypes, enclosing, memberFlags, nested };
}

/** From InnerClasses and EnclosingMethod (JVMS 4.7.6, 4.7.7). A `$` in a name alone means nothing. */
function readNesting(layout: ClassLayout, thisIndex: number, name: string): Nesting {
  const { bytes, pool } = layout;
  const table = layout.findAttribute("InnerClasses");
  if (table === undefined) return { enclosing: undefined, memberFlags: undefined, nested: NONE };
  const end = table + 2 + 8 * u2(bytes, table);
  if (end > table + u4(bytes, table - 4))
    throw new ClassFormatError("its InnerClasses attribute is too short for its count");

  let enclosing: string | undefined;
  let memberFlags: number | undefined;
  const nested: string[] = [];
  const isThis = (index: number): boolean => index === thisIndex || pool.classIs(index, name);
  for (let at = table + 2; at < end; at += 8) {
    const inner = u2(bytes, at);
    const outer = u2(bytes, at + 2);
    if (isThis(inner)) {
      enclosing = outer === 0 ? enclosingOfLocal(layout, name) : pool.className(outer);
      memberFlags = outer === 0 ? undefined : u2(bytes, at + 6);
    } else if (outer === 0 ? pool.className(inner).startsWith(`${name}$`) : isThis(outer)) {
      // A row for a local or anonymous class names no outer class, but JLS 13.1 fixes how its name starts.
      nested.push(pool.className(inner));
    }
  }
  return { enclosing, memberFlags, nested };
}

/** Before Java 5 there was no EnclosingMethod, and the name of a local class is all there is. */
function enclosingOfLocal(layout: ClassLayout, name: string): string {
  const attribute = layout.findAttribute("EnclosingMethod");
  return attribute === undefined
    ? name.replace(/\$\d[^$]*$/, "")
    : layout.pool.className(u2(layout.bytes, attribute));
}
