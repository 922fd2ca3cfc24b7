import { groupBy } from "../../validators/collections.js";
import { BASE_RELEASE, spellSpans } from "../../validators/model/releases.js";
import { grouped } from "../../validators/wording.js";
import type { JarReport, LayerRow } from "./report.js";

export interface LayerTable {
  readonly header: readonly string[];
  /** A path, and then the copy that each Java loads: "base", a release, or "-" for none. */
  readonly rows: readonly Row[];
  /** Says that rows were folded, or why there are none. */
  readonly remark?: string;
}

type Row = readonly [path: string, ...copies: string[]];

/** A longer table is folded. */
const MOST_ROWS = 40;
/** No fold starts at a deeper directory, so that a name with thousands of slashes costs little. */
const DEEPEST = 12;

export function layerTable(
  { releases, multiRelease }: JarReport,
  layers: readonly LayerRow[],
  verbose: boolean,
): LayerTable {
  const starts = [BASE_RELEASE, ...releases];
  const header = [
    "Entry",
    ...starts.map((from, index) => spellSpans({ from, until: starts[index + 1] ?? Infinity })),
  ];
  const all = layers.map((layer): Row => {
    const honoured = multiRelease && !layer.path.startsWith("META-INF/") ? layer.releases : [];
    const copyAt = (java: number): string =>
      String(honoured.findLast((release) => release <= java) ?? (layer.inBase ? "base" : "-"));
    return [layer.path, ...starts.map(copyAt)];
  });
  let rows = all;
  for (let depth = DEEPEST; depth >= 0 && !verbose && rows.length > MOST_ROWS; depth--)
    rows = foldedAt(depth, all);
  if (rows.length < all.length)
    return { header, rows, remark: "--layers=PACKAGE narrows the table, and --verbose shows every entry." };
  if (rows.length > 0) return { header, rows };
  const remark =
    releases.length === 0
      ? "No versioned entries: every Java loads the base."
      : "No versioned entry matches.";
  return { header, rows, remark };
}

/** Entries become one row when they have the same copies and share their first `depth` directories. */
function foldedAt(depth: number, rows: readonly Row[]): Row[] {
  const keyOf = ([path, ...copies]: Row): string => JSON.stringify([foldersOf(path).slice(0, depth), copies]);
  return [...groupBy(rows, keyOf).values()].map((group) => {
    const [first] = group;
    if (group.length === 1) return first;
    const [path, ...copies] = first;
    const others = group.map(([other]) => foldersOf(other));
    const end = foldersOf(path).findIndex((name, at) => others.some((folders) => folders[at] !== name));
    const shared = foldersOf(path).slice(0, end < 0 ? undefined : end);
    return [`${[...shared, "..."].join("/")} (${grouped(group.length)} entries)`, ...copies];
  });
}

function foldersOf(path: string): string[] {
  return path.split("/").slice(0, -1);
}
