import * as Op from "../classfile/code/opcodes.js";
import { localAt, takerOf } from "../classfile/code/taker.js";
import { resolveMember } from "../linking/resolve.js";
import type { Graph } from "./graph.js";
import type { Code } from "./nodes.js";

/** A lambda is followed through this many helpers and variables. */
const DEEPEST = 4;

/** The calls that are under way when a lambda runs, from the method that has it down to the call of the lambda. */
export type Stack = readonly { readonly code: Code; readonly offset: number }[];

/**
 * How the lambda is called that the instruction at this place pushes. It is `undefined` if the lambda may get anywhere else, such as
 * into a field or the JDK, which may run it on another thread.
 */
export function callsOfLambda(graph: Graph, code: Code, pushed: number, depth = 0): Stack[] | undefined {
  const { bytecode } = code;
  const taker = bytecode && takerOf(bytecode, pushed);
  if (bytecode === undefined || taker === undefined) return undefined;
  const { offset, slot } = taker;
  const opcode = bytecode.byteAt(offset);
  if (opcode === Op.IFNULL || opcode === Op.IFNONNULL) return [];
  const local = localAt(bytecode, offset, Op.ASTORE);
  if (local !== undefined) return callsOfLocal(graph, code, local, depth + 1);
  const call = opcode >= Op.INVOKEVIRTUAL ? bytecode.memberAt(offset) : undefined;
  if (call === undefined) return undefined;
  if (opcode === Op.INVOKEINTERFACE && slot === 0) return [[{ code, offset }]];
  if (call.owner === "java/util/Objects" && call.member.name === "requireNonNull")
    return bytecode.byteAt(bytecode.after(offset)) === Op.POP ? [] : undefined;

  const type = graph.viewFrom(code.entry).find(call.owner);
  const called = type && resolveMember(type, call.member);
  const helper = graph.methodOf(called?.owner.entry, called?.member);
  return helper && callsOfLocal(graph, helper, slot, depth + 1)?.map((stack) => [{ code, offset }, ...stack]);
}

function callsOfLocal(graph: Graph, code: Code, local: number, depth: number): Stack[] | undefined {
  const { bytecode } = code;
  if (bytecode === undefined || depth > DEEPEST) return undefined;
  const stacks: Stack[] = [];
  for (const offset of bytecode.from()) {
    const found =
      localAt(bytecode, offset, Op.ALOAD) === local ? callsOfLambda(graph, code, offset, depth) : [];
    if (found === undefined) return undefined;
    for (const stack of found) stacks.push(stack);
  }
  return stacks;
}
