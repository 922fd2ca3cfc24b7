import { INNER_CLASS_BANDS, openBands } from "../format/bands.js";
import { damaged } from "../format/faults.js";
import { EXPLICIT_NESTING, type InnerClass, InnerClassTable } from "../format/inner-classes.js";
import type { Layout } from "../format/layouts.js";
import { usualNesting } from "../format/names.js";
import type { InputBand, SegmentInput } from "./input.js";
import { SIZE } from "./meter.js";

export function readInnerClassTable(input: SegmentInput): InnerClassTable {
  const { pools, meter } = input;
  const length = input.header.innerClasses;
  const bands = openBands(INNER_CLASS_BANDS, input.open);
  bands.ic_this_class.read(length);
  const explicit = bands.ic_flags.read(length).count((flags) => (flags & EXPLICIT_NESTING) !== 0);
  bands.ic_outer_class.read(explicit);
  bands.ic_name.read(explicit);
  meter.hold(length * 4 * SIZE.record);
  const records = Array.from({ length }, (): InnerClass => {
    const inner = bands.ic_this_class.constant();
    const sent = bands.ic_flags.next();
    const flags = sent & ~EXPLICIT_NESTING;
    if (flags !== sent)
      return {
        inner,
        outer: bands.ic_outer_class.constantOrNull(),
        name: bands.ic_name.constantOrNull(),
        flags,
      };
    meter.work(inner.text.length);
    const { outer, name } = usualNesting(inner.text);
    return {
      inner,
      outer: outer === undefined ? null : pools.classNamed(pools.utf8(outer)),
      name: name === undefined ? null : pools.utf8(name),
      flags,
    };
  });
  return new InnerClassTable(records);
}

/** The records by which the next class differs from what the table gives it. */
export function readOwnInnerClasses(
  { bands }: Layout<InputBand>,
  table: InnerClassTable,
): readonly InnerClass[] {
  const [counts, inners, flagBand, outers, names] = bands as [
    InputBand,
    InputBand,
    InputBand,
    InputBand,
    InputBand,
  ];
  const length = counts.next();
  if (length > 2 * 0xffff) throw damaged("a class has more nested classes than a class file allows");
  return Array.from({ length }, () => {
    const inner = inners.constant();
    const flags = flagBand.next();
    if (flags !== 0)
      return {
        inner,
        outer: outers.constantOrNull(),
        name: names.constantOrNull(),
        flags: flags & ~EXPLICIT_NESTING,
      };
    const listed = table.find(inner);
    if (listed === undefined) throw damaged("a class refers to a nested class that is not listed");
    return listed;
  });
}
