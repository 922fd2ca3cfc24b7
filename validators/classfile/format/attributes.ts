import { u2, u4 } from "../../bytes.js";
import * as Tag from "../tags.js";
import { type FormatCheck, Major } from "./check.js";

/** How a JVM treats an attribute that it knows in one place. It skips all others (JVMS 4.7). */
export interface AttributeKind<Owner> {
  /** The class file version before which it is skipped. */
  readonly since?: number;
  readonly repeats?: boolean;
  /** `content` is the offset after the attribute's name and length. */
  readonly check?: (check: FormatCheck, content: number, owner: Owner) => void;
}

export type AttributeKinds<Owner> = ReadonlyMap<string, AttributeKind<Owner> & { readonly bit: number }>;

export function attributeKinds<Owner>(
  kinds: Readonly<Record<string, AttributeKind<Owner>>>,
): AttributeKinds<Owner> {
  return new Map(
    Object.entries(kinds).map(([name, { since = 0, repeats = false, check }], index) => [
      name,
      { since, repeats, check, bit: 1 << index },
    ]),
  );
}

/** Checks the table of attributes whose count lies at `table`, and gives where it ends. */
export function checkAttributes<Owner>(
  check: FormatCheck,
  table: number,
  kinds: AttributeKinds<Owner>,
  owner: Owner,
): number {
  const { bytes, pool } = check;
  let seen = 0;
  let at = table + 2;
  for (let left = u2(bytes, table); left > 0; left--) {
    const name = pool.text(u2(bytes, at));
    const kind = kinds.get(name);
    if (kind !== undefined && check.major >= (kind.since ?? 0)) {
      if (seen & kind.bit && !kind.repeats) check.refuse(`it has the attribute ${name} twice in one place`);
      seen |= kind.bit;
      kind.check?.(check, at + 6, owner);
    }
    at += 6 + u4(bytes, at + 2);
  }
  return at;
}

/** Checks the length of an attribute that is a count and that many rows, and gives where the rows end. */
export function checkRows(check: FormatCheck, content: number, rowLength: number): number {
  const length = 2 + rowLength * u2(check.bytes, content);
  check.layout.verifyLength(content, length);
  return content + length;
}

/** An attribute that is one index. */
export function oneConstant(name: string, tag: number): (check: FormatCheck, content: number) => void {
  return (check, content) => {
    check.layout.verifyLength(content, 2);
    check.constant(content, tag, name);
  };
}

export function listOfClasses(name: string): (check: FormatCheck, content: number) => void {
  return (check, content) => {
    const end = checkRows(check, content, 2);
    for (let at = content + 2; at < end; at += 2) check.constant(at, Tag.CLASS, name);
  };
}

/** A JVM keeps annotations as bytes, and reads them only for reflection. */
export const ANNOTATIONS: AttributeKind<unknown> = { since: Major.JAVA_5 };

/** The attributes of classes, fields, methods and record components alike. */
export const OF_DECLARATIONS: Readonly<Record<string, AttributeKind<unknown>>> = {
  Signature: { since: Major.JAVA_5, check: oneConstant("Signature", Tag.UTF8) },
  RuntimeVisibleAnnotations: ANNOTATIONS,
  RuntimeInvisibleAnnotations: ANNOTATIONS,
  RuntimeVisibleTypeAnnotations: ANNOTATIONS,
  RuntimeInvisibleTypeAnnotations: ANNOTATIONS,
};

const MARKER: AttributeKind<unknown> = {
  repeats: true,
  check: (check, content) => check.layout.verifyLength(content, 0),
};
export const MARKERS = { Synthetic: MARKER, Deprecated: MARKER };
