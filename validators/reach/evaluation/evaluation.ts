import { Access, has, type Member } from "../../classfile/class-model.js";
import * as Op from "../../classfile/code/opcodes.js";
import * as Tag from "../../classfile/tags.js";
import { cached } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import { invoke } from "./calls.js";
import type { Environment } from "./environment.js";
import { initializingAgain, readStatic } from "./fields.js";
import { execute } from "./instructions.js";
import { hasNoInstances } from "./links.js";
import { type Interpreter, Machine } from "./machine.js";
import { Meeting } from "./meeting.js";
import { type MethodCode, Methods } from "./methods.js";
import { type Passage, Passages } from "./passages.js";
import { type Observer, Run } from "./run.js";
import { DATA, type Slot, type Value } from "./values.js";
import { holdsFrom } from "./work.js";

export type { Passage, Value };

const INTERPRETER: Interpreter = { invoke, readStatic, run: (...run) => new Run(execute, ...run).complete() };

/** The interpretations of one method. One that was abandoned is `undefined`. */
interface Interpreted {
  readonly byJava: Map<number, Passages | undefined>;
  /** One that holds on all Javas from some one on. */
  lasting?: { readonly from: number; readonly passages: Passages | undefined };
}

/** Evaluates the tests in methods for one class path. It interprets within a bound on steps, and never runs a jar's code. */
export class Evaluation {
  private readonly methods: Methods;
  private readonly machines = new Map<number, Machine>();
  private readonly passages = new Map<MethodCode, Interpreted>();
  /** The arguments of the calls in the method that was last asked about, since such questions come in a row. */
  private calls:
    { code: MethodCode; machine: Machine; given: ReadonlyMap<number, readonly Slot[]> } | undefined;

  constructor(private readonly environment: Environment) {
    this.methods = new Methods(environment);
  }

  /** How the instruction at `offset` in the method's code is reached from the method's start on this Java. */
  passage(entry: Entry, method: Member, offset: number, java: number): Passage {
    const code = this.methods.codeOf(entry, method);
    if (code === undefined) return "open";
    const passage = offset <= code.firstTest ? "open" : (this.passagesOf(code, java)?.at(offset) ?? "open");
    return passage === "open" && this.castsOnlyNull(code, offset, java) ? "uncertain" : passage;
  }

  /** A cast of null loads no class (JVMS 6.5), and sound code casts nothing else to a class that has no instances. */
  private castsOnlyNull({ entry, bytecode }: MethodCode, offset: number, java: number): boolean {
    const name = bytecode.byteAt(offset) === Op.CHECKCAST ? bytecode.nameAt(offset, Tag.CLASS) : undefined;
    return name !== undefined && hasNoInstances(this.machineFor(java).siteOf(entry, true), name);
  }

  /** It is `undefined` if the interpretation was abandoned. */
  private passagesOf(code: MethodCode, java: number): Passages | undefined {
    const known = cached(this.passages, code, (): Interpreted => ({ byJava: new Map() }));
    if (known.lasting !== undefined && known.lasting.from <= java) return known.lasting.passages;
    return cached(known.byJava, java, () => {
      const machine = this.machineFor(java);
      const steps = new Passages(code.info.codeLength, this.environment.charge);
      const { value: isComplete, asked } = machine.remember(() => interpret(machine, code, steps));
      const passages = isComplete ? steps : undefined;
      const from = holdsFrom(java, asked);
      if (from !== undefined) known.lasting = { from, passages };
      return passages;
    });
  }

  /** The receiver, if any, and the arguments of the call at `offset`, as far as they are known on this Java. */
  argumentsAt(entry: Entry, method: Member, offset: number, java: number): readonly Value[] {
    const code = this.methods.codeOf(entry, method);
    if (code === undefined) return [];
    const machine = this.machineFor(java);
    if (this.calls?.code !== code || this.calls.machine !== machine)
      this.calls = { code, machine, given: callsIn(machine, code) };
    const given = this.calls.given.get(offset);
    return given === undefined ? this.unknownArguments(code, offset) : machine.settleAll(given);
  }

  private unknownArguments({ bytecode }: MethodCode, offset: number): Value[] {
    const called = bytecode.memberAt(offset)?.member;
    if (called === undefined) return [];
    const { length } = this.methods.typeOf(called.descriptor).parameters;
    return new Array<Value>(length + Number(bytecode.byteAt(offset) !== Op.INVOKESTATIC)).fill(DATA);
  }

  private machineFor(java: number): Machine {
    return cached(this.machines, java, () => new Machine(this.environment, this.methods, java, INTERPRETER));
  }
}

/** Interprets a method whose arguments are all data, and tells whether that came to an end. */
function interpret(machine: Machine, code: MethodCode, observer: Observer): boolean {
  const isInitializer = code.info.name === "<clinit>" && has(code.info, Access.STATIC);
  const site = machine.siteOf(code.entry, !isInitializer);
  const complete = (): unknown => machine.apart(() => new Run(execute, site, code, [], observer).complete());
  return (isInitializer ? initializingAgain(machine, code.entry, complete) : complete()) !== undefined;
}

function callsIn(machine: Machine, code: MethodCode): ReadonlyMap<number, readonly Slot[]> {
  const calls = new Map<number, readonly Slot[]>();
  const meeting = new Meeting(machine, machine.start, machine.start);
  const call = (at: number, given: readonly Slot[]): void => {
    calls.set(at, calls.get(at)?.map((slot, index) => meeting.join(slot, given[index] ?? DATA)) ?? given);
  };
  return interpret(machine, code, { call }) ? calls : new Map();
}
