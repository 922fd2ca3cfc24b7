import { groupBy } from "../../validators/collections.js";
import type { Copy, Explanation } from "../../validators/trace/explanation.js";
import { isJvmError, type Log } from "../../validators/trace/log.js";
import { listed } from "../../validators/wording.js";
import type { JarReport } from "../reports/report.js";

/** The report of a check that was given a log. */
export interface TracedJar extends JarReport {
  readonly traced?: readonly Explanation[];
}

/** An error of the log, and the input that has most to say of it. */
export interface Traced extends Explanation {
  readonly path: string;
}

/** For each error, all the inputs that have its cause, or else the one that has its class. */
export function tracedIn(jars: readonly TracedJar[]): Traced[] {
  const all = jars.flatMap(({ path, traced = [] }) => traced.map((one) => ({ path, ...one })));
  return [...groupBy(all, ({ line, error, message }) => `${line} ${error} ${message}`).values()]
    .flatMap((same) => {
      const found = same.filter((one) => one.found);
      return found.length > 0 ? found : (same.find(({ copies }) => copies) ?? same[0]);
    })
    .sort((a, b) => Number(b.found) - Number(a.found) || a.line - b.line);
}

export function spellLogged({ error, message }: Explanation): string {
  return message === "" ? error : `${error}: ${message}`;
}

/** For a log of which nothing could be explained. */
export function spellNoError(name: string, { errors }: Log): string {
  const others = [...new Set(errors.filter((one) => !isJvmError(one)).map((one) => one.name))];
  return (
    `${name} holds no error of loading or linking, such as NoSuchMethodError or NoClassDefFoundError` +
    (others.length > 0 ? `, and no finding predicts its ${listed(others, 3)}` : "")
  );
}

export function verdictOn({ found, path }: Traced): string {
  return found ? `The cause is in ${path}.` : `The cause is not found in ${path}.`;
}

/** An explanation as labelled lines, for each front to lay out. */
export function rowsOf(explanation: Explanation): (readonly [label: string, text: string])[] {
  const { found, what, culprit, caller, copies = [], similar = [], fix } = explanation;
  const line = caller?.source?.line;
  const rows: (readonly [string, string | undefined])[] = [
    [found ? "what" : "why", what],
    ["at fault", culprit],
    ["caller", caller && caller.entry + (line ? `, line ${line}` : "")],
    ...copies.map((copy) => [copy.loaded ? "loaded" : "not loaded", spellCopy(copy)] as const),
    ...similar.map((one) => ["similar", one] as const),
    ["fix", fix],
  ];
  return rows.flatMap(([label, text]) => (text === undefined ? [] : [[label, text] as const]));
}

function spellCopy({ entry, hasMember }: Copy): string {
  return hasMember === undefined ? entry : `${entry}, which ${hasMember ? "has" : "lacks"} the member`;
}
