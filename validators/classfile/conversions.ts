import { u1, u2, u4 } from "../bytes.js";
import type { Member } from "../model/class-shape.js";
import { isMemberTag, Tag } from "./constant-pool.js";
import { classOfType, typesIn } from "./descriptors.js";
import { type MethodBody, methodBodies, nextInstruction, Op } from "./instructions.js";
import { ClassLayout } from "./layout.js";
import type { Reference } from "./references.js";
import { type Frame, readFrames, type Slot, slotsOf, typeNamed } from "./stack-frames.js";

/**
 * From each first opcode on, two digits for each opcode: the slots that it pops, and those that it pushes.
 * It lists the instructions that neither make nor move a reference whose type matters.
 */
const EFFECTS = new Map(
  (
    [
      [0x00, "00 01 01 01 01 01 01 01 01 02 02 01 01 01 02 02 01 01 01 01 02"], // constants
      [0x2e, "21 22 21 22 21 21 21 21"], // array loads
      [0x4f, "30 40 30 40 30 30 30 30 10 20"], // array stores, pop
      [0x60, `${"21 42 21 42 ".repeat(5)}11 22 11 22 21 32 21 32 21 32 21 42 21 42 21 42 00`], // arithmetic
      [0x85, "12 11 12 21 21 22 11 12 12 21 22 21 11 11 11 41 21 21 41 41"], // conversions, comparisons
      [0x99, "10 10 10 10 10 10 20 20 20 20 20 20 20 20 00 01 00 10 10"], // branches
      [0xbc, "11 11 11 10 11 11 10 10 00 00 10 10"], // newarray to ifnonnull
    ] as const
  ).flatMap(([first, effects]) =>
    effects
      .split(" ")
      .map((digits, index) => [first + index, [Number(digits[0]), Number(digits[1])]] as const),
  ),
);
/** From `dup` to `swap`: the popped slots, bottom first, as they are pushed again. */
const SHUFFLES = ["00", "101", "2012", "0101", "12012", "230123", "10"];
const [DUP, AALOAD, GOTO, ARETURN, RETURN, IFNULL, GOTO_W] = [0x59, 0x32, 0xa7, 0xb0, 0xb1, 0xc6, 0xc8];

/**
 * Every place where the code uses a value of one class as another class: arguments, receivers, stored and returned
 * values, and frames that join branches. The verifier demands that the first be a subtype of the second.
 */
export function readConversions(
  bytes: Uint8Array,
  wanted: (method: Member) => boolean = () => true,
): Reference[] {
  const layout = new ClassLayout(bytes);
  const found = new Map<string, Reference>();
  for (const body of methodBodies(layout)) if (wanted(body.method)) new TypeFlow(layout, body, found).run();
  return [...found.values()];
}

/** Follows the types of references through one method, front to back, as the type-checking verifier does. */
class TypeFlow {
  private locals: Slot[] = [];
  private stack: Slot[] = [];
  private frames = new Map<number, Frame>();

  constructor(
    private readonly layout: ClassLayout,
    private readonly body: MethodBody,
    private readonly found: Map<string, Reference>,
  ) {}

  run(): void {
    const { bytes, pool } = this.layout;
    const { start, end } = this.body;
    const { entry, frames } = readFrames(this.layout, this.body, pool.className(u2(bytes, pool.end + 2)));
    this.frames = frames;
    this.enter(entry);
    for (let at = start; at < end; at = nextInstruction(bytes, at, start)) {
      const frame = frames.get(at);
      if (frame !== undefined) {
        this.flowInto(frame);
        this.enter(frame);
      }
      this.step(u1(bytes, at), at);
      if (endsFlow(u1(bytes, at))) this.enter({ locals: [], stack: [] });
    }
  }

  private step(opcode: number, at: number): void {
    const { bytes, pool } = this.layout;
    const index = u2(bytes, at + 1);
    const named = pool.tag(index) === Tag.CLASS ? typeNamed(pool.className(index)) : undefined;
    if (opcode === Op.WIDE) this.moveLocal(u1(bytes, at + 1), u2(bytes, at + 2));
    else if (opcode >= Op.GETSTATIC && opcode <= Op.INVOKEDYNAMIC) this.useMember(opcode, index);
    else if (opcode >= DUP && opcode < DUP + SHUFFLES.length)
      this.shuffle([...(SHUFFLES[opcode - DUP] ?? "")].map(Number));
    else if (opcode === Op.NEW) this.stack.push(named);
    else if (opcode === Op.CHECKCAST) this.replace(1, named);
    else if (opcode === Op.ANEWARRAY) this.replace(1, named && `[${named}`);
    else if (opcode === Op.MULTIANEWARRAY) this.replace(u1(bytes, at + 3), named);
    else if (opcode === AALOAD) this.replace(2, this.stack.at(-2)?.slice(1));
    else if (opcode === ARETURN) this.convert(this.stack.pop(), typesIn(this.body.method.descriptor).at(-1));
    else if (opcode === Op.ATHROW) this.convert(this.stack.pop(), "Ljava/lang/Throwable;");
    else if (!this.moveLocal(opcode, u1(bytes, at + 1))) this.stepPlainly(opcode, at);
  }

  private stepPlainly(opcode: number, at: number): void {
    const { bytes } = this.layout;
    const [pops = 0, pushes = 0] = EFFECTS.get(opcode) ?? [];
    this.pop(pops);
    this.stack.push(...new Array<Slot>(pushes).fill(undefined));
    const branches = (opcode >= 0x99 && opcode <= GOTO) || opcode === IFNULL || opcode === IFNULL + 1;
    if (branches) this.flowInto(this.frames.get(at + ((u2(bytes, at + 1) << 16) >> 16)));
    else if (opcode === GOTO_W) this.flowInto(this.frames.get(at + (u4(bytes, at + 1) | 0)));
  }

  /** Loads and stores come in the order int, long, float, double, reference: first with an operand, then for locals 0 to 3. */
  private moveLocal(opcode: number, operand: number): boolean {
    const stores = opcode >= 0x36;
    const number = opcode - (stores ? 0x36 : 0x15);
    if (number < 0 || number >= 25) return false;
    const kind = number < 5 ? number : (number - 5) >> 2;
    const local = number < 5 ? operand : (number - 5) & 3;
    const width = kind === 1 || kind === 3 ? 2 : 1;
    if (stores) this.pop(width).forEach((slot, half) => (this.locals[local + half] = slot));
    else for (let half = 0; half < width; half++) this.stack.push(this.locals[local + half]);
    return true;
  }

  private useMember(opcode: number, index: number): void {
    const { pool } = this.layout;
    const dynamic = pool.tag(index) === Tag.INVOKE_DYNAMIC;
    if (!dynamic && !isMemberTag(pool.tag(index))) return;
    const types = typesIn(pool.nameAndType(index).descriptor);
    const result = opcode === Op.PUTFIELD || opcode === Op.PUTSTATIC ? "V" : (types.pop() ?? "V");
    const hasReceiver = !dynamic && opcode >= Op.GETFIELD && opcode !== Op.INVOKESTATIC;
    if (hasReceiver) types.unshift(typeNamed(pool.className(pool.part(index, 0))));
    const wanted = types.flatMap(slotsOf);
    this.pop(wanted.length).forEach((slot, position) => this.convert(slot, wanted[position]));
    this.stack.push(...slotsOf(result));
  }

  private shuffle(order: readonly number[]): void {
    const popped = this.pop(Math.max(...order) + 1);
    this.stack.push(...order.map((position) => popped[position]));
  }

  private replace(pops: number, slot: Slot): void {
    this.pop(pops);
    this.stack.push(slot);
  }

  /** Bottom first. Code without frames can run the stack empty, and then nothing is known of the slots. */
  private pop(count: number): Slot[] {
    const known = this.stack.splice(Math.max(0, this.stack.length - count));
    return [...new Array<Slot>(count - known.length).fill(undefined), ...known];
  }

  private enter({ locals, stack }: Frame): void {
    this.locals = [...locals];
    this.stack = [...stack];
  }

  private flowInto(frame: Frame | undefined): void {
    frame?.locals.forEach((wanted, position) => this.convert(this.locals[position], wanted));
    frame?.stack.forEach((wanted, position) => this.convert(this.stack[position], wanted));
  }

  private convert(value: Slot, wanted: Slot): void {
    if (value === undefined || wanted === undefined || value === wanted) return;
    const [owner, to] = [classOfType(value), classOfType(wanted)];
    if (owner === undefined || to === undefined || value.indexOf("L") !== wanted.indexOf("L")) return;
    const key = `${owner};${to}`;
    if (!this.found.has(key))
      this.found.set(key, { use: "convert", owner, to, from: this.body.method, guarded: false });
  }
}

/** `goto`, `ret`, the switches, the returns and `athrow` are not followed by the next instruction. */
function endsFlow(opcode: number): boolean {
  return (opcode >= GOTO && opcode <= RETURN) || opcode === Op.ATHROW || opcode === GOTO_W;
}
