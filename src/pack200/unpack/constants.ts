// Reads the constant pools of a segment (JSR 200, 5.3).
import {
  BOOTSTRAP_BANDS,
  openBands,
  SIGNATURE_BANDS,
  TUPLE_BANDS,
  type TupleKind,
  UTF8_BANDS,
} from "../format/bands.js";
import { Constant, KINDS } from "../format/constants.js";
import { damaged } from "../format/faults.js";
import type { SegmentInput } from "./input.js";
import { SIZE } from "./meter.js";

/** No text of a class file and no name of a zip entry is longer. */
const LONGEST_TEXT = 0xffff;

export function readConstants(input: SegmentInput): void {
  for (const kind of KINDS) {
    const count = input.header[kind];
    if (kind === "Utf8") readTexts(input, count);
    else if (kind === "Signature") readSignatures(input, count);
    else if (kind === "BootstrapMethod") readBootstrapMethods(input, count);
    else readTuples(input, kind, count);
  }
}

/** The first text is empty. Each later one is a prefix of the text before it, and a suffix of its own. */
function readTexts(input: SegmentInput, count: number): void {
  const bands = openBands(UTF8_BANDS, input.open);
  const prefixes = bands.cp_Utf8_prefix.read(Math.max(0, count - 2));
  const suffixes = bands.cp_Utf8_suffix.read(Math.max(0, count - 1));
  const chars = bands.cp_Utf8_chars.read(suffixes.sum());
  const bigSuffixes = bands.cp_Utf8_big_suffix.read(suffixes.count((length) => length === 0));
  let text = "";
  input.pools.fill("Utf8", count, (index) => {
    if (index > 0) {
      const prefix = index > 1 ? prefixes.next() : 0;
      const small = suffixes.next();
      const suffix = small || bigSuffixes.next();
      if (prefix < 0 || prefix > text.length || suffix < 0 || prefix + suffix > LONGEST_TEXT)
        throw damaged("a text has an impossible length");
      const units = small > 0 ? chars.take(suffix) : bands.cp_Utf8_big_chars.read(suffix).values;
      input.meter.work(prefix);
      text = text.slice(0, prefix) + (Reflect.apply(String.fromCharCode, undefined, units) as string);
    }
    return input.pools.utf8(text);
  });
}

/** A signature is a form, in which each `L` stands for itself and the name of a class. */
function readSignatures(input: SegmentInput, count: number): void {
  const bands = openBands(SIGNATURE_BANDS, input.open);
  bands.cp_Signature_form.read(count);
  input.meter.hold(count * SIZE.item);
  const forms = Array.from({ length: count }, () => bands.cp_Signature_form.constant());
  const pieces = new Map<Constant, string[]>();
  let names = 0;
  for (const form of forms) {
    if (!pieces.has(form)) {
      input.meter.hold(SIZE.record + form.text.length * SIZE.item);
      pieces.set(form, form.text.split("L"));
    }
    names += (pieces.get(form)?.length ?? 1) - 1;
  }
  const classes = bands.cp_Signature_classes.read(names);
  input.pools.fill("Signature", count, (index) => {
    const text = (pieces.get(forms[index] as Constant) ?? [""]).reduce((start, piece) => {
      if (start.length > LONGEST_TEXT) throw damaged("a signature is longer than a class file allows");
      return `${start}L${classes.constant().text}${piece}`;
    });
    input.meter.work(text.length);
    return input.pools.utf8(text);
  });
}

function readBootstrapMethods(input: SegmentInput, count: number): void {
  const bands = openBands(BOOTSTRAP_BANDS, input.open);
  const handles = bands.cp_BootstrapMethod_ref.read(count);
  const counts = bands.cp_BootstrapMethod_arg_count.read(count);
  const values = bands.cp_BootstrapMethod_arg.read(counts.sum());
  input.meter.hold(values.values.length * 2 * SIZE.item);
  input.pools.fill("BootstrapMethod", count, () => {
    const parts = [handles.constant()];
    for (let left = counts.next(); left > 0; left--) parts.push(values.constant());
    return new Constant("BootstrapMethod", parts);
  });
}

function readTuples(input: SegmentInput, kind: TupleKind, count: number): void {
  const bands = TUPLE_BANDS[kind].map((spec) => input.open(spec, `cp_${kind}`).read(count));
  input.pools.fill(kind, count, () => {
    const parts = bands.map((band) => (band.spec.pool === undefined ? band.next() : band.constant()));
    return kind === "Class" ? input.pools.classNamed(parts[0] as Constant) : new Constant(kind, parts);
  });
}
