import { cached } from "../../collections.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { type Bootstrap, bootstrapsOf, isLambdaFactory } from "./bootstraps.js";
import { handlersOf } from "./instructions.js";
import type { Reference } from "./reference.js";
import { dimensionsOf, type Slot, SlotReader, type Value } from "./slots.js";
import { type FlowObserver, TypeFlow } from "./type-flow.js";

/** The method handles invokeVirtual, invokeSpecial and invokeInterface take a receiver first (JVMS 5.4.3.5). */
const KINDS_WITH_RECEIVER = [5, 7, 9];

/**
 * Lists where these methods use a value of one class as another class: arguments, receivers, values that are returned,
 * thrown, caught or put in a field, frames that join paths, and what a method reference passes on.
 */
export function readConversions(layout: ClassLayout, methods: readonly MemberInfo[]): Reference[] {
  const reader = new ConversionReader(layout);
  for (const method of methods) if (method.code !== 0) reader.readCode(method);
  return reader.conversions;
}

/** For each class, those that it is converted to. */
type Pairs = Map<string, Set<string>>;

class ConversionReader implements FlowObserver {
  readonly conversions: Reference[] = [];
  private readonly slots: SlotReader;
  private readonly inCode: Pairs = new Map();
  private readonly inLambdas: Pairs = new Map();
  private method: MemberInfo | undefined = undefined;

  constructor(private readonly layout: ClassLayout) {
    this.slots = new SlotReader(layout);
  }

  readCode(method: MemberInfo): void {
    this.method = method;
    for (const { caught, target } of handlersOf(this.layout.bytes, method)) {
      const type = this.slots.ofClass(caught);
      if (typeof type === "string") this.convert(type, "java/lang/Throwable", target);
    }
    new TypeFlow(this.slots, method, this).follow();
  }

  convert(value: string, wanted: string, at: number, inLambda = false): void {
    const { layout, method: from } = this;
    layout.spend(value.length >> 3);
    if (value === wanted) return;
    layout.spend(64 + 4 * (value.length + wanted.length));
    const dimensions = dimensionsOf(value);
    if (dimensions !== dimensionsOf(wanted)) return;
    const owner = value.slice(dimensions);
    const to = wanted.slice(dimensions);
    const known = cached(inLambda ? this.inLambdas : this.inCode, owner, () => new Set<string>());
    if (known.size === known.add(to).size) return;
    this.conversions.push({
      use: "convert",
      owner,
      member: undefined,
      to,
      inLambda,
      onInterface: false,
      from,
      offset: at - (from?.code ?? 0),
      repeats: undefined,
    });
  }

  use(index: number, _: readonly Slot[], at: number): void {
    const { pool } = this.layout;
    if (pool.tag(index) !== Tag.INVOKE_DYNAMIC) return;
    const bootstrap = bootstrapsOf(this.layout)[pool.first(index)];
    if (bootstrap === undefined || !isLambdaFactory(pool, bootstrap)) return;
    for (const [passed, taken] of passedAndTaken(this.slots, index, bootstrap))
      if (typeof passed === "string" && typeof taken === "string") this.convert(passed, taken, at, true);
  }
}

/** Pairs each value that a lambda's call site passes to the implementing method with the type that this method takes. */
function passedAndTaken(slots: SlotReader, callSite: number, bootstrap: Bootstrap): [Value, Value][] {
  const { pool } = slots.layout;
  const [, handle = 0, usedType = 0] = bootstrap.arguments;
  const target = pool.handleTarget(handle);
  if (target === 0 || pool.tag(usedType) !== Tag.METHOD_TYPE) return [];
  // There is one item for each parameter, since a long may be passed as a Long.
  const passed = [...slots.ofMember(callSite).parameters, ...slots.ofText(pool.first(usedType)).parameters];
  const receiver = KINDS_WITH_RECEIVER.includes(pool.handleKind(handle))
    ? [slots.ofClass(pool.first(target))]
    : [];
  const taken = [...receiver, ...slots.ofMember(target).parameters];
  return taken.length === passed.length ? passed.map((value, at) => [value, taken[at]]) : [];
}
