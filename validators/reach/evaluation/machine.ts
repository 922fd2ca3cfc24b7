import type { Member, Signature } from "../../classfile/class-model.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { Entry } from "../../model/entry.js";
import type { Environment } from "./environment.js";
import type { MethodCode, Methods } from "./methods.js";
import type { Outcome } from "./outcome.js";
import type { HeapObject, Slot, Target } from "./values.js";
import { Way } from "./ways.js";
import { ASKED_EARLIER, ASKED_JAVA, ASKED_LATER, type Remembered, Work } from "./work.js";

/** Where an instruction runs. */
export interface Site {
  readonly machine: Machine;
  /** The class that holds it. */
  readonly entry: Entry;
  readonly way: Way;
  /** What the handlers around it catch, in its own method or in a caller. */
  readonly watched: Watched;
  /** How many of the calls that led here were given data. Such calls are followed only a little way. */
  readonly dataCalls: number;
  /** Whether its own method was given data, other than a class loader. */
  readonly hasData: boolean;
}

/** Each takes in those before it. For `members`, a handler names the failed look-up of a method or a field. */
export type Watched = "nothing" | "exceptions" | "members" | "links";

export interface Call extends Site, Target {
  /** The receiver, if any, and then one for each parameter. */
  readonly given: readonly Slot[];
}

/** What a method of the JDK does. It gives `undefined` where that is not known for these arguments. */
export type Model = (call: Call) => Outcome | undefined;

/** The models of a class's methods, by their names. */
export type Models = Readonly<Record<string, Model>>;

/** The parts of the interpreter that call each other in a circle: code calls the JDK's reflection, which calls code. */
export interface Interpreter {
  readonly run: (caller: Site, code: MethodCode, given: readonly Slot[]) => Outcome;
  readonly invoke: (call: Call) => Outcome;
  readonly readStatic: (site: Site, owner: string, field: Signature) => Slot;
}

/** The interpreter's state for one Java, with what it has worked out. */
export class Machine extends Work {
  readonly start = new Way();
  /** The static fields of each class whose initializer has begun, and whether it has ended. */
  readonly statics = new Map<Entry, { readonly fields: HeapObject; isDone: boolean }>();
  /** For a class whose method is running, the static fields in which that keeps its result. */
  readonly memos = new Map<Entry, HeapObject | undefined>();
  /** For each class, the objects that its constructors make of data. */
  readonly instances = new Map<Entry, Remembered<readonly HeapObject[]>>();
  /** How each method ended, by its arguments. */
  readonly outcomes = new Map<Member, Map<string, Remembered<Outcome>>>();
  readonly running = new Set<Member>();
  /** The nearest Java that the index of the JDK has. */
  readonly indexed: number;
  constructor(
    readonly environment: Environment,
    readonly methods: Methods,
    readonly java: number,
    private readonly interpreter: Interpreter,
  ) {
    super(environment.charge);
    const { oldest, newest } = environment.jdk;
    this.indexed = Math.min(Math.max(java, oldest), newest);
  }

  /** The place before a method that no interpreted code has called. */
  siteOf(entry: Entry, hasData: boolean): Site {
    return { machine: this, entry, way: this.start, watched: "nothing", dataCalls: 0, hasData };
  }

  invoke(call: Call): Outcome {
    return this.interpreter.invoke(call);
  }

  readStatic(site: Site, owner: string, field: Signature): Slot {
    return this.interpreter.readStatic(site, owner, field);
  }

  /** Interprets a method. It throws `Abandoned` if that takes too long. */
  run(caller: Site, code: MethodCode, given: readonly Slot[]): Outcome {
    const wasRunning = this.running.has(code.info);
    this.running.add(code.info);
    try {
      return this.interpreter.run(caller, code, given);
    } finally {
      if (!wasRunning) this.running.delete(code.info);
    }
  }

  /** Notes whether another JDK may differ in having this class, which no jar gives. */
  noteJdkClass(name: string, isThere: boolean): void {
    const { jdk } = this.environment;
    if (!this.methods.mayBeOfJdk(name)) return;
    if (!isThere || jdk.classAt(name, jdk.newest) === undefined) this.asked |= ASKED_JAVA;
    else if (jdk.classAt(name, jdk.oldest) === undefined) this.asked |= ASKED_EARLIER;
  }

  /** The class that the asker's loader gives. Whoever goes on to ask for a member of the JDK must note that too. */
  find(asker: Entry, name: string): LinkedClass | undefined {
    const view = this.environment.viewOf(asker, this.java);
    const found = view.find(name);
    const entry = found?.entry;
    if (view.until !== Infinity) this.asked |= ASKED_LATER;
    if (entry === undefined) this.noteJdkClass(name, found !== undefined);
    else if (entry.release !== undefined) this.asked |= ASKED_EARLIER;
    return found;
  }
}
