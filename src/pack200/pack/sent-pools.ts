// Sorts and numbers the constants that a segment's bands use, and puts them into bands of their own.
import {
  BOOTSTRAP_BANDS,
  type BandSpec,
  openBands,
  SIGNATURE_BANDS,
  TUPLE_BANDS,
  type TupleKind,
  UTF8_BANDS,
} from "../format/bands.js";
import {
  byText,
  type Constant,
  groupByClass,
  type Kind,
  KINDS,
  kindsOf,
  type Part,
} from "../format/constants.js";
import { OutputBand } from "./band.js";

/**
 * The constants that are sent. Their order depends on their content alone, and not on the settings or on other files,
 * because an unpacked class takes the order of its constants from here, and a signed class must not change.
 */
export class SentPools {
  private readonly pools = new Map<Kind, Constant[]>(KINDS.map((kind) => [kind, []]));

  constructor(empty: Constant, bands: readonly OutputBand[]) {
    const use = (value: Part | null): void => {
      if (value === null || typeof value === "number" || value.order === 0) return;
      value.order = 0;
      this.get(value.kind).push(value);
      value.parts.forEach(use);
    };
    use(empty);
    for (const band of bands) if (band.spec.pool !== undefined) band.values.forEach(use);
    let order = 0;
    for (const [kind, pool] of this.pools) {
      pool.sort(kind === "Utf8" ? byText : (ORDERS[kind] ?? byParts));
      for (const constant of pool) constant.order = order++;
    }
  }

  get(kind: Kind): Constant[] {
    return this.pools.get(kind) ?? [];
  }

  /** The numbers that stand for the values of a band. */
  numbers({ spec, values }: OutputBand): Int32Array {
    const indexOf = values.length > 0 && spec.pool !== undefined ? this.numbering(spec) : undefined;
    const first = spec.nullable ? 1 : 0;
    const numbers = new Int32Array(values.length);
    for (let at = 0; at < values.length; at++) {
      const value = values[at] ?? null;
      numbers[at] =
        typeof value === "number" ? value : first + (value === null ? -1 : (indexOf?.(value) ?? 0));
    }
    return numbers;
  }

  private numbering({ pool, subset }: BandSpec): (constant: Constant) => number {
    if (subset !== undefined) {
      const members = this.get(pool as Kind).filter((member) => subset === "members" || member.isConstructor);
      const indexes = new Map<Constant, number>();
      for (const group of groupByClass(members).values())
        group.forEach((member, at) => indexes.set(member, at));
      return (member) => indexes.get(member) ?? 0;
    }
    const offsets = new Map<Kind, number>();
    let before = 0;
    for (const kind of pool === undefined || pool === "FieldValue" ? KINDS : kindsOf(pool)) {
      offsets.set(kind, before - (this.get(kind)[0]?.order ?? 0));
      if (pool !== "FieldValue") before += this.get(kind).length;
    }
    return ({ kind, order }) => order + (offsets.get(kind) ?? 0);
  }

  bands(): OutputBand[] {
    return [...this.pools].flatMap(([kind, pool]) => {
      if (kind === "Utf8") return textBands(pool);
      if (kind === "Signature") return signatureBands(pool);
      return kind === "BootstrapMethod" ? bootstrapBands(pool) : tupleBands(kind, pool);
    });
  }
}

function rank(part: Part | undefined): number {
  return typeof part === "number" ? part >>> 0 : (part?.order ?? -1);
}

function byParts(a: Constant, b: Constant, from = 0): number {
  for (let at = from; at < a.parts.length || at < b.parts.length; at++) {
    const difference = rank(a.parts[at]) - rank(b.parts[at]);
    if (difference !== 0) return difference;
  }
  return 0;
}

function byLaterParts(a: Constant, b: Constant): number {
  return byParts(a, b, 1) || byParts(a, b);
}

/** These pools compress better when their first part counts last. */
const ORDERS: Partial<Record<Kind, typeof byLaterParts>> = {
  Signature: byLaterParts,
  Descr: byLaterParts,
  MethodHandle: byLaterParts,
};

/** In sorted order no text is a prefix of the one before it, so every suffix has a character and none need be big. */
function textBands(pool: readonly Constant[]): OutputBand[] {
  const bands = openBands(UTF8_BANDS, OutputBand.open);
  let previous = "";
  for (const { text } of pool.slice(1)) {
    let prefix = 0;
    while (prefix < previous.length && text[prefix] === previous[prefix]) prefix++;
    if (previous !== "") bands.cp_Utf8_prefix.add(prefix);
    bands.cp_Utf8_suffix.add(text.length - prefix);
    for (let at = prefix; at < text.length; at++) bands.cp_Utf8_chars.add(text.charCodeAt(at));
    previous = text;
  }
  return Object.values(bands);
}

function signatureBands(pool: readonly Constant[]): OutputBand[] {
  const bands = openBands(SIGNATURE_BANDS, OutputBand.open);
  for (const { parts } of pool)
    parts.forEach((part, at) => (at === 0 ? bands.cp_Signature_form : bands.cp_Signature_classes).add(part));
  return Object.values(bands);
}

function bootstrapBands(pool: readonly Constant[]): OutputBand[] {
  const bands = openBands(BOOTSTRAP_BANDS, OutputBand.open);
  for (const { parts } of pool) {
    bands.cp_BootstrapMethod_arg_count.add(parts.length - 1);
    parts.forEach((part, at) =>
      (at === 0 ? bands.cp_BootstrapMethod_ref : bands.cp_BootstrapMethod_arg).add(part),
    );
  }
  return Object.values(bands);
}

function tupleBands(kind: TupleKind, pool: readonly Constant[]): OutputBand[] {
  const bands = TUPLE_BANDS[kind].map(OutputBand.open);
  for (const { parts } of pool) parts.forEach((part, at) => bands[at]?.add(part));
  return bands;
}
