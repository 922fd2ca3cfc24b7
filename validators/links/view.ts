import { cached } from "../collections.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { BASE_RELEASE, type Span } from "../model/releases.js";
import { type ClassHeader, LinkedClass } from "./linked-class.js";

/** What a name stands for, and the releases for which that stays so. */
interface Binding extends Span {
  readonly linked: LinkedClass | undefined;
}

const NO_BINDINGS: readonly Binding[] = [];

/**
 * The classes that one release sees: the jar's, then the JDK's. It notes the first later release at which any
 * answer that it gave would differ, so that a caller can skip the releases in between.
 */
export class View {
  until = Infinity;
  private readonly jdkRelease: number;
  private readonly bindings: Map<string, Binding[]>;

  /** Views with the same `jdkRelease` differ only in the jar's own classes. */
  constructor(
    readonly jar: JarModel,
    readonly release: number,
    jdkRelease = release,
  ) {
    const { oldest, newest } = jar.platform.jdkApi();
    this.jdkRelease = Math.min(Math.max(jdkRelease, oldest), newest);
    this.bindings = cached(jar.derived(bindingsByJdk), this.jdkRelease, () => new Map<string, Binding[]>());
  }

  find(name: string): LinkedClass | undefined {
    const binding = this.known(name) ?? this.bind(name);
    this.until = Math.min(this.until, binding.until);
    return binding.linked;
  }

  /** A class of the jar with this view's supertypes, even if the view loads another copy of it. */
  link(entry: Entry): LinkedClass | undefined {
    const live = this.find(entry.className);
    if (live?.entry === entry) return live;
    const header = headerOf(entry);
    return (
      header &&
      new LinkedClass(
        header,
        header.supertypes.map((name) => this.find(name)),
        false,
      )
    );
  }

  private known(name: string): Binding | undefined {
    const { release } = this;
    const bindings = this.bindings.get(name) ?? NO_BINDINGS;
    for (let index = bindings.length - 1; index >= 0; index--) {
      const binding = bindings[index] as Binding;
      if (binding.from <= release && release < binding.until) return binding;
    }
    return undefined;
  }

  /** Binds supertypes before their subtypes, on a stack of its own: a hierarchy may be very deep, or a cycle. */
  private bind(wanted: string): Binding {
    const stack = [wanted];
    const waiting = new Set<string>();
    for (let name = stack.at(-1); name !== undefined; name = stack.at(-1)) {
      if (this.known(name) !== undefined) {
        stack.pop();
        continue;
      }
      const own = this.lookUp(name);
      const supertypes = own.header?.supertypes ?? [];
      if (!waiting.has(name)) {
        waiting.add(name);
        for (const type of supertypes) if (!waiting.has(type)) stack.push(type);
        continue;
      }
      // A supertype that is still unbound waits for this very class.
      const bound = supertypes.map((type) => this.known(type));
      const spans = [own, ...supertypes.map((type, index) => bound[index] ?? this.lookUp(type))];
      cached(this.bindings, name, () => []).push({
        linked:
          own.header &&
          new LinkedClass(
            own.header,
            bound.map((binding) => binding?.linked),
            bound.includes(undefined),
          ),
        from: spans.reduce((from, span) => Math.max(from, span.from), BASE_RELEASE),
        until: spans.reduce((until, span) => Math.min(until, span.until), Infinity),
      });
    }
    return this.known(wanted) as Binding;
  }

  private lookUp(name: string): Span & { header: ClassHeader | undefined } {
    const { entry, until } = this.jar.lookUp(`${name}.class`, this.release);
    if (entry !== undefined) return { header: headerOf(entry), from: releaseOf(entry), until };
    const shape = this.jar.platform.jdkApi().find(name, this.jdkRelease);
    const supertypes = shape?.superName === undefined ? [] : [shape.superName, ...shape.interfaces];
    return { header: shape && { name, flags: shape.flags, supertypes, shape }, from: BASE_RELEASE, until };
  }
}

function bindingsByJdk(): Map<number, Map<string, Binding[]>> {
  return new Map();
}

function headerOf(entry: Entry): ClassHeader | undefined {
  const summary = entry.loadableSummary();
  return summary && { name: summary.name, flags: summary.flags, supertypes: summary.supertypes, entry };
}

/** Runs `look` once for each stretch of `span` in which what it looks at stays the same. */
export function* acrossViews<T>(
  jar: JarModel,
  span: Span,
  look: (view: View) => T,
  jdkRelease?: number,
): Generator<Span & { readonly result: T }> {
  for (let from = span.from; from < span.until;) {
    const view = new View(jar, from, jdkRelease);
    const result = look(view);
    const until = Math.min(view.until, span.until);
    yield { from, until, result };
    from = until;
  }
}
