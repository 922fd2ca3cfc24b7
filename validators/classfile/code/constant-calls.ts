import type { Signature } from "../class-model.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import type { CodePlace } from "./reference.js";
import { type Literal, type Slot, SlotReader } from "./slots.js";
import { TypeFlow } from "./type-flow.js";

/** A call such as `ServiceLoader.load(Codec.class)` or `Class.forName("a.B")`. */
export interface ConstantCall extends CodePlace {
  readonly owner: string;
  readonly member: Signature;
  /** The receiver, if there is one, and then the slots of the arguments. Each is `undefined` unless it is a literal. */
  readonly literals: readonly (Literal | undefined)[];
}

/** A literal is followed through the stack and the locals, but not past a place where paths join. */
export function readConstantCalls(layout: ClassLayout, methods: readonly MemberInfo[]): ConstantCall[] {
  const { pool } = layout;
  const slots = new SlotReader(layout);
  const calls: ConstantCall[] = [];
  for (const from of methods) {
    const use = (index: number, given: readonly Slot[], at: number): void => {
      const isCall = pool.tag(index) === Tag.METHOD || pool.tag(index) === Tag.INTERFACE_METHOD;
      if (!isCall || !given.some((slot) => typeof slot === "object")) return;
      calls.push({
        owner: pool.name(pool.first(index)),
        member: pool.signature(index),
        literals: given.map((slot) => (typeof slot === "object" ? slot : undefined)),
        from,
        offset: at - from.code,
      });
    };
    if (from.code !== 0) new TypeFlow(slots, from, { use }).follow();
  }
  return calls;
}
