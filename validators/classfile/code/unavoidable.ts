import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import { codeEnd, jumpTargets, nextInstruction } from "./instructions.js";
import * as Op from "./opcodes.js";

/** Whether the method cannot return without passing one of these offsets. A way that ends in a `throw` does not count. */
export function isUnavoidable(layout: ClassLayout, method: MemberInfo, offsets: readonly number[]): boolean {
  const { bytes } = layout;
  layout.spend(8 * method.codeLength);
  const seen = new Set(offsets.map((offset) => method.code + offset));
  const waiting = [method.code];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    if (at < method.code || at >= codeEnd(method) || seen.size === seen.add(at).size) continue;
    const opcode = bytes[at] as number;
    if (opcode >= Op.IRETURN && opcode <= Op.RETURN) return false;
    for (const target of jumpTargets(bytes, at, method)) waiting.push(target);
    if (!Op.endsFlow(opcode)) waiting.push(nextInstruction(bytes, at, method));
  }
  return true;
}
