import { u2 } from "../../bytes.js";
import type { ClassLayout } from "../layout.js";
import type { MemberInfo } from "../member-info.js";
import * as Tag from "../tags.js";
import { codeAttributes } from "./instructions.js";

/** The name in the SourceFile attribute (JVMS 4.7.10). */
export function readSourceFile(layout: ClassLayout): string | undefined {
  const content = layout.findAttribute("SourceFile");
  const index = content === undefined ? 0 : u2(layout.bytes, content);
  return layout.pool.tag(index) === Tag.UTF8 ? layout.pool.text(index) : undefined;
}

/** The line of the instruction at `offset`, from the LineNumberTable, whose rows may come in any order (JVMS 4.7.12). */
export function readLine(layout: ClassLayout, method: MemberInfo, offset: number): number | undefined {
  const { bytes } = layout;
  const table =
    method.code === 0 ? undefined : layout.findAttribute("LineNumberTable", codeAttributes(bytes, method));
  if (table === undefined) return undefined;
  const end = Math.min(layout.attributeEnd(table), table + 2 + 4 * u2(bytes, table));
  layout.spend(end - table);
  let best: number | undefined;
  for (let row = table + 2; row + 4 <= end; row += 4)
    if (u2(bytes, row) <= offset && (best === undefined || u2(bytes, row) > u2(bytes, best))) best = row;
  return best === undefined ? undefined : u2(bytes, best + 2) || undefined;
}
