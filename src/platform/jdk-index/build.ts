import { addBackports } from "./backports.js";
import { readCtSym } from "./ct-sym.js";
import { encodeIndex } from "./encode.js";
import { readRuntimeImage } from "./runtime-image.js";
import { backDate, selectClasses } from "./select.js";

/** The index file for Java 8 up to the release of the given JDK. */
export function buildIndex(jdkHome: string): Uint8Array {
  const symbols = readCtSym(jdkHome);
  const newest = symbols.listings.reduce((most, { releases }) => Math.max(most, ...releases), 0);
  const history = selectClasses(symbols);
  const current = symbols.listings.filter(
    ({ shape, releases }) => releases.includes(newest) && history.has(shape.name),
  );
  for (const shape of readRuntimeImage(jdkHome, current)) history.get(shape.name)?.set(newest, shape);
  backDate(history, symbols);
  addBackports(history);
  return encodeIndex(history, newest);
}
