// The bands for the attributes of one context: classes, fields, methods or code (JSR 200, 5.9).
import {
  type Context,
  type Definition,
  firstOverflowIndex,
  OVERFLOW_BIT,
  PREDEFINED,
} from "../format/attributes.js";
import { FLAG_BANDS, openBands } from "../format/bands.js";
import { type Layout, parseLayout } from "../format/layouts.js";
import { OutputBand } from "./band.js";

export interface Attribute {
  readonly definition: Definition;
  readonly layout: Layout<OutputBand>;
  /** Gets the callee of each backward call. It is not sent, but counted. */
  readonly backwardCalls: OutputBand;
}

export function openAttribute(definition: Definition): Attribute {
  const layout = parseLayout(definition.layout, definition.name, OutputBand.open);
  return { definition, layout, backwardCalls: new OutputBand(FLAG_BANDS.attr_calls) };
}

/** Java 11 added these after the last version of the format, so the archive defines them, on flag bits that are free. */
const NESTS: readonly Definition[] = [
  { index: 25, name: "NestHost", layout: "RCH" },
  { index: 26, name: "NestMembers", layout: "NH[RCH]" },
];

export class AttributeBands {
  /** The unknown attributes that have no content, such as `Synthetic`, and so need no layout. */
  private readonly empty = new Map<string, Definition>();
  private readonly flags = openBands(FLAG_BANDS, OutputBand.open);
  private readonly known: ReadonlyMap<string, Attribute>;

  constructor(readonly context: Context) {
    this.known = new Map(
      [...PREDEFINED[context], ...(context === "class" ? NESTS : [])].map((definition) => [
        definition.name,
        openAttribute(definition),
      ]),
    );
  }

  find(name: string): Attribute | undefined {
    return this.known.get(name);
  }

  /** Adds a class, field, method or code. `flags` has its access flags and the bits of its known attributes. */
  add(flags: number, emptyAttributes: readonly string[]): void {
    this.flags.flags_lo.add(emptyAttributes.length > 0 ? flags | (1 << OVERFLOW_BIT) : flags);
    if (emptyAttributes.length > 0) this.flags.attr_count.add(emptyAttributes.length);
    for (const name of emptyAttributes) {
      const index = this.empty.get(name)?.index ?? firstOverflowIndex(false) + this.empty.size;
      this.empty.set(name, { index, name, layout: "" });
      this.flags.attr_indexes.add(index);
    }
  }

  /** Gives one more attribute to the item at `position`, and returns the bands for its values. */
  addLater(position: number, { index, name }: Definition): readonly OutputBand[] {
    const flags = this.flags.flags_lo.values as number[];
    flags[position] = (flags[position] ?? 0) | (1 << index);
    return this.find(name)?.layout.bands ?? [];
  }

  used(): Attribute[] {
    const bits = (this.flags.flags_lo.values as number[]).reduce((all, flags) => all | flags, 0);
    return [...this.known.values()].filter(({ definition }) => bits & (1 << definition.index));
  }

  /** The attributes that the archive must define. */
  definitions(): Definition[] {
    const used = this.used().map(({ definition }) => definition);
    return [...used.filter(({ since }) => since === undefined), ...this.empty.values()];
  }

  /** All that adding a class can change. */
  everyBand(): OutputBand[] {
    const attributes = [...this.known.values()];
    const ofLayouts = attributes.flatMap(({ layout, backwardCalls }) => [...layout.bands, backwardCalls]);
    return [...Object.values(this.flags), ...ofLayouts];
  }

  /** The bands to send, in their order. */
  finish(): OutputBand[] {
    const used = this.used();
    for (const { layout, backwardCalls } of used)
      for (const callable of layout.recursive)
        this.flags.attr_calls.add(backwardCalls.values.filter((callee) => callee === callable).length);
    return [...Object.values(this.flags), ...used.flatMap(({ layout }) => layout.bands)];
  }
}
