import { u2 } from "../../bytes.js";
import { Access, has } from "../../classfile/class-model.js";
import type { Handler } from "../../classfile/code/bytecode.js";
import { codeEnd, nextInstruction } from "../../classfile/code/instructions.js";
import type { Entry } from "../../model/entry.js";
import { catchesLookUps, conditionOfCatching, THROWABLE, watchedBy } from "./exceptions.js";
import { Frame } from "./frame.js";
import { newObject } from "./heap.js";
import { Loop } from "./loop.js";
import type { Machine, Site } from "./machine.js";
import { type MethodCode, STARTS_LOOP } from "./methods.js";
import type { Outcome, Thrown } from "./outcome.js";
import { DATA, isWide, type Slot } from "./values.js";
import { CERTAIN, OFF_DEFAULT, ON_DATA, ON_ENVIRONMENT, parting, type Way } from "./ways.js";
import { ABANDONED } from "./work.js";

/** Hears of the steps that a run takes. The places are offsets in the code. */
export interface Observer {
  /** `to` is `OUTSIDE` where the method is left. */
  step?(from: number, to: number, condition: number): void;
  call?(at: number, given: readonly Slot[]): void;
}

export const OUTSIDE = -1;

/** A method with few loops takes about one step for each instruction. */
const STEPS_PER_BYTE = 24;
const SPARE_STEPS = 20_000;
const MOST_THROWN = 16;
const NO_CATCHES: readonly Handler[] = [];

/**
 * One interpretation of a method. It follows each way that a test leaves open, in the order of the code, and joins the ways
 * where they meet.
 */
export class Run {
  readonly machine: Machine;
  readonly entry: Entry;
  /** The instruction that runs, as an offset in the class, and the frame that it runs in. */
  at = 0;
  frame: Frame;
  /** Counts the tests whose outcome was known. */
  decisions = 0;
  private readonly waiting = new Map<number, Frame>();
  private readonly loops = new Map<number, Loop>();
  /** The frame of the ways that have returned, with the result as its only slot. */
  private returned: Frame | undefined = undefined;
  private readonly thrown: Thrown[] = [];
  /** The handlers that are the fallback for a look-up, and so are not expected to run for another reason. */
  private readonly fallbacks = new Set<number>();
  private steps: number;

  constructor(
    /** Runs the current instruction, and tells whether the next one follows at once. */
    private readonly execute: (run: Run) => boolean,
    private readonly caller: Site,
    readonly code: MethodCode,
    given: readonly Slot[],
    readonly observer?: Observer,
  ) {
    this.machine = caller.machine;
    this.entry = code.entry;
    this.steps = SPARE_STEPS + STEPS_PER_BYTE * code.info.codeLength;
    const { parameters } = this.machine.methods.typeOf(code.info.descriptor);
    const types = has(code.info, Access.STATIC) ? parameters : ["L", ...parameters];
    const locals = types.flatMap((type, index) => [given[index] ?? DATA, ...(isWide(type) ? [DATA] : [])]);
    this.spend(locals.length);
    this.frame = new Frame(locals, [], caller.way, u2(code.layout.bytes, code.info.code - 6));
    this.waiting.set(code.info.code, this.frame);
  }

  /** Throws `Abandoned` if it takes too long. */
  complete(): Outcome {
    while (this.waiting.size > 0) {
      let start = Infinity;
      for (const at of this.waiting.keys()) start = Math.min(start, at);
      this.frame = this.waiting.get(start) as Frame;
      this.waiting.delete(start);
      this.dropSettledTests();
      if (this.enters(start)) this.runBlock(start);
    }
    const { returned, thrown } = this;
    const isOffDefault = returned?.way.isOffDefault === true && !this.caller.way.isOffDefault;
    const isChosen = thrown.some(({ condition }) => condition === ON_ENVIRONMENT);
    return {
      result: returned?.stack[0],
      condition: isOffDefault ? OFF_DEFAULT : isChosen ? ON_ENVIRONMENT : CERTAIN,
      thrown,
    };
  }

  /** Where the current instruction runs. */
  get site(): Site {
    const { machine, entry, frame, caller } = this;
    const { dataCalls, hasData } = caller;
    const site = { machine, entry, way: frame.way, watched: caller.watched, dataCalls, hasData };
    const catches = this.catches().filter((handler) => !this.onlyCleansUp(handler));
    const watched = catches.length === 0 ? site.watched : watchedBy(site, catches);
    return watched === site.watched ? site : { ...site, watched };
  }

  get next(): number {
    return nextInstruction(this.code.layout.bytes, this.at, this.code.info);
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw ABANDONED;
    this.machine.spend(steps);
  }

  /** Lets a copy of the frame go on at another place. `condition` is that of this step, and `way` has it as its last test. */
  jump(target: number, condition = CERTAIN, way = this.frame.way, stack?: Slot[]): void {
    const { info } = this.code;
    if (target < info.code || target >= codeEnd(info)) throw ABANDONED;
    this.observer?.step?.(this.at - info.code, target - info.code, condition);
    this.spend(1 + (this.frame.size >> 3));
    const frame = this.frame.copy(way, stack);
    this.waiting.set(target, this.waiting.get(target)?.join(this.machine, frame) ?? frame);
  }

  return(result: Slot): void {
    const frame = new Frame([], [result], this.frame.way, 0);
    this.returned = this.returned?.join(this.machine, frame) ?? frame;
  }

  /** Whether the code goes on after a fault in this instruction, here or in a caller. */
  private recoversFrom(thrown: Thrown): boolean {
    const site = this.site;
    const handler = this.catches().find(
      ({ type }) => type !== undefined && conditionOfCatching(site, thrown, type) !== undefined,
    );
    // Only the method that is asked about has its other faults looked for.
    return this.observer === undefined || (handler !== undefined && !this.code.givesUp(handler.target));
  }

  /** Ends the instruction as the outcome says, and tells whether the next one follows at once. */
  end(outcome: Outcome, type: string): boolean {
    const { frame } = this;
    let { result, condition } = outcome;
    let conditions = condition;
    if (outcome.isLookUp)
      for (const { type, target } of this.catches())
        if (catchesLookUps(this.site, type)) this.fallbacks.add(target);
    for (const thrown of outcome.thrown) {
      conditions |= this.throw(thrown);
      if (thrown.isFault && !this.recoversFrom(thrown)) [result, condition] = [result ?? DATA, CERTAIN];
    }
    if (result === undefined) return false;
    if (type !== "V") frame.push(result, isWide(type));
    if (conditions === CERTAIN) return true;
    this.jump(this.next, condition, frame.way.fork(conditions, condition === OFF_DEFAULT));
    return false;
  }

  /** Hands an exception to the handlers, and gives what it depends on that one of them gets it. */
  throw(thrown: Thrown, exception?: Slot): number {
    const catches = this.catches();
    const { way } = this.frame;
    let conditions = CERTAIN;
    for (const { type, target } of catches) {
      // To a caller, a `finally` that throws again changes nothing.
      if (type === undefined && this.observer === undefined && this.code.givesUp(target)) continue;
      let condition = conditionOfCatching({ ...this.caller, entry: this.entry }, thrown, type);
      if (condition === undefined) continue;
      if (condition === ON_DATA && this.fallbacks.has(target)) condition = OFF_DEFAULT;
      const caught = newObject(thrown.type ?? type ?? THROWABLE, way);
      caught.isExact = thrown.type !== undefined;
      const onward = condition === CERTAIN ? way : way.fork(condition, condition === OFF_DEFAULT);
      this.jump(target, condition, onward, [exception ?? caught.value]);
      conditions |= condition;
      if (thrown.type !== undefined || type === undefined || type === THROWABLE) return conditions;
    }
    if (thrown.condition === ON_ENVIRONMENT)
      this.observer?.step?.(this.at - this.code.info.code, OUTSIDE, ON_ENVIRONMENT);
    this.leave(thrown);
    return conditions;
  }

  private leave(thrown: Thrown): void {
    const { way } = this.frame;
    const passed = parting(way, this.caller.way).condition | thrown.condition;
    this.spend((way.depth - this.caller.way.depth) >> 3);
    let condition = passed & ON_DATA || passed & ON_ENVIRONMENT;
    if (thrown.condition === OFF_DEFAULT || (way.isOffDefault && !this.caller.way.isOffDefault))
      condition = OFF_DEFAULT;
    const isKnown = this.thrown.some(
      (other) =>
        other.type === thrown.type && other.condition === condition && other.causes === thrown.causes,
    );
    if (isKnown) return;
    this.thrown.push({
      ...thrown,
      condition,
      type: this.thrown.length < MOST_THROWN ? thrown.type : undefined,
    });
  }

  /** Whether it catches anything only to throw again, as the handler that closes a resource does. */
  private onlyCleansUp({ type = THROWABLE, target }: Handler): boolean {
    return type === THROWABLE && this.code.givesUp(target);
  }

  private catches(): readonly Handler[] {
    const { at, code } = this;
    if (code.catches.length === 0) return NO_CATCHES;
    this.spend(code.catches.length >> 2);
    return code.catches.filter(({ start, end }) => start <= at && at < end);
  }

  private runBlock(start: number): void {
    const { info, marks } = this.code;
    for (this.at = start; ;) {
      this.spend(1);
      if (!this.execute(this)) return;
      const { next } = this;
      if (marks[next - info.code] !== 0) return this.jump(next);
      this.observer?.step?.(this.at - info.code, next - info.code, CERTAIN);
      this.at = next;
    }
  }

  /** Whether the frame brings anything new to this place. */
  private enters(start: number): boolean {
    if (((this.code.marks[start - this.code.info.code] as number) & STARTS_LOOP) === 0) return true;
    const loop = this.loops.get(start) ?? new Loop(this.machine);
    this.loops.set(start, loop);
    this.spend(this.frame.size >> 2);
    return loop.enters(this.frame, this.decisions);
  }

  /** A test no longer matters once all the ways from it have met again. */
  private dropSettledTests(): void {
    let { way } = this.frame;
    const base = this.caller.way;
    let depth = base.depth;
    const note = (other: Way): void => {
      const { common } = parting(way, other);
      this.spend(1 + ((way.depth + other.depth - 2 * common.depth) >> 3));
      depth = Math.max(depth, common.depth + 1);
    };
    for (const other of this.waiting.values()) note(other.way);
    if (this.returned !== undefined) note(this.returned.way);
    while (way.depth > depth && way.parent?.isOffDefault === way.isOffDefault) way = way.parent;
    this.frame.way = way;
  }
}
