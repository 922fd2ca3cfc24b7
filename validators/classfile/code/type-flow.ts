import { u1, u2 } from "../../bytes.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { type Frame, readFrames } from "./frames.js";
import {
  codeEnd,
  constantOf,
  endsFlow,
  type Handler,
  handlersOf,
  jumpTargets,
  nextInstruction,
} from "./instructions.js";
import * as Op from "./opcodes.js";
import type { Slot, SlotReader } from "./slots.js";
import { POPS, PUSHES, SHUFFLES } from "./stack-effects.js";

/** Each `at` is the place of an instruction in the class. */
export interface FlowObserver {
  /** A value is used where a `wanted` is needed. */
  convert?(value: Slot, wanted: Slot, at: number): void;
  /** The field, method or call site with this index is used. `given` has the receiver, if any, and then the arguments. */
  use(index: number, given: readonly Slot[], at: number): void;
}

const UNKNOWN: Frame = { locals: [], stack: [] };

/**
 * Follows the types of references through a method, front to back, as the type-checking verifier does. Code without
 * frames can run the stack empty, and then nothing is known of what is popped.
 */
export class TypeFlow {
  private readonly bytes: Uint8Array;
  private readonly frames: ReadonlyMap<number, Frame>;
  private stack: Slot[] = [];
  /** The locals are those of the last frame, but for the ones that were stored since. */
  private framed: readonly Slot[] = [];
  private readonly stored = new Map<number, Slot>();
  /** Whether a local may have got a new class since the handlers last saw them. */
  private localsChanged = false;
  private protecting: Handler[] = [];
  private at = 0;

  constructor(
    private readonly slots: SlotReader,
    private readonly method: MemberInfo,
    private readonly observer: FlowObserver,
  ) {
    this.bytes = slots.layout.bytes;
    this.frames = readFrames(slots, method);
  }

  follow(): void {
    const { bytes, frames, method } = this;
    const waiting = handlersOf(bytes, method).toSorted((a, b) => b.start - a.start);
    this.enter(frames.get(method.code - 1) ?? UNKNOWN);
    let nextTry = method.code;
    for (let at = method.code; at < codeEnd(method); at = nextInstruction(bytes, at, method)) {
      this.at = at;
      const frame = frames.get(at);
      if (frame !== undefined) {
        this.flowInto(frame);
        this.enter(frame);
      }
      if (at >= nextTry || this.localsChanged) nextTry = this.flowIntoHandlers(waiting);
      this.step(u1(bytes, at));
      for (const target of jumpTargets(bytes, at, method))
        if (target >= method.code && target < codeEnd(method)) this.flowInto(frames.get(target) ?? UNKNOWN);
      if (endsFlow(u1(bytes, at))) this.enter(UNKNOWN);
    }
  }

  private enter({ locals, stack }: Frame): void {
    this.framed = locals;
    if (this.stored.size > 0) this.stored.clear();
    this.stack = [...stack];
    this.localsChanged = true;
  }

  private flowInto({ locals, stack }: Frame): void {
    this.flowLocalsInto(locals);
    const count = Math.min(stack.length, this.stack.length);
    this.slots.layout.spend(8 * count);
    for (let slot = 0; slot < count; slot++) this.convert(this.stack[slot], stack[slot]);
  }

  private flowLocalsInto(locals: readonly Slot[]): void {
    if (locals === this.framed && this.stored.size === 0) return;
    this.slots.layout.spend(8 * locals.length);
    for (let slot = 0; slot < locals.length; slot++)
      if (locals[slot] !== undefined) this.convert(this.local(slot), locals[slot]);
  }

  /** Visits the handlers that protect this instruction, and gives where the next of the `waiting` ones starts. */
  private flowIntoHandlers(waiting: Handler[]): number {
    const { at } = this;
    this.localsChanged = false;
    while ((waiting.at(-1)?.start ?? Infinity) <= at) this.protecting.push(waiting.pop() as Handler);
    if (this.protecting.length > 0) {
      this.slots.layout.spend(16 * this.protecting.length);
      this.protecting = this.protecting.filter(({ end }) => at < end);
      for (const { target } of this.protecting)
        this.flowLocalsInto((this.frames.get(target) ?? UNKNOWN).locals);
    }
    return waiting.at(-1)?.start ?? Infinity;
  }

  private step(opcode: number): void {
    const { bytes, at, slots, stack } = this;
    const index = constantOf(bytes, at);
    if (opcode >= Op.GETSTATIC && opcode <= Op.INVOKEDYNAMIC) this.useMember(opcode, index);
    else if (opcode >= Op.DUP && opcode <= Op.SWAP) this.shuffle(opcode);
    else if (opcode === Op.WIDE) this.moveLocal(u1(bytes, at + 1), u2(bytes, at + 2));
    else if (opcode >= Op.LDC && opcode < Op.LDC2_W) stack.push(this.literal(index));
    else if (opcode === Op.NEW) stack.push(slots.ofClass(index));
    else if (opcode === Op.CHECKCAST) this.replace(1, slots.ofClass(index));
    else if (opcode === Op.ANEWARRAY) this.replace(1, arrayOf(slots.ofClass(index)));
    else if (opcode === Op.MULTIANEWARRAY) this.replace(u1(bytes, at + 3), slots.ofClass(index));
    else if (opcode === Op.AALOAD) this.replace(2, elementOf(stack.at(-2)));
    else if (opcode === Op.ARETURN)
      this.convert(stack.pop(), slots.ofDescriptor(this.method.descriptor).result[0]);
    else if (opcode === Op.ATHROW) this.convert(stack.pop(), "java/lang/Throwable");
    else if (!this.moveLocal(opcode, u1(bytes, at + 1))) {
      for (let left = POPS[opcode] as number; left > 0; left--) stack.pop();
      for (let left = PUSHES[opcode] as number; left > 0; left--) stack.push(undefined);
    }
  }

  private literal(index: number): Slot {
    const { pool } = this.slots.layout;
    const tag = pool.tag(index);
    if (tag !== Tag.STRING && tag !== Tag.CLASS) return undefined;
    return { kind: tag === Tag.STRING ? "string" : "class", value: pool.text(pool.first(index)) };
  }

  /** Loads and stores come in the order int, long, float, double, reference: first with an operand, then for locals 0 to 3. */
  private moveLocal(opcode: number, operand: number): boolean {
    const isStore = opcode >= Op.ISTORE;
    const number = opcode - (isStore ? Op.ISTORE : Op.ILOAD);
    if (number < 0 || number >= 25) return false;
    const kind = number < 5 ? number : (number - 5) >> 2;
    const local = number < 5 ? operand : (number - 5) & 3;
    const width = kind === 1 || kind === 3 ? 2 : 1;
    if (isStore) for (let half = width - 1; half >= 0; half--) this.store(local + half, this.stack.pop());
    else for (let half = 0; half < width; half++) this.stack.push(this.local(local + half));
    return true;
  }

  private store(local: number, slot: Slot): void {
    this.stored.set(local, slot);
    if (typeof slot === "string") this.localsChanged = true;
  }

  private local(local: number): Slot {
    return this.stored.has(local) ? this.stored.get(local) : this.framed[local];
  }

  private useMember(opcode: number, index: number): void {
    const { slots } = this;
    const { pool } = slots.layout;
    const isDynamic = pool.tag(index) === Tag.INVOKE_DYNAMIC;
    if (!isDynamic && !Tag.isMember(pool.tag(index))) return;
    const { taken, result } = slots.ofDescriptor(pool.descriptor(index));
    const isPut = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC;
    const hasReceiver = !isDynamic && opcode >= Op.GETFIELD && opcode !== Op.INVOKESTATIC;
    const wanted = (hasReceiver ? [slots.ofClass(pool.first(index))] : []).concat(taken, isPut ? result : []);
    const given = this.take(wanted.length);
    for (let next = 0; next < wanted.length; next++) this.convert(given[next], wanted[next]);
    if (!isPut) this.stack.push(...result);
    this.observer.use(index, given, this.at);
  }

  private shuffle(opcode: number): void {
    const [pops, depths] = SHUFFLES[opcode - Op.DUP] as (typeof SHUFFLES)[number];
    const taken = this.take(pops);
    for (const depth of depths) this.stack.push(taken[pops - 1 - depth]);
  }

  /** Pops `count` slots, and gives them in the order in which they were pushed. */
  private take(count: number): Slot[] {
    const taken = new Array<Slot>(count);
    for (let slot = count - 1; slot >= 0; slot--) taken[slot] = this.stack.pop();
    return taken;
  }

  private replace(pops: number, slot: Slot): void {
    this.take(pops);
    this.stack.push(slot);
  }

  private convert(value: Slot, wanted: Slot): void {
    if (value !== undefined && wanted !== undefined) this.observer.convert?.(value, wanted, this.at);
  }
}

function arrayOf(slot: Slot): Slot {
  return typeof slot === "string" ? `[${slot}` : undefined;
}

function elementOf(slot: Slot): Slot {
  return typeof slot === "string" && slot[0] === "[" ? slot.slice(1) : undefined;
}
