import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { type Bootstrap, bootstrapsOf, isLambdaFactory } from "./bootstraps.js";
import type { Reference } from "./reference.js";
import { dimensionsOf, type Slot, SlotReader } from "./slots.js";
import { TypeFlow } from "./type-flow.js";

/** The method handles invokeVirtual, invokeSpecial and invokeInterface take a receiver first (JVMS 5.4.3.5). */
const KINDS_WITH_RECEIVER = [5, 7, 9];

/**
 * Lists where these methods use a value of one class as another class: arguments, receivers, values that are returned,
 * thrown or put in a field, frames that join paths, and what a method reference passes on.
 */
export function readConversions(layout: ClassLayout, methods: readonly MemberInfo[]): Reference[] {
  const { pool } = layout;
  const slots = new SlotReader(layout);
  const bootstraps = bootstrapsOf(layout);
  const found = new Map<string, Reference>();
  for (const from of methods) {
    if (from.code === 0) continue;
    const convert = (value: Slot, wanted: Slot, at: number, inLambda = false): void => {
      if (typeof value !== "string" || typeof wanted !== "string") return;
      layout.spend(value.length >> 3);
      if (value === wanted) return;
      layout.spend(64 + 4 * (value.length + wanted.length));
      const dimensions = dimensionsOf(value);
      if (dimensions !== dimensionsOf(wanted)) return;
      const [owner, to] = [value.slice(dimensions), wanted.slice(dimensions)];
      const key = `${inLambda};${owner};${to}`;
      if (found.has(key)) return;
      const offset = at - from.code;
      found.set(key, {
        use: "convert",
        owner,
        member: undefined,
        to,
        inLambda,
        onInterface: false,
        from,
        offset,
        guarded: false,
      });
    };
    const use = (index: number, _: readonly Slot[], at: number): void => {
      const bootstrap = pool.tag(index) === Tag.INVOKE_DYNAMIC ? bootstraps[pool.first(index)] : undefined;
      if (bootstrap === undefined || !isLambdaFactory(pool, bootstrap)) return;
      for (const [passed, taken] of passedAndTaken(slots, index, bootstrap)) convert(passed, taken, at, true);
    };
    new TypeFlow(slots, from, { convert, use }).follow();
  }
  return [...found.values()];
}

/** Pairs each value that a lambda's call site passes to the implementing method with the type that this method takes. */
function passedAndTaken(slots: SlotReader, callSite: number, bootstrap: Bootstrap): [Slot, Slot][] {
  const { pool } = slots.layout;
  const [, handle = 0, usedType = 0] = bootstrap.arguments;
  const target = pool.handleTarget(handle);
  if (target === 0 || pool.tag(usedType) !== Tag.METHOD_TYPE) return [];
  // There is one item for each parameter, since a long may be passed as a Long.
  const parametersOf = (descriptor: string): Slot[] =>
    slots.ofDescriptor(descriptor).parameters.map(([slot]) => slot);
  const passed = [
    ...parametersOf(pool.descriptor(callSite)),
    ...parametersOf(pool.text(pool.first(usedType))),
  ];
  const receiver = KINDS_WITH_RECEIVER.includes(pool.handleKind(handle))
    ? [slots.ofClass(pool.first(target))]
    : [];
  const taken = [...receiver, ...parametersOf(pool.descriptor(target))];
  return taken.length === passed.length ? passed.map((value, at) => [value, taken[at]]) : [];
}
