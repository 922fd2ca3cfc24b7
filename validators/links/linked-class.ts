import type { ClassModel } from "../model/class-model.js";
import { Access, type ClassShape, has, type Member, packageOf } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";

const NO_MEMBERS: ReadonlyMap<string, Member> = new Map();

/** A class before its supertypes are looked up. It comes from an entry of the jar, or from the JDK. */
export interface ClassHeader {
  readonly name: string;
  readonly flags: number;
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[];
  readonly entry?: Entry;
  readonly shape?: ClassShape;
}

/** A class with the supertypes that it has in one view. */
export class LinkedClass {
  readonly name: string;
  readonly flags: number;
  /** `undefined` for a class of the JDK. */
  readonly entry: Entry | undefined;
  readonly superclass: LinkedClass | undefined;
  readonly interfaces: readonly LinkedClass[];
  /** Some supertype is unknown to us, so the class may have members that we cannot see. */
  readonly open: boolean;
  /** Its supertypes run in a circle. */
  readonly cyclic: boolean;
  readonly packageName: string;
  private answers: Map<string, unknown> | undefined;
  private declared: ReadonlyMap<string, Member> | undefined;

  /** `supertypes` follows `header.supertypes`, with `undefined` for each that is unknown. */
  constructor(
    readonly header: ClassHeader,
    readonly supertypes: readonly (LinkedClass | undefined)[],
    closesCycle: boolean,
  ) {
    this.name = header.name;
    this.packageName = packageOf(header.name);
    this.flags = header.flags;
    this.entry = header.entry;
    this.superclass = supertypes[0];
    this.interfaces = supertypes.slice(1).filter((type) => type !== undefined);
    this.open = supertypes.some((type) => type?.open ?? true);
    this.cyclic = closesCycle || supertypes.some((type) => type?.cyclic);
  }

  get isInterface(): boolean {
    return has(this, Access.INTERFACE);
  }

  get model(): ClassModel | undefined {
    return this.entry?.model();
  }

  get members(): ReadonlyMap<string, Member> {
    return (this.declared ??= (this.header.shape ?? this.model)?.members ?? NO_MEMBERS);
  }

  /** The class and its known supertypes, each once, in the order of a field lookup: interfaces before the superclass. */
  *lineage(enters: (type: LinkedClass) => boolean = () => true): Generator<LinkedClass> {
    const seen = new Set<LinkedClass>();
    const stack: LinkedClass[] = [this];
    for (let type = stack.pop(); type !== undefined; type = stack.pop()) {
      if (seen.has(type)) continue;
      seen.add(type);
      yield type;
      if (type !== this && !enters(type)) continue;
      if (type.superclass !== undefined) stack.push(type.superclass);
      for (const inherited of type.interfaces.toReversed()) stack.push(inherited);
    }
  }

  /**
   * The first thing that `ask` finds in the lineage. It is kept under `question`, and subtypes that ask the same stop
   * here, so that a deep hierarchy is not walked again for each of its classes.
   */
  first<T>(question: string, ask: (type: LinkedClass) => T | undefined): T | undefined {
    const knows = (type: LinkedClass): boolean => type.answers?.has(question) === true;
    let found: T | undefined;
    for (const type of knows(this) ? [this] : this.lineage((supertype) => !knows(supertype))) {
      found = knows(type) ? (type.answers?.get(question) as T | undefined) : ask(type);
      if (found !== undefined) break;
    }
    (this.answers ??= new Map()).set(question, found);
    return found;
  }

  isSubtypeOf(name: string): boolean {
    // That holds even where the superclass belongs to another library.
    if (name === "java/lang/Object" || name === this.name) return true;
    return this.first(`is ${name}`, ({ header }) => header.supertypes.includes(name) || undefined) ?? false;
  }
}
