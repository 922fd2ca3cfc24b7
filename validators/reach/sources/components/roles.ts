import { type Annotation, type ClassAnnotations, readAnnotations } from "../../../classfile/annotations.js";
import type { ClassFile } from "../../../classfile/class-file.js";
import type { Member } from "../../../classfile/class-model.js";
import { cached } from "../../../collections.js";
import { ANNOTATION_ROLES } from "../../../facts/frameworks/annotations.js";
import type { Condition, Quantifier, Role } from "../../../facts/frameworks/roles.js";
import type { View } from "../../../linking/view.js";
import type { Entry } from "../../../model/entry.js";

const NONE: ClassAnnotations = { ofClass: [], ofMethods: new Map() };
const WORK_PER_ANNOTATION = 16;
/** No framework stacks as many annotations on each other. */
const DEEPEST = 16;

/** An annotation that means something to a container. */
export interface Marked<R extends Role = Role> extends Pick<Annotation, "type" | "values"> {
  readonly role: R;
  /** For a condition that is made of others: the conditions of each member, and how many members must meet theirs. */
  readonly nested?: { readonly quantifier: Quantifier; readonly members: readonly Marked<Condition>[][] };
}

export function withRole<Is extends Role["is"]>(
  all: readonly Marked[],
  is: Is,
): Marked<Extract<Role, { is: Is }>>[] {
  return all.filter((marked): marked is Marked<Extract<Role, { is: Is }>> => marked.role.is === is);
}

export function valuesOf({ values }: Marked, elements: readonly string[]): string[] {
  return elements.flatMap((element) => values.get(element) ?? []).map((text) => text.replaceAll(".", "/"));
}

/** Finds the annotations with a role on a class or method, and on the types of its annotations in turn. No class is loaded for it. */
export class Roles {
  private readonly read = new Map<ClassFile, ClassAnnotations>();
  private readonly ofTypes = new Map<string, readonly Marked[]>();
  private depth = 0;

  constructor(private readonly view: View) {}

  ofClass(entry: Entry | undefined): Marked[] {
    return this.marked(this.annotationsOf(entry).ofClass);
  }

  ofMethod(entry: Entry | undefined, method: Member): Marked[] {
    const { ofMethods } = this.annotationsOf(entry);
    return ofMethods.size === 0 ? [] : this.marked(ofMethods.get(method.key) ?? []);
  }

  private annotationsOf(entry: Entry | undefined): ClassAnnotations {
    const classFile = entry?.loadableClass();
    return classFile ? cached(this.read, classFile, () => readAnnotations(classFile.peekLayout())) : NONE;
  }

  private marked(annotations: readonly Annotation[]): Marked[] {
    return annotations.flatMap(({ type, values, nested }) => {
      const role = ANNOTATION_ROLES.get(type);
      if (role?.is === "condition") return this.unfolded({ type, values, role });
      const above = this.onType(type);
      this.view.path.charge(WORK_PER_ANNOTATION * (above.length + 1) * (values.size + 1));
      // An element stands for the one of that name in the annotations on its type.
      const overriding = [...values].filter(([element]) => element !== "value");
      const inherited = above.map((one) =>
        one.role.is === "condition" ? one : { ...one, values: new Map([...one.values, ...overriding]) },
      );
      return [...(role ? [{ type, values, role }] : this.marked(nested)), ...inherited];
    });
  }

  private unfolded(condition: Marked<Condition>): Marked[] {
    const { ofNested, cases = {} } = condition.role;
    if (ofNested === undefined) return [condition];
    return (condition.values.get("value") ?? []).map((name) => {
      const classFile = Object.hasOwn(cases, name) ? undefined : this.view.fileOf(name)?.loadableClass();
      const quantifier = ofNested.get(classFile?.supertypes[0] ?? "");
      const members = (quantifier && classFile ? classFile.nested : [])
        .map((one) => withRole(this.onType(one), "condition"))
        .filter(({ length }) => length > 0);
      const nested = quantifier && members.length > 0 ? { quantifier, members } : undefined;
      return { ...condition, values: new Map([["value", [name]]]), nested };
    });
  }

  private onType(type: string): readonly Marked[] {
    const known = this.ofTypes.get(type);
    if (known !== undefined) return known;
    // Annotations may annotate each other in a circle.
    this.ofTypes.set(type, []);
    if (this.depth >= DEEPEST) return [];
    this.depth++;
    const found = this.ofClass(this.view.fileOf(type));
    this.depth--;
    this.ofTypes.set(type, found);
    return found;
  }
}
