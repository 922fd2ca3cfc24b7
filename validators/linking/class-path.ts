import type { ClassSource, Found } from "../model/class-source.js";
import type { Entry } from "../model/entry.js";
import { BASE_RELEASE, EVERY_RELEASE, type Span } from "../model/releases.js";
import { type Definition, LinkedClass } from "./linked-class.js";

/** What a name stands for, and the releases for which that stays so. */
export interface Binding extends Span {
  readonly linked: LinkedClass | undefined;
  /** The file that a jar has for the name, even if it cannot be loaded. */
  readonly file: Entry | undefined;
  /** The same name at other releases. */
  readonly other: Binding | undefined;
}

/** What a source has under a name. Another loader gives a class that it has linked itself. */
interface Offer extends Found {
  readonly linked?: LinkedClass;
}

/** A class that waits for its supertypes to be bound. */
interface Pending {
  readonly name: string;
  readonly found: Offer;
  readonly supertypes: (LinkedClass | undefined)[];
  from: number;
  until: number;
  closesCycle: boolean;
}

/** Class sources in the order in which a class loader asks them. It keeps each class that it has linked. */
export class ClassPath implements ClassSource {
  private readonly bindings = new Map<string, Binding>();

  constructor(
    private readonly sources: readonly ClassSource[],
    readonly charge: (work: number) => void,
    /** Whether a name that no source has is known to be a class, and not an interface. */
    readonly isForeignClass: (name: string) => boolean = () => false,
  ) {}

  bindingOf(name: string, release: number): Binding {
    return this.known(name, release) ?? this.bind(name, release);
  }

  /** For a loader that delegates to this one. */
  find(name: string, release: number): Offer {
    const { linked, file, from, until } = this.bindingOf(name, release);
    return { model: linked?.model, entry: file, from, until, linked };
  }

  private known(name: string, release: number): Binding | undefined {
    let binding = this.bindings.get(name);
    while (binding !== undefined && (release < binding.from || release >= binding.until))
      binding = binding.other;
    return binding;
  }

  /** Binds supertypes before their subtypes, on a stack of its own: a hierarchy may be very deep, or a cycle. */
  private bind(wanted: string, release: number): Binding {
    const stack: Pending[] = [];
    const waiting = new Set<string>();
    for (let top = this.lookUp(wanted, release); ;) {
      const names = top.found.linked ? undefined : top.found.model?.supertypes;
      if (names === undefined || top.supertypes.length === names.length) {
        const { name, found, supertypes, from, until, closesCycle } = top;
        // An array that was pushed to has room for seventeen items, and a copy has none to spare.
        const linked =
          found.linked ??
          (found.model && new LinkedClass(found as Definition, supertypes.slice(), this.charge, closesCycle));
        const binding = {
          linked,
          file: found.entry,
          from,
          until,
          other: this.bindings.get(name),
        };
        // A name from a reference is a slice of its constant pool, and as a key it would keep all of that in memory.
        this.bindings.set(found.entry?.className ?? name, binding);
        if (stack.length === 0) return binding;
        top = stack.pop() as Pending;
        continue;
      }
      const name = names[top.supertypes.length] as string;
      const bound = this.known(name, release);
      if (bound === undefined && !waiting.add(top.name).has(name)) {
        stack.push(top);
        top = this.lookUp(name, release);
        continue;
      }
      // A supertype that is still unbound waits for this very class.
      const { from, until } = bound ?? this.lookUp(name, release);
      top.supertypes.push(bound?.linked);
      top.closesCycle ||= bound === undefined;
      top.from = Math.max(top.from, from);
      top.until = Math.min(top.until, until);
    }
  }

  /** The first source that has the name decides, for as long as no source before it gains the name. */
  private lookUp(name: string, release: number): Pending {
    let found: Offer = NOTHING;
    let from = BASE_RELEASE;
    let until = Infinity;
    for (let next = 0; next < this.sources.length && (found.entry ?? found.model) === undefined; next++) {
      found = (this.sources[next] as ClassSource).find(name, release);
      from = Math.max(from, found.from);
      until = Math.min(until, found.until);
    }
    return { name, found, supertypes: [], from, until, closesCycle: false };
  }
}

const NOTHING: Found = { model: undefined, entry: undefined, ...EVERY_RELEASE };

/** A source that answers for every release as `source` does for this one. */
export function pinnedAt(source: ClassSource, release: number): ClassSource {
  return {
    find(name) {
      const { model, entry } = source.find(name, release);
      return { model, entry, from: BASE_RELEASE, until: Infinity };
    },
  };
}
