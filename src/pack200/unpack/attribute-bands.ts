// Reads which attributes each class, field, method or code has, and the bands of their layouts (JSR 200, 5.9).
import {
  byContext,
  type Context,
  CONTEXTS,
  type Definition,
  firstOverflowIndex,
  OVERFLOW_BIT,
  PREDEFINED,
} from "../format/attributes.js";
import { type Bands, DEFINITION_BANDS, FLAG_BANDS, openBands } from "../format/bands.js";
import type { Constant } from "../format/constants.js";
import { damaged } from "../format/faults.js";
import { OPTION } from "../format/header.js";
import { type Body, caseOf, type Layout, parseLayout, type UnionCase } from "../format/layouts.js";
import type { InputBand, SegmentInput } from "./input.js";
import { SIZE } from "./meter.js";

/** The attributes of each context by their indexes, in the order of their bands. */
export type Definitions = Readonly<Record<Context, ReadonlyMap<number, Definition>>>;

export interface Attribute {
  readonly definition: Definition;
  readonly name: Constant;
  readonly layout: Layout<InputBand>;
}

function hasHighFlags(input: SegmentInput, context: Context): boolean {
  return input.has(OPTION.classFlagsHigh << CONTEXTS.indexOf(context));
}

export function readDefinitions(input: SegmentInput): Definitions {
  const length = input.header.definitions;
  const bands = openBands(DEFINITION_BANDS, input.open);
  for (const band of Object.values(bands)) band.read(length);
  input.meter.hold(length * 2 * SIZE.record);
  const sent = Array.from({ length }, () => ({
    header: bands.attr_definition_headers.next(),
    name: bands.attr_definition_name.constant().text,
    layout: bands.attr_definition_layout.constant().text,
  }));
  const definitionsOf = (context: Context): Map<number, Definition> => {
    let overflow = firstOverflowIndex(hasHighFlags(input, context));
    const own = sent
      .filter(({ header }) => CONTEXTS[header & 3] === context)
      .map(({ header, name, layout }) => ({
        index: header >> 2 ? (header >> 2) - 1 : overflow++,
        name,
        layout,
      }))
      .sort((a, b) => a.index - b.index);
    const definitions = new Map<number, Definition>();
    for (const definition of [...PREDEFINED[context], ...own]) {
      // A definition that takes over a predefined bit also moves behind the predefined ones.
      definitions.delete(definition.index);
      definitions.set(definition.index, definition);
    }
    return definitions;
  };
  return byContext(definitionsOf);
}

export class AttributeBands {
  private readonly bands: Bands<typeof FLAG_BANDS, InputBand>;
  private readonly uses = new Map<number, number>();
  private readonly attributes = new Map<number, Attribute>();
  /** The flags that go into the class file, as opposed to those that announce attributes. */
  private readonly accessMask: number;
  private readonly overflowMask: number;

  /** Reads the bands for `count` classes, fields, methods or codes. */
  constructor(
    private readonly input: SegmentInput,
    context: Context,
    private readonly definitions: ReadonlyMap<number, Definition>,
    count: number,
  ) {
    this.accessMask = context === "code" ? 0 : 0xffff;
    for (const index of definitions.keys()) if (index < OVERFLOW_BIT) this.accessMask &= ~(1 << index);
    this.overflowMask = definitions.has(OVERFLOW_BIT) ? 0 : 1 << OVERFLOW_BIT;

    const bands = (this.bands = openBands(FLAG_BANDS, input.open, `${context}_`));
    bands.flags_hi.read(hasHighFlags(input, context) ? count : 0);
    bands.flags_lo.read(count);
    bands.attr_count.read(bands.flags_lo.count((flags) => (flags & this.overflowMask) !== 0));
    bands.attr_indexes.read(bands.attr_count.sum());

    const use = (index: number): void => {
      if (!definitions.has(index)) throw damaged(`the ${context} attribute ${index} has no definition`);
      input.meter.work(1);
      this.uses.set(index, (this.uses.get(index) ?? 0) + 1);
    };
    for (const flags of bands.flags_lo.values) forEachBit(this.attributeBits(flags), 0, use);
    for (const flags of bands.flags_hi.values) forEachBit(flags, 32, use);
    for (const index of bands.attr_indexes.values) use(index);
    this.readLayouts(context);
  }

  /** How often an attribute occurs. */
  usesOf(definition: Definition): number {
    return this.definitions.get(definition.index) === definition ? (this.uses.get(definition.index) ?? 0) : 0;
  }

  /** The access flags and the attributes of the next class, field, method or code. */
  next(): { access: number; attributes: Attribute[] } {
    const { flags_lo, flags_hi, attr_count, attr_indexes } = this.bands;
    const flags = flags_lo.next();
    const attributes: Attribute[] = [];
    const add = (index: number): unknown => attributes.push(this.attributes.get(index) as Attribute);
    forEachBit(this.attributeBits(flags), 0, add);
    if (flags_hi.values.length > 0) forEachBit(flags_hi.next(), 32, add);
    const listed = flags & this.overflowMask ? attr_count.next() : 0;
    if (listed > 0xffff) throw damaged("there are more attributes than a class file allows");
    for (let left = listed; left > 0; left--) add(attr_indexes.next());
    return { access: flags & this.accessMask, attributes };
  }

  private attributeBits(flags: number): number {
    return flags & ~this.accessMask & ~this.overflowMask;
  }

  private readLayouts(context: Context): void {
    const { input, attributes, bands } = this;
    let recursive = 0;
    for (const [index, definition] of this.definitions) {
      if (!this.uses.has(index)) continue;
      if (definition.since === undefined) input.meter.hold(definition.layout.length * 2 * SIZE.record);
      const layout = parseLayout(definition.layout, `${context}_${definition.name}`, input.open);
      attributes.set(index, { definition, name: input.pools.utf8(definition.name), layout });
      recursive += layout.recursive.length;
    }
    bands.attr_calls.read(recursive).sum();
    for (const [index, { layout }] of attributes) {
      const calls = layout.callables.map((_, callable) => (callable === 0 ? (this.uses.get(index) ?? 0) : 0));
      for (const callable of layout.recursive)
        calls[callable] = (calls[callable] ?? 0) + bands.attr_calls.next();
      for (const [callable, body] of layout.callables.entries())
        this.readBody(body, calls[callable] ?? 0, calls);
    }
  }

  /** Reads the bands of a body that is entered `count` times, and adds its forward calls to `calls`. */
  private readBody(body: Body<InputBand>, count: number, calls: number[]): void {
    for (const element of body) {
      if (element.kind === "call") {
        if (!element.backward) calls[element.callee] = (calls[element.callee] ?? 0) + count;
        continue;
      }
      const band = element.band.read(count);
      if (element.kind === "replication") this.readBody(element.body, band.sum(), calls);
      if (element.kind !== "union") continue;
      const { cases } = element;
      this.input.meter.work(count * cases.reduce((sum, { ranges }) => sum + ranges.length, 0));
      const counts = new Map<UnionCase<InputBand>, number>();
      for (const tag of band.values) {
        const chosen = caseOf(cases, tag);
        counts.set(chosen, (counts.get(chosen) ?? 0) + 1);
      }
      for (const each of cases) this.readBody(each.body, counts.get(each) ?? 0, calls);
    }
  }
}

function forEachBit(bits: number, first: number, visit: (index: number) => void): void {
  for (; bits !== 0; bits &= bits - 1) visit(first + 31 - Math.clz32(bits & -bits));
}
