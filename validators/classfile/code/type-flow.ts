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
  /** A value of one class is used where a `wanted` is needed. */
  convert?(value: string, wanted: string, at: number): void;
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
  private readonly stored: Slot[] = [];
  /** For each of `stored`, the place of the instruction that stored it. */
  private readonly storedAt: number[] = [];
  private lastStore = -1;
  private framedAt = 0;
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
    const waiting = handlersOf(bytes, method);
    if (waiting.length > 1) waiting.sort((a, b) => b.start - a.start);
    const hasHandlers = waiting.length > 0;
    const hasFrames = frames.size > 1;
    this.enter(frames.get(method.code - 1) ?? UNKNOWN);
    let nextTry = method.code;
    for (let at = method.code, end = codeEnd(method); at < end; at = nextInstruction(bytes, at, method)) {
      this.at = at;
      const frame = hasFrames ? frames.get(at) : undefined;
      if (frame !== undefined) {
        this.flowInto(frame);
        this.enter(frame);
      }
      if (hasHandlers && (at >= nextTry || this.localsChanged)) nextTry = this.flowIntoHandlers(waiting);
      const opcode = bytes[at] as number;
      this.step(opcode);
      if (opcode < Op.IFEQ) continue;
      const targets = jumpTargets(bytes, at, method);
      for (let next = 0; next < targets.length; next++) {
        const target = targets[next] as number;
        if (target >= method.code && target < end) this.flowInto(frames.get(target) ?? UNKNOWN);
      }
      if (endsFlow(opcode)) this.enter(UNKNOWN);
    }
  }

  private enter({ locals, stack }: Frame): void {
    this.framed = locals;
    this.framedAt = this.at;
    this.stack = stack.slice();
    this.localsChanged = true;
  }

  private flowInto({ locals, stack }: Frame): void {
    this.flowLocalsInto(locals);
    const count = Math.min(stack.length, this.stack.length);
    this.slots.layout.spend(8 * count);
    for (let slot = 0; slot < count; slot++) this.convert(this.stack[slot], stack[slot]);
  }

  private flowLocalsInto(locals: readonly Slot[]): void {
    if (locals === this.framed && this.lastStore < this.framedAt) return;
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
    if (this.moveLocal(opcode, u1(bytes, at + 1))) return;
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
      this.convert(stack.pop(), slots.ofText(this.method.descriptorIndex).result[0]);
    else if (opcode === Op.ATHROW) this.convert(stack.pop(), "java/lang/Throwable");
    else {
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
    this.stored[local] = slot;
    this.storedAt[local] = this.lastStore = this.at;
    if (typeof slot === "string") this.localsChanged = true;
  }

  private local(local: number): Slot {
    return (this.storedAt[local] ?? -1) >= this.framedAt ? this.stored[local] : this.framed[local];
  }

  private useMember(opcode: number, index: number): void {
    const { slots } = this;
    const { pool } = slots.layout;
    const isDynamic = pool.tag(index) === Tag.INVOKE_DYNAMIC;
    if (!isDynamic && !Tag.isMember(pool.tag(index))) return;
    const { taken, result } = slots.ofMember(index);
    const isPut = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC;
    const hasReceiver = !isDynamic && opcode >= Op.GETFIELD && opcode !== Op.INVOKESTATIC;
    const wanted = isPut ? result : taken;
    const first = hasReceiver ? 1 : 0;
    const given = this.take(first + wanted.length);
    if (hasReceiver) this.convert(given[0], slots.ofClass(pool.first(index)));
    for (let next = 0; next < wanted.length; next++) this.convert(given[first + next], wanted[next]);
    if (!isPut) for (let next = 0; next < result.length; next++) this.stack.push(result[next]);
    this.observer.use(index, given, this.at);
  }

  private shuffle(opcode: number): void {
    const { pops, depths } = SHUFFLES[opcode - Op.DUP] as (typeof SHUFFLES)[number];
    const taken = this.take(pops);
    for (let next = 0; next < depths.length; next++)
      this.stack.push(taken[pops - 1 - (depths[next] as number)]);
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
    if (typeof value === "string" && typeof wanted === "string")
      this.observer.convert?.(value, wanted, this.at);
  }
}

function arrayOf(slot: Slot): Slot {
  return typeof slot === "string" ? `[${slot}` : undefined;
}

function elementOf(slot: Slot): Slot {
  return typeof slot === "string" && slot[0] === "[" ? slot.slice(1) : undefined;
}
