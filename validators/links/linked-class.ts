import type { Declarations } from "../classfile/declarations.js";
import type { JdkClass } from "../jdk/jdk-api.js";
import { Access, has, type Member, packageOf, type Signature } from "../model/class-shape.js";
import type { Entry } from "../model/entry.js";

const NO_MEMBERS: ReadonlyMap<string, Member> = new Map();
/** A walk that meets more is charged for each further one. */
const MANY_SUPERTYPES = 64;
const STEP_COST = 80;

/** A class before its supertypes are looked up. It comes from an entry of the jar, or from the JDK. */
export interface ClassHeader {
  readonly name: string;
  readonly flags: number;
  /** The superclass, then the interfaces. */
  readonly supertypes: readonly string[];
  readonly entry: Entry | undefined;
  readonly shape: JdkClass | undefined;
}

/** A class with the supertypes that it has in one view. */
export class LinkedClass {
  readonly name: string;
  readonly flags: number;
  /** `undefined` for a class of the JDK. */
  readonly entry: Entry | undefined;
  readonly superclass: LinkedClass | undefined;
  /** Some supertype is unknown to us, so the class may have members that we cannot see. */
  readonly open: boolean;
  /** Its supertypes run in a circle. */
  readonly cyclic: boolean;
  private answers: Map<string, unknown> | undefined;
  private knownPackage: string | undefined;

  /** `supertypes` follows `header.supertypes`, with `undefined` for each that is unknown. */
  constructor(
    readonly header: ClassHeader,
    readonly supertypes: readonly (LinkedClass | undefined)[],
    closesCycle: boolean,
  ) {
    this.name = header.name;
    this.flags = header.flags;
    this.entry = header.entry;
    this.superclass = supertypes.length === 0 ? undefined : supertypes[0];
    let open = false;
    let cyclic = closesCycle;
    for (let index = 0; index < supertypes.length; index++) {
      open ||= supertypes[index]?.open ?? true;
      cyclic ||= supertypes[index]?.cyclic ?? false;
    }
    this.open = open;
    this.cyclic = cyclic;
  }

  get packageName(): string {
    return (this.knownPackage ??= packageOf(this.name));
  }

  get isInterface(): boolean {
    return has(this, Access.INTERFACE);
  }

  get declarations(): Declarations | undefined {
    return this.entry?.declarations();
  }

  /** Listing the members takes the full parse, which `member` does not. */
  get members(): ReadonlyMap<string, Member> {
    return this.header.shape?.members ?? this.entry?.members() ?? NO_MEMBERS;
  }

  /** Counts work on this class against the limits of its jar. */
  charge(cost: number): void {
    this.entry?.reader.host.charge(cost);
  }

  /** The field or method that the class itself declares. */
  member(wanted: Signature): Member | undefined {
    const { entry } = this;
    return entry === undefined ? this.header.shape?.member(wanted) : entry.declarations()?.member(wanted);
  }

  /**
   * The class and its known supertypes, each once, in the order of a field lookup: interfaces before the superclass. Object,
   * which every interface names as its superclass, comes last.
   */
  lineage(enters: (type: LinkedClass) => boolean = () => true): LinkedClass[] {
    const all: LinkedClass[] = [];
    this.walk((type) => all.push(type) === 1 || enters(type));
    return all;
  }

  /** `visit` says whether to go on to the type's own supertypes, or with `undefined` to stop. */
  private walk(visit: (type: LinkedClass) => boolean | undefined): void {
    const seen = new Set<LinkedClass>();
    const stack: LinkedClass[] = [this];
    const last: LinkedClass[] = [];
    for (let type = stack.pop(); type !== undefined; type = stack.pop() ?? last.pop()) {
      if (seen.size === seen.add(type).size) continue;
      const enters = visit(type);
      if (enters === undefined) return;
      if (seen.size > MANY_SUPERTYPES) this.charge(STEP_COST);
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
   * The first thing that `ask` finds in the lineage. It is kept under `question`, and subtypes that ask the same stop
   * here, so that a deep hierarchy is not walked again for each of its classes.
   */
  first<T>(question: string, ask: (type: LinkedClass) => T | undefined): T | undefined {
    const answers = (this.answers ??= new Map<string, unknown>());
    if (answers.has(question)) return answers.get(question) as T | undefined;
    let found: T | undefined;
    this.walk((type) => {
      const knows = type.answers?.has(question) === true;
      found = knows ? (type.answers?.get(question) as T | undefined) : ask(type);
      return found === undefined ? !knows : undefined;
    });
    answers.set(question, found);
    return found;
  }

  isSubtypeOf(name: string): boolean {
    // That holds even where the superclass belongs to another library.
    if (name === "java/lang/Object" || name === this.name) return true;
    return this.first(`is ${name}`, ({ header }) => header.supertypes.includes(name) || undefined) ?? false;
  }
}
