import { s4, u1, u2 } from "../bytes.js";
import { keyOf } from "./class-model.js";
import { classOfType } from "./descriptors.js";
import { ClassFormatError, parsed } from "./format-error.js";
import type { ClassLayout } from "./layout.js";
import * as Tag from "./tags.js";

/** No compiler nests values as deeply, and the reader recurses. */
const DEEPEST = 16;
const STEPS_PER_VALUE = 32;

/** An annotation that reflection sees (JVMS 4.7.16). Elements that keep their default are absent. */
export interface Annotation {
  readonly type: string;
  /** Each element as a list of texts: a class in internal form, the name of an enum constant, `true`, or a string. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** The annotations among its values, such as those that are repeated. */
  readonly nested: readonly Annotation[];
}

export interface ClassAnnotations {
  readonly ofClass: readonly Annotation[];
  /** By the method's key. Methods without any are absent. */
  readonly ofMethods: ReadonlyMap<string, readonly Annotation[]>;
}

/** A JVM loads a class whose annotations are damaged, so those count as absent. */
export function readAnnotations(layout: ClassLayout): ClassAnnotations {
  const { bytes, pool } = layout;
  const ofMethods = new Map<string, readonly Annotation[]>();
  let at = layout.methods + 2;
  for (let left = u2(bytes, layout.methods); left > 0; left--) {
    const found = annotationsIn(layout, at + 6);
    if (found.length > 0)
      ofMethods.set(keyOf(pool.text(u2(bytes, at + 2)), pool.text(u2(bytes, at + 4))), found);
    let attributes = u2(bytes, at + 6);
    for (at += 8; attributes > 0; attributes--) at = layout.attributeEnd(at + 6);
  }
  return { ofClass: readClassAnnotations(layout), ofMethods };
}

/** Only those of the class itself. */
export function readClassAnnotations(layout: ClassLayout): Annotation[] {
  return annotationsIn(layout, layout.attributes);
}

function annotationsIn(layout: ClassLayout, table: number): Annotation[] {
  const content = layout.findAttribute("RuntimeVisibleAnnotations", table);
  const found = content === undefined ? [] : parsed(() => new Reader(layout, content).all());
  return found instanceof ClassFormatError ? [] : found;
}

class Reader {
  private readonly end: number;

  constructor(
    private readonly layout: ClassLayout,
    private at: number,
  ) {
    this.end = layout.attributeEnd(at);
  }

  all(): Annotation[] {
    return Array.from({ length: this.index() }, () => this.annotation(0));
  }

  private annotation(depth: number): Annotation {
    const type = classOfType(this.text()) ?? "";
    const values = new Map<string, string[]>();
    const nested: Annotation[] = [];
    for (let left = this.index(); left > 0; left--) {
      const texts: string[] = [];
      values.set(this.text(), texts);
      this.value(texts, nested, depth);
    }
    return { type, values, nested };
  }

  private value(texts: string[], nested: Annotation[], depth: number): void {
    if (depth > DEEPEST) throw new ClassFormatError("an annotation is nested too deeply");
    const { bytes, pool } = this.layout;
    const tag = String.fromCharCode(u1(bytes, this.at++));
    if (tag === "@") nested.push(this.annotation(depth + 1));
    else if (tag === "[")
      for (let left = this.index(); left > 0; left--) this.value(texts, nested, depth + 1);
    else if (tag === "s") texts.push(this.text());
    else if (tag === "c") texts.push(classOfType(this.text()) ?? "");
    else if (tag === "Z") texts.push(String(s4(bytes, pool.offset(this.index(), Tag.INTEGER)) !== 0));
    else {
      // An enum constant follows its type. No number is of use to us.
      this.index();
      if (tag === "e") texts.push(this.text());
    }
  }

  private text(): string {
    return this.layout.pool.text(this.index());
  }

  private index(): number {
    this.layout.spend(STEPS_PER_VALUE);
    if ((this.at += 2) > this.end) throw new ClassFormatError("an annotation exceeds its attribute");
    return u2(this.layout.bytes, this.at - 2);
  }
}
