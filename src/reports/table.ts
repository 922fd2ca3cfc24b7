import type { Paint } from "./paint.js";
import { printable } from "./printable.js";

/** A table for the terminal, with its columns lined up. */
export function alignedLines(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  paint: Paint,
): string[] {
  const body = rows.map((cells) => cells.map(printable));
  const widths = header.map((title, column) =>
    body.reduce((width, cells) => Math.max(width, cells[column]?.length ?? 0), title.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd();
  return [paint(line(header), "underline"), ...body.map(line)];
}
