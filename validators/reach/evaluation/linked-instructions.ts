import { u1 } from "../../bytes.js";
import { bootstrapsOf, isLambdaFactory } from "../../classfile/code/bootstraps.js";
import { constantOf } from "../../classfile/code/instructions.js";
import * as Op from "../../classfile/code/opcodes.js";
import { MEMBER_USES } from "../../classfile/code/reference.js";
import * as Tag from "../../classfile/tags.js";
import { whenSettled } from "./arithmetic.js";
import { constantAt } from "./constants.js";
import { readField, readStatic, writeField, writeStatic } from "./fields.js";
import { newObject } from "./heap.js";
import { isMutable } from "./jdk/index.js";
import { concatenate } from "./jdk/strings.js";
import { isInstance } from "./jdk/types.js";
import { afterLinking, ofType, tryLink } from "./links.js";
import type { Site } from "./machine.js";
import { DONE, type Outcome, returning } from "./outcome.js";
import type { Run } from "./run.js";
import {
  classOf,
  DATA,
  isWide,
  loseAll,
  objectIn,
  type Slot,
  stringOf,
  type Target,
  textIn,
} from "./values.js";
import { ABANDONED } from "./work.js";

/** How a method handle calls its method, by its kind from 5 on (JVMS 5.4.3.5). */
const HANDLE_DISPATCH = ["virtual", "static", "special", "special", "virtual"] as const;
const FIRST_CALLING_HANDLE = 5;
/** The tests for null, and each `astore`. */
const KEEPS_OR_TESTS = new Set([Op.IFNULL, Op.IFNONNULL, Op.ASTORE, 0x4b, 0x4c, 0x4d, 0x4e]);

/** Runs an instruction that names a class, a member or a call site, and tells whether the next one follows at once. */
export function executeLinked(run: Run, opcode: number): boolean {
  const { layout, info } = run.code;
  const { bytes, pool } = layout;
  const index = constantOf(bytes, run.at);
  const { site } = run;
  if (opcode === Op.INVOKEDYNAMIC) return callDynamic(run, site, index);
  const use = MEMBER_USES[opcode - Op.GETSTATIC];
  if (use !== undefined && !Tag.isMember(pool.tag(index))) throw ABANDONED;
  const owner = pool.name(use === undefined ? index : pool.first(index));
  const member = use === undefined ? undefined : pool.signature(index);
  // A cast of null does not resolve the class.
  const link =
    site.watched !== "links" || opcode === Op.CHECKCAST || opcode === Op.INSTANCEOF
      ? DONE
      : tryLink(site, {
          use: use ?? (opcode === Op.NEW ? "new" : "class"),
          owner,
          member,
          onInterface: pool.tag(index) === Tag.INTERFACE_METHOD,
          from: info,
          offset: run.at - info.code,
        });
  if (member === undefined)
    return run.end(
      afterLinking(link, () => useClass(run, site, opcode, owner)),
      "L",
    );

  const { frame, machine } = run;
  if (opcode <= Op.PUTFIELD) {
    const isWrite = opcode === Op.PUTSTATIC || opcode === Op.PUTFIELD;
    const value = isWrite ? frame.pop(isWide(member.descriptor)) : undefined;
    const holder = opcode >= Op.GETFIELD ? frame.pop() : undefined;
    const access = (): Outcome => {
      if (value === undefined)
        return returning(holder ? readField(site, holder, owner, member) : readStatic(site, owner, member));
      if (holder === undefined) writeStatic(site, owner, member, value);
      else writeField(site, holder, owner, member, value);
      return DONE;
    };
    return give(run, site, afterLinking(link, access), isWrite ? "V" : member.descriptor, true);
  }

  const { parameters, result } = machine.methods.typeOf(member.descriptor);
  run.spend(parameters.length >> 2);
  const given = frame.popAll(parameters);
  if (opcode !== Op.INVOKESTATIC) given.unshift(frame.pop());
  run.observer?.call?.(run.at - info.code, given);
  const dispatch =
    opcode === Op.INVOKESTATIC ? "static" : opcode === Op.INVOKESPECIAL ? "special" : "virtual";
  // Spreading the site would take longer than most calls do.
  const { entry, way, watched, dataCalls, hasData } = site;
  const call = {
    machine,
    entry,
    way,
    watched,
    dataCalls,
    hasData,
    owner,
    method: member,
    dispatch,
    given,
  } as const;
  const outcome = afterLinking(link, () => machine.invoke(call));
  if (member.name === "<init>" && outcome.result !== undefined && outcome.result !== DATA)
    replace(run, given[0], outcome.result);
  return give(run, site, outcome, result);
}

/** Ends an instruction that gives a value of this type. Its class is looked at only where a test for null may follow. */
function give(run: Run, site: Site, outcome: Outcome, type: string, isField = false): boolean {
  const isKept = run.observer !== undefined && KEEPS_OR_TESTS.has(run.code.layout.bytes[run.next] ?? 0);
  return run.end(isKept ? ofType(site, type, outcome, isField) : outcome, type);
}

/** The constructor of a string or a number gives a plain value, which takes the place of the new object. */
function replace(run: Run, made: Slot | undefined, value: Slot): void {
  const { stack } = run.frame;
  if (objectIn(made) !== undefined && stack.at(-1) === made) stack[stack.length - 1] = value;
}

function useClass(run: Run, site: Site, opcode: number, name: string): Outcome {
  const { frame, machine } = run;
  if (opcode === Op.NEW) return returning(newObject(name, frame.way, isMutable(name)).value);
  if (opcode === Op.CHECKCAST) return returning(frame.pop());
  if (opcode === Op.INSTANCEOF)
    return returning(whenSettled(machine, [frame.pop()], ([value = DATA]) => isInstance(site, value, name)));
  if (opcode !== Op.MULTIANEWARRAY) return returning(classOf(name));
  for (let dimensions = u1(run.code.layout.bytes, run.at + 3); dimensions > 0; dimensions--) frame.pop();
  return DONE;
}

function callDynamic(run: Run, site: Site, index: number): boolean {
  const { layout, info } = run.code;
  const { pool } = layout;
  if (pool.tag(index) !== Tag.INVOKE_DYNAMIC) throw ABANDONED;
  const { name, descriptor } = pool.signature(index);
  const { parameters, result } = run.machine.methods.typeOf(descriptor);
  run.spend(parameters.length >> 2);
  const captured = run.frame.popAll(parameters);
  loseAll(captured);
  const bootstrap = bootstrapsOf(layout)[pool.first(index)];
  if (bootstrap === undefined) throw ABANDONED;
  if (name === "makeConcatWithConstants" && bootstrap.arguments.length === 1) {
    const recipe = textIn(constantAt(pool, bootstrap.arguments[0] as number))?.split("\u0001") ?? [];
    const parts = recipe.flatMap((text, at) => [stringOf(text), ...captured.slice(at, at + 1)]);
    const types = recipe.flatMap((_, at) => ["L", ...parameters.slice(at, at + 1)]);
    return run.end(returning(parts.length === 0 ? DATA : concatenate(run.machine, parts, types)), result);
  }
  const handle = isLambdaFactory(pool, bootstrap) ? (bootstrap.arguments[1] ?? 0) : 0;
  const method = pool.handleTarget(handle);
  const dispatch = method === 0 ? undefined : HANDLE_DISPATCH[pool.handleKind(handle) - FIRST_CALLING_HANDLE];
  if (dispatch === undefined) return run.end(DONE, result);
  const target: Target = { owner: pool.name(pool.first(method)), method: pool.signature(method), dispatch };
  const lambda = newObject(result.slice(1, -1), run.frame.way);
  lambda.isExact = false;
  if (target.method.name !== "<init>") lambda.lambda = { name, maker: run.entry, target, captured };
  const onInterface = pool.tag(method) === Tag.INTERFACE_METHOD;
  const link =
    site.watched === "links"
      ? tryLink(site, {
          use: dispatch === "virtual" && onInterface ? "invokeinterface" : `invoke${dispatch}`,
          owner: target.owner,
          member: target.method,
          onInterface,
          from: info,
          offset: run.at - info.code,
        })
      : DONE;
  return run.end(
    afterLinking(link, () => returning(lambda.value)),
    result,
  );
}
