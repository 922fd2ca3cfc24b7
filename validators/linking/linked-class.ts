import type { ClassFile } from "../classfile/class-file.js";
import {
  Access,
  type ClassModel,
  has,
  type Member,
  type Signature,
  packageOf,
} from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";

/** A walk that meets more supertypes than this is charged for each further one. */
const MANY_SUPERTYPES = 64;
const STEP_COST = 80;

/** A class, and the file of a jar that it comes from. A class of the JDK has none. */
export interface Definition {
  readonly model: ClassModel;
  readonly entry: Entry | undefined;
}

/** Looks for something in one class, such as a member or a supertype. */
export type Query<T, K extends Wanted> = (type: LinkedClass, wanted: K) => T | undefined;

type Wanted = Signature | string | undefined;

/** The final methods of one class. */
export interface Finals {
  readonly owner: LinkedClass;
  readonly methods: readonly Member[];
}

/** A class with the supertypes that it has in one view. */
export class LinkedClass {
  readonly name: string;
  readonly flags: number;
  readonly model: ClassModel;
  /** It is `undefined` for a class of the JDK. */
  readonly entry: Entry | undefined;
  readonly superclass: LinkedClass | undefined;
  /** Some supertype is unknown to us, so the class may have members that we cannot see. */
  readonly open: boolean;
  /** Its supertypes run in a circle. */
  readonly cyclic: boolean;
  /** The number of its superclasses. */
  readonly depth: number;
  /** The number of ways up to its supertypes, counted as far as `MANY_SUPERTYPES`. */
  private readonly breadth: number;
  /** Where a graph last filed the class. That is only a hint, which spares it a look-up in a large map. */
  filedAt = 0;
  /** The nearest class at or above it that has a final method, once final-methods.ts knows. It is `null` if there is none. */
  nearestFinals: Finals | null | undefined = undefined;
  private shortLineage: readonly LinkedClass[] | undefined = undefined;
  private answers: Map<unknown, Map<string, unknown>> | undefined = undefined;
  private knownPackage: string | undefined = undefined;

  /** `supertypes` follows `model.supertypes`, with `undefined` for each that is unknown. */
  constructor(
    { model, entry }: Definition,
    readonly supertypes: readonly (LinkedClass | undefined)[],
    /** Counts work on this class against the limits of the input. */
    readonly charge: (work: number) => void,
    closesCycle = false,
  ) {
    this.name = model.name;
    this.flags = model.flags;
    this.model = model;
    this.entry = entry;
    this.superclass = supertypes.length === 0 ? undefined : supertypes[0];
    this.depth = this.superclass === undefined ? 0 : this.superclass.depth + 1;
    let open = false;
    let cyclic = closesCycle;
    let breadth = 1;
    for (let index = 0; index < supertypes.length; index++) {
      open ||= supertypes[index]?.open ?? true;
      cyclic ||= supertypes[index]?.cyclic ?? false;
      breadth += supertypes[index]?.breadth ?? 1;
    }
    this.breadth = Math.min(breadth, MANY_SUPERTYPES);
    this.open = open;
    this.cyclic = cyclic;
  }

  get packageName(): string {
    return (this.knownPackage ??= packageOf(this.name));
  }

  get isInterface(): boolean {
    return has(this, Access.INTERFACE);
  }

  /** It is `undefined` for a class of the JDK, and for one whose members cannot be read. */
  get classFile(): ClassFile | undefined {
    return this.entry?.readableClass();
  }

  get members(): readonly Member[] {
    return this.model.members;
  }

  /**
   * The class and its known supertypes, each once, in the order of a field lookup: interfaces before the superclass. Object,
   * which every interface names as its superclass, comes last.
   */
  lineage(enters?: (type: LinkedClass) => boolean): readonly LinkedClass[] {
    if (enters === undefined && this.shortLineage !== undefined) return this.shortLineage;
    const all: LinkedClass[] = [];
    this.walk((type) => all.push(type) === 1 || (enters?.(type) ?? true));
    if (enters === undefined && this.isShallow) this.shortLineage = all.slice();
    return all;
  }

  /** `visit` says whether to go on to the type's own supertypes, or with `undefined` to stop. */
  private walk(visit: (type: LinkedClass) => boolean | undefined): void {
    // Searching a short list is quicker than making a set.
    const seen: LinkedClass[] = [];
    const many = this.isShallow ? undefined : new Set<LinkedClass>();
    const stack: LinkedClass[] = [this];
    const last: LinkedClass[] = [];
    for (let type = stack.pop(); type !== undefined; type = stack.pop() ?? last.pop()) {
      if (many ? many.size === many.add(type).size : seen.includes(type)) continue;
      seen.push(type);
      const enters = visit(type);
      if (enters === undefined) return;
      if (seen.length > MANY_SUPERTYPES) this.charge(STEP_COST);
      if (type.supertypes.length > MANY_SUPERTYPES) this.charge(4 * type.supertypes.length);
      if (!enters) continue;
      if (type.superclass !== undefined) (type.isInterface ? last : stack).push(type.superclass);
      for (let index = type.supertypes.length - 1; index > 0; index--) {
        const inherited = type.supertypes[index];
        if (inherited !== undefined) stack.push(inherited);
      }
    }
  }

  /**
   * The first thing that the query finds in the lineage. It is kept, and subtypes that ask the same stop here, so that a
   * deep hierarchy is not walked again for each of its classes.
   */
  first<T, K extends Wanted = undefined>(query: Query<T, K>, wanted?: K): T | undefined {
    const key = keyOf(wanted);
    const answers = this.answersTo(query);
    if (answers.has(key)) return answers.get(key);
    let found: T | undefined;
    this.walk((type) => {
      const known = type.answers?.get(query) as Map<string, T | undefined> | undefined;
      const knows = known?.has(key) === true;
      found = knows ? known.get(key) : query(type, wanted as K);
      return found === undefined ? !knows : undefined;
    });
    answers.set(key, found);
    return found;
  }

  /** The same as `first`, for a query that is so quick that keeping its answers pays only in a large hierarchy. */
  search<T, K extends Wanted = undefined>(query: Query<T, K>, wanted?: K): T | undefined {
    if (!this.isShallow) return this.first(query, wanted);
    const lineage = this.lineage();
    for (let next = 0; next < lineage.length; next++) {
      const found = query(lineage[next] as LinkedClass, wanted as K);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  get isShallow(): boolean {
    return this.breadth < MANY_SUPERTYPES;
  }

  /** What the query says of this class, worked out once. It holds for all Javas that see the class with these supertypes. */
  once<T>(query: Query<T, Signature>, wanted: Signature): T | undefined {
    const { key } = wanted;
    const answers = this.answersTo(query);
    if (!answers.has(key)) answers.set(key, query(this, wanted));
    return answers.get(key);
  }

  private answersTo<T, K extends Wanted>(query: Query<T, K>): Map<string, T | undefined> {
    let answers = (this.answers ??= new Map<unknown, Map<string, unknown>>()).get(query);
    if (answers === undefined) this.answers.set(query, (answers = new Map<string, unknown>()));
    return answers as Map<string, T | undefined>;
  }

  isSubtypeOf(name: string): boolean {
    // That holds even where the superclass belongs to another library.
    if (name === "java/lang/Object" || name === this.name) return true;
    return this.search(namesSupertype, name) ?? false;
  }
}

function keyOf(wanted: Wanted): string {
  return typeof wanted === "object" ? wanted.key : (wanted ?? "");
}

function namesSupertype({ model }: LinkedClass, name: string): true | undefined {
  return model.supertypes.includes(name) || undefined;
}

export function samePackage(a: LinkedClass, b: LinkedClass): boolean {
  return a === b || a.packageName === b.packageName;
}
