import { BOOTSTRAPS } from "./cells.js";
import { item, lengthOf, push, truncate } from "./heap.js";
import { attributeEnd, attributes, findAttribute } from "./layout.js";
import { get, type Int, u2 } from "./machine.js";
import { first, handleTarget, nameOf, tagOf, textIs } from "./pool.js";
import * as Tag from "./tags.js";

// The bootstrap methods of the loaded class. Each row is a method handle, a count and that many arguments (JVMS 4.7.23).

export function listBootstraps(): void {
  truncate(BOOTSTRAPS, 0);
  const table = findAttribute(attributes, "BootstrapMethods");
  if (table === 0) return;
  for (let row = table + 2; row + 4 + 2 * u2(row + 2) <= attributeEnd(table); row += 4 + 2 * u2(row + 2)) {
    push(BOOTSTRAPS, row);
    push(BOOTSTRAPS, 0);
  }
}

/** The row of a call site or dynamic constant; 0 if there is none. */
export function bootstrapOf(index: Int): Int {
  return 2 * first(index) < lengthOf(BOOTSTRAPS) ? item(BOOTSTRAPS, 2 * first(index)) : 0;
}

/** The address of a word for that row, which starts as 0. */
export function bootstrapCell(index: Int): Int {
  return get(BOOTSTRAPS) + 8 * first(index) + 4;
}

export function argumentCount(row: Int): Int {
  return u2(row + 2);
}

/** The index of a constant; 0 past the last argument. */
export function argumentOf(row: Int, position: Int): Int {
  return position < argumentCount(row) ? u2(row + 4 + 2 * position) : 0;
}

/** Its arguments are the type of the interface's method, the method that implements it, and the type that callers use. */
export function isLambdaFactory(row: Int): boolean {
  const method = row !== 0 && tagOf(u2(row)) === Tag.METHOD_HANDLE ? handleTarget(u2(row)) : 0;
  return tagOf(method) === Tag.METHOD && textIs(nameOf(first(method)), "java/lang/invoke/LambdaMetafactory");
}
