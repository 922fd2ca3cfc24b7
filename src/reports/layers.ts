import { BASE_RELEASE, spellSpans } from "../../validators/model/releases.js";
import type { Paint } from "./paint.js";
import { printable } from "./printable.js";
import type { JarReport, LayerRow } from "./report.js";

/** For each versioned path, the copy that each Java loads: "base", a release, or "-" for none. */
export function layerTable(
  { releases, multiRelease }: JarReport,
  rows: readonly LayerRow[],
  paint: Paint,
): string[] {
  if (rows.length === 0) return ["No versioned entries: every Java loads the base."];
  const starts = [BASE_RELEASE, ...releases];
  const header = [
    "Entry",
    ...starts.map((from, index) => spellSpans({ from, until: starts[index + 1] ?? Infinity })),
  ];
  const body = rows.map((row) => {
    const honoured = multiRelease && !row.path.startsWith("META-INF/") ? row.releases : [];
    const copyAt = (java: number): string =>
      String(honoured.findLast((release) => release <= java) ?? (row.inBase ? "base" : "-"));
    return [printable(row.path), ...starts.map(copyAt)];
  });
  const widths = header.map((title, column) =>
    body.reduce((width, cells) => Math.max(width, cells[column]?.length ?? 0), title.length),
  );
  const line = (cells: string[]): string =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd();
  return [paint(line(header), "underline"), ...body.map(line)];
}
