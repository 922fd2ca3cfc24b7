import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { BASE_RELEASE, type Span } from "../model/releases.js";
import { type ClassHeader, LinkedClass } from "./linked-class.js";

/** What a name stands for, and the releases for which that stays so. */
interface Binding extends Span {
  readonly linked: LinkedClass | undefined;
  /** The same name at other releases. */
  readonly other: Binding | undefined;
}

/** A class that waits for its supertypes to be bound. */
interface Pending {
  readonly name: string;
  readonly header: ClassHeader | undefined;
  readonly supertypes: (LinkedClass | undefined)[];
  from: number;
  until: number;
  closesCycle: boolean;
}

/**
 * The classes that one release sees: the jar's, then the JDK's. It notes the first later release at which any
 * answer that it gave would differ, so that a caller can skip the releases in between.
 */
export class View {
  until = Infinity;
  private readonly jdkRelease: number;
  private readonly bindings: Map<string, Binding>;

  /** Views with the same `jdkRelease` differ only in the jar's own classes. */
  constructor(
    readonly jar: JarModel,
    readonly release: number,
    jdkRelease = release,
  ) {
    const { oldest, newest } = jar.platform.jdkApi();
    this.jdkRelease = Math.min(Math.max(jdkRelease, oldest), newest);
    this.bindings = jar.derived(bindingsByJdk)[this.jdkRelease] ??= new Map();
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
    let binding = this.bindings.get(name);
    while (binding !== undefined && (release < binding.from || release >= binding.until))
      binding = binding.other;
    return binding;
  }

  /** Binds supertypes before their subtypes, on a stack of its own: a hierarchy may be very deep, or a cycle. */
  private bind(wanted: string): Binding {
    const stack: Pending[] = [];
    const waiting = new Set<string>();
    for (let top = this.lookUp(wanted); ;) {
      const names = top.header?.supertypes;
      if (names === undefined || top.supertypes.length === names.length) {
        const { name, header, supertypes, from, until, closesCycle } = top;
        const linked = header && new LinkedClass(header, supertypes, closesCycle);
        const binding = { linked, from, until, other: this.bindings.get(name) };
        this.bindings.set(name, binding);
        if (stack.length === 0) return binding;
        top = stack.pop() as Pending;
        continue;
      }
      const name = names[top.supertypes.length] as string;
      const bound = this.known(name);
      if (bound === undefined && !waiting.add(top.name).has(name)) {
        stack.push(top);
        top = this.lookUp(name);
        continue;
      }
      // A supertype that is still unbound waits for this very class.
      const { from, until } = bound ?? this.lookUp(name);
      top.supertypes.push(bound?.linked);
      top.closesCycle ||= bound === undefined;
      top.from = Math.max(top.from, from);
      top.until = Math.min(top.until, until);
    }
  }

  private lookUp(name: string): Pending {
    const { entry, until } = this.jar.lookUp(name, this.release);
    const header = entry === undefined ? this.jdkHeader(name) : headerOf(entry);
    const from = entry === undefined ? BASE_RELEASE : releaseOf(entry);
    return { name, header, supertypes: [], from, until, closesCycle: false };
  }

  private jdkHeader(name: string): ClassHeader | undefined {
    const shape = this.jar.platform.jdkApi().find(name, this.jdkRelease);
    const supertypes = shape?.superName === undefined ? [] : [shape.superName, ...shape.interfaces];
    return shape && { name, flags: shape.flags, supertypes, entry: undefined, shape };
  }
}

function bindingsByJdk(): Map<string, Binding>[] {
  return [];
}

function headerOf(entry: Entry): ClassHeader | undefined {
  const summary = entry.loadableSummary();
  if (summary === undefined) return undefined;
  return {
    name: summary.name,
    flags: summary.flags,
    supertypes: summary.supertypes,
    entry,
    shape: undefined,
  };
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
