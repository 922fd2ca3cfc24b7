import { spend } from "./effort.js";
import { frameAt, NO_FRAME } from "./frames.js";
import { nextInstruction, switchOperands } from "./instructions.js";
import { codeAttributes, codeEnd } from "./layout.js";
import { type Int, s4, u1, u2 } from "./machine.js";
import * as Op from "./opcodes.js";
import { flowInto, flowLocalsInto } from "./type-state.js";

// The ways from an instruction to a frame other than the next instruction's.

/** `goto`, `ret`, the switches, the returns and `athrow` are not followed by the next instruction. */
export function endsFlow(opcode: Int): boolean {
  return (opcode >= Op.GOTO && opcode <= Op.RETURN) || opcode === Op.ATHROW || opcode === Op.GOTO_W;
}

export function flowIntoTargets(at: Int, code: Int): void {
  const opcode = u1(at);
  if (opcode === Op.GOTO_W) jump(at, s4(at + 1), code);
  else if ((opcode >= Op.IFEQ && opcode <= Op.GOTO) || opcode === Op.IFNULL || opcode === Op.IFNONNULL)
    jump(at, (u2(at + 1) << 16) >> 16, code);
  else if (opcode === Op.TABLESWITCH || opcode === Op.LOOKUPSWITCH) {
    const operands = switchOperands(at, code);
    const next = nextInstruction(at, code);
    const end = next < codeEnd(code) ? next : codeEnd(code);
    jump(at, s4(operands), code); // default
    for (let target = operands + 12; target < end; target += opcode === Op.TABLESWITCH ? 4 : 8)
      jump(at, s4(target), code);
  }
}

function jump(from: Int, distance: Int, code: Int): void {
  const frame = distance < codeEnd(code) - from ? frameAt(from + distance) : NO_FRAME;
  if (frame !== NO_FRAME) flowInto(frame);
}

/** For the handlers that protect this instruction. Gives where the next protected range starts. */
export function flowIntoHandlers(at: Int, code: Int): Int {
  let nextStart = codeEnd(code);
  const end = codeAttributes(code);
  spend((end - codeEnd(code)) >> 3);
  for (let handler = codeEnd(code) + 2; handler < end; handler += 8) {
    const start = code + u2(handler);
    if (start > at && start < nextStart) nextStart = start;
    if (start > at || at >= code + u2(handler + 2)) continue;
    spend(8);
    const frame = frameAt(code + u2(handler + 4));
    if (frame !== NO_FRAME) flowLocalsInto(frame);
  }
  return nextStart;
}
