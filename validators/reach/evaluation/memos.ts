import { initialize } from "./fields.js";
import { newObject } from "./heap.js";
import type { Call } from "./machine.js";
import type { MethodCode } from "./methods.js";
import { notFollowed } from "./not-followed.js";
import type { Outcome } from "./outcome.js";
import { DATA, zeroOf } from "./values.js";
import { ASKED_ENVIRONMENT } from "./work.js";

/**
 * Interprets a method. One that keeps its result in static fields gives what it does on its first call, if that tells of the
 * environment. Otherwise it may be a counter or the like, and nothing is known.
 */
export function runMethod(call: Call, code: MethodCode): Outcome {
  const { machine, given } = call;
  const { entry, info } = code;
  const mayKeep = given.length === 0 && machine.statics.get(entry)?.isDone !== false;
  const memos = mayKeep ? machine.methods.writers.memosOf(entry, info) : [];
  if (memos.length === 0) return machine.run(call, code, given);
  const fields = newObject(entry.className, call.way);
  for (const { field, isInitialized } of memos) {
    const first = isInitialized
      ? initialize(machine, entry).fields.read(field.key)
      : zeroOf(field.descriptor);
    fields.with(field.key, first ?? DATA);
  }
  const outer = machine.memos.get(entry);
  machine.memos.set(entry, fields);
  try {
    const { value, asked } = machine.remember(() => {
      const outcome = machine.run(call, code, given);
      return { ...outcome, result: outcome.result && machine.settle(outcome.result) };
    });
    return (asked & ASKED_ENVIRONMENT) === 0 ? notFollowed(call) : value;
  } finally {
    machine.memos.set(entry, outer);
  }
}
