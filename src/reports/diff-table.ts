import { dotted } from "../../validators/classfile/spelling.js";
import { plural } from "../../validators/wording.js";
import type { ClassDiff } from "./class-diff.js";
import { markdownTable } from "./markdown.js";
import type { Paint } from "./paint.js";
import { printable } from "./printable.js";
import { alignedLines } from "./table.js";

/** The copies of a class in the jar at `path`. */
export interface FoundDiff extends ClassDiff {
  readonly path: string;
}

interface DiffTable {
  readonly title: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly remark: string;
}

export function diffText(diff: FoundDiff, verbose: boolean, paint: Paint): string {
  const { title, header, rows, remark } = tableOf(diff, verbose);
  const lines = alignedLines(header, rows, paint).map((line) =>
    line[0] === "*" ? paint(line, "yellow") : line,
  );
  return [paint(printable(title), "bold"), "", ...lines, "", remark, ""].join("\n");
}

export function diffMarkdown(diff: FoundDiff, verbose: boolean): string {
  const { title, header, rows, remark } = tableOf(diff, verbose);
  return `${markdownTable([header[0] ?? "", title, ...header.slice(2)], rows)}\n\n${remark}\n`;
}

function tableOf({ path, name, copies, rows }: FoundDiff, verbose: boolean): DiffTable {
  const shown = rows.filter(({ synthetic }) => verbose || !synthetic);
  const differing = shown.filter(({ differs }) => differs).length;
  const outcome =
    copies.length === 1
      ? "The class has only this copy."
      : differing === 0
        ? "The copies declare the same. Their code is not compared."
        : `The copies differ in ${plural(differing, "row")}, marked with *.`;
  const hidden = rows.length - shown.length;
  return {
    title: `${dotted(name)} in ${path}`,
    header: [
      " ",
      "",
      ...copies.map(({ release }) => (release === undefined ? "Base" : `Release ${release}`)),
    ],
    rows: shown.map(({ label, cells, differs }) => [
      differs ? "*" : "",
      label,
      ...cells.map((cell) => cell ?? "-"),
    ]),
    remark: hidden === 0 ? outcome : `${outcome} --verbose adds ${plural(hidden, "synthetic member")}.`,
  };
}
