import { u2 } from "../../bytes.js";
import type { ConstantPool } from "../constant-pool.js";
import type { ClassLayout } from "../layout.js";
import * as Tag from "../tags.js";

/** A row of the BootstrapMethods attribute (JVMS 4.7.23), as indexes of constants. */
export interface Bootstrap {
  readonly handle: number;
  readonly arguments: readonly number[];
}

/** The methods of a class may be read one by one, and all need the same table. */
const tables = new WeakMap<ClassLayout, readonly Bootstrap[]>();

export function bootstrapsOf(layout: ClassLayout): readonly Bootstrap[] {
  const table = tables.get(layout) ?? readBootstraps(layout);
  tables.set(layout, table);
  return table;
}

function readBootstraps(layout: ClassLayout): Bootstrap[] {
  const { bytes } = layout;
  const table = layout.findAttribute("BootstrapMethods");
  if (table === undefined) return [];
  const bootstraps: Bootstrap[] = [];
  const rowEnd = (row: number): number => row + 4 + 2 * u2(bytes, row + 2);
  for (let row = table + 2; rowEnd(row) <= layout.attributeEnd(table); row = rowEnd(row)) {
    const given: number[] = [];
    for (let at = row + 4; at < rowEnd(row); at += 2) given.push(u2(bytes, at));
    bootstraps.push({ handle: u2(bytes, row), arguments: given });
  }
  return bootstraps;
}

/** Its arguments are the type of the interface's method, the method that implements it, and the type that callers use. */
export function isLambdaFactory(pool: ConstantPool, { handle }: Bootstrap): boolean {
  const method = pool.handleTarget(handle);
  return (
    pool.tag(method) === Tag.METHOD && pool.name(pool.first(method)) === "java/lang/invoke/LambdaMetafactory"
  );
}
