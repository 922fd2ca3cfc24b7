// Lists each nested class once, and gives a class records of its own only where it differs from that list.
import { INNER_CLASSES } from "../format/attributes.js";
import { INNER_CLASS_BANDS, openBands } from "../format/bands.js";
import { byText, type Constant } from "../format/constants.js";
import { EXPLICIT_NESTING, type InnerClass, InnerClassTable, sameRecord } from "../format/inner-classes.js";
import { usualNesting } from "../format/names.js";
import type { AttributeBands } from "./attribute-bands.js";
import { OutputBand } from "./band.js";
import type { ClassInput } from "./class-input.js";
import { malformed } from "./unpackable.js";

export interface Nesting {
  readonly self: Constant;
  /** The classes that its constant pool has for other reasons than these records. */
  readonly mentioned: readonly Constant[];
  readonly records: readonly InnerClass[];
}

export function readInnerClasses(input: ClassInput): InnerClass[] {
  const records = Array.from({ length: input.integer(2) }, () => ({
    inner: input.next("Class"),
    outer: input.nextOrNull("Class"),
    name: input.nextOrNull("Utf8"),
    flags: input.integer(2),
  }));
  const inners = new Set(records.map(({ inner }) => inner));
  if (inners.size < records.length) throw malformed(`the attribute ${INNER_CLASSES.name}`);
  return records;
}

/** `classes` are in the order of the segment. Gives the bands of the list. */
export function finishInnerClasses(classes: readonly Nesting[], ofClasses: AttributeBands): OutputBand[] {
  const listed = new Map<Constant, InnerClass>();
  for (const { records } of classes)
    for (const record of records) if (!listed.has(record.inner)) listed.set(record.inner, record);
  const table = new InnerClassTable([...listed.values()].sort((a, b) => byText(a.inner, b.inner)));

  for (const [position, { self, mentioned, records }] of classes.entries()) {
    const own = table.difference(records, table.relevantTo(self, mentioned));
    // An empty list of its own tells the unpacker that the class has no records at all.
    if (own.length > 0)
      addOwn(records.length > 0 ? own : [], table, ofClasses.addLater(position, INNER_CLASSES));
  }

  const bands = openBands(INNER_CLASS_BANDS, OutputBand.open);
  for (const { inner, outer, name, flags } of table.records) {
    const usual = usualNesting(inner.text);
    const isUsual = usual.outer === outer?.text && usual.name === name?.text && isPlain(inner.text);
    bands.ic_this_class.add(inner);
    bands.ic_flags.add(isUsual ? flags : flags | EXPLICIT_NESTING);
    if (isUsual) continue;
    bands.ic_outer_class.add(outer);
    bands.ic_name.add(name);
  }
  return Object.values(bands);
}

/** Whether a name is one that all unpackers take apart in the same way, as the names that javac makes are. */
function isPlain(className: string): boolean {
  return /^[\w/]*\w(\$(\d+|[a-z_]\w*))+$/i.test(className);
}

function addOwn(own: readonly InnerClass[], table: InnerClassTable, bands: readonly OutputBand[]): void {
  const [counts, inners, flags, outers, names] = bands;
  counts?.add(own.length);
  for (const record of own) {
    const isListed = sameRecord(record, table.find(record.inner));
    inners?.add(record.inner);
    flags?.add(isListed ? 0 : record.flags || EXPLICIT_NESTING);
    if (isListed) continue;
    outers?.add(record.outer);
    names?.add(record.name);
  }
}
