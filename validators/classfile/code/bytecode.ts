import { u2 } from "../../bytes.js";
import { cached } from "../../collections.js";
import type { Signature } from "../class-model.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { codeAttributes, codeEnd, constantOf, jumpTargets, nextInstruction } from "./instructions.js";
import * as Op from "./opcodes.js";

const STEPS_PER_INSTRUCTION = 16;

/** A row of the exception table. */
export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  /** It is `undefined` for a `finally`. */
  readonly type: string | undefined;
}

export function exitsJvm(owner: string, { name }: Signature): boolean {
  return (
    (owner === "java/lang/System" || owner === "java/lang/Runtime") && (name === "exit" || name === "halt")
  );
}

/** The instructions of one method. Each place is an offset from the first of them. */
export class Bytecode {
  private rows: readonly Handler[] | undefined = undefined;
  private givingUp: Map<number, boolean> | undefined = undefined;

  constructor(
    readonly layout: ClassLayout,
    readonly info: MemberInfo,
  ) {}

  /** An opcode, or a byte of an operand. */
  byteAt(offset: number): number {
    return this.layout.bytes[this.info.code + offset] ?? 0;
  }

  after(offset: number): number {
    return nextInstruction(this.layout.bytes, this.info.code + offset, this.info) - this.info.code;
  }

  /** The places of the instructions, in their order. */
  *from(start = 0): Generator<number> {
    for (let offset = start; offset < this.info.codeLength; offset = this.after(offset)) {
      this.layout.spend(STEPS_PER_INSTRUCTION);
      yield offset;
    }
  }

  /** The places that a branch or a switch can jump to. */
  targetsOf(offset: number): number[] {
    const { layout, info } = this;
    return jumpTargets(layout.bytes, info.code + offset, info).map((at) => at - info.code);
  }

  /** The class or the string that an instruction names, if its constant has that tag. */
  nameAt(offset: number, tag: number): string | undefined {
    const { bytes, pool } = this.layout;
    const index = constantOf(bytes, this.info.code + offset);
    return pool.tag(index) === tag ? pool.name(index, tag) : undefined;
  }

  /** The field or the method that an instruction names. */
  memberAt(offset: number): { readonly owner: string; readonly member: Signature } | undefined {
    const { bytes, pool } = this.layout;
    const index = constantOf(bytes, this.info.code + offset);
    if (!Tag.isMember(pool.tag(index))) return undefined;
    return { owner: pool.name(pool.first(index)), member: pool.signature(index) };
  }

  /** That of the field, the method or the call site that an instruction names. */
  descriptorAt(offset: number): string {
    const { bytes, pool } = this.layout;
    const index = constantOf(bytes, this.info.code + offset);
    const tag = pool.tag(index);
    return Tag.isMember(tag) || tag === Tag.INVOKE_DYNAMIC ? pool.descriptor(index) : "";
  }

  get handlers(): readonly Handler[] {
    if (this.rows !== undefined) return this.rows;
    const { bytes, pool } = this.layout;
    const rows: Handler[] = [];
    for (let row = codeEnd(this.info) + 2, end = codeAttributes(bytes, this.info); row < end; row += 8) {
      const caught = u2(bytes, row + 6);
      const type = pool.tag(caught) === Tag.CLASS ? pool.name(caught) : undefined;
      rows.push({ start: u2(bytes, row), end: u2(bytes, row + 2), target: u2(bytes, row + 4), type });
    }
    return (this.rows = rows);
  }

  handlersAt(offset: number): Handler[] {
    this.layout.spend(8 * this.handlers.length);
    return this.handlers.filter(({ start, end }) => start <= offset && offset < end);
  }

  /** Whether the method cannot return without passing one of these places. */
  isUnavoidable(offsets: readonly number[]): boolean {
    const places = new Set(offsets);
    return !this.mayReturn(0, (offset) => places.has(offset));
  }

  /** Whether every way from this place throws or exits the JVM. */
  givesUp(start: number): boolean {
    const exits = (offset: number): boolean => {
      const called = this.memberAt(offset);
      return called !== undefined && exitsJvm(called.owner, called.member);
    };
    return cached((this.givingUp ??= new Map<number, boolean>()), start, () => !this.mayReturn(start, exits));
  }

  /** Whether a way leads from `start` to a return, and past no place at which it `ends`. No way enters a handler. */
  private mayReturn(start: number, ends: (offset: number) => boolean): boolean {
    const seen = new Set([start]);
    for (const offset of seen) {
      this.layout.spend(2 * STEPS_PER_INSTRUCTION);
      if (offset < 0 || offset >= this.info.codeLength) return true;
      if (ends(offset)) continue;
      const opcode = this.byteAt(offset);
      if (opcode === Op.RET || (opcode >= Op.IRETURN && opcode <= Op.RETURN)) return true;
      for (const target of this.targetsOf(offset)) seen.add(target);
      // A subroutine comes back to the next instruction.
      if (opcode === Op.JSR || !Op.endsFlow(opcode)) seen.add(this.after(offset));
    }
    return false;
  }
}
