import { dotted } from "../classfile/spelling.js";
import { cached, groupBy } from "../collections.js";
import { Access, has } from "../classfile/class-model.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf, spellBefore } from "../model/jar.js";
import { spellSpans } from "../model/releases.js";
import type { Problem } from "../model/problem.js";
import { type ApiChange, apiChanges } from "./compare.js";
import { describe, type Terms } from "./describe.js";
import { isConcealed } from "./exposure.js";

/** The API changes of a versioned class, in words: those that break callers, or those that do not. */
export function apiProblems(jar: JarModel, entry: Entry, breaking: boolean): Iterable<Problem> | undefined {
  return apiChanges(jar, entry).length === 0 ? undefined : inWords(jar, entry, breaking);
}

function* inWords(jar: JarModel, entry: Entry, breaking: boolean): Generator<Problem> {
  for (const change of apiChanges(jar, entry)) {
    const { shownBy, difference, subject } = change;
    const concealed = isConcealed(jar, shownBy);
    if (
      breaking !== (difference.excuse === undefined && !concealed) ||
      undoesEarlierChange(jar, entry, change)
    )
      continue;
    const { message, consequence, fix } = describe(difference, termsFor(jar, entry, change));
    const through = shownBy === entry ? "" : `, through its supertype ${dotted(entry.className)},`;
    const hidden =
      concealed && difference.excuse === undefined
        ? "the module does not export its package; on the class path, "
        : "";
    yield {
      subject,
      message: `${dotted(shownBy.className)}${through} ${message}`,
      consequence: hidden + consequence,
      fix,
    };
  }
}

function sameChange(jar: JarModel, copy: Entry, { subject }: ApiChange): ApiChange | undefined {
  return copy.release === undefined
    ? undefined
    : cached(jar.derived(changesBySubject), copy, () =>
        groupBy(apiChanges(jar, copy), (change) => change.subject),
      ).get(subject)?.[0];
}

function changesBySubject(): Map<Entry, Map<string, ApiChange[]>> {
  return new Map();
}

/** When release 11 drops a method and release 17 has it again, the fault is that of release 11 alone. */
function undoesEarlierChange(jar: JarModel, entry: Entry, change: ApiChange): boolean {
  const earlier = jar
    .copies(entry.path)
    .flatMap((copy) => (releaseOf(copy) < releaseOf(entry) && sameChange(jar, copy, change)) || []);
  const [first] = earlier;
  if (first === undefined) return false;
  const [was, is] = [first.difference, change.difference];
  return "before" in was && "after" in is ? was.before === is.after : earlier.length % 2 === 1;
}

/** Each side lasts until another copy changes the same thing. */
function termsFor(jar: JarModel, entry: Entry, change: ApiChange): Terms {
  const release = releaseOf(entry);
  const copies = jar.copies(entry.path);
  const turns = copies.filter((copy) => sameChange(jar, copy, change) !== undefined).map(releaseOf);
  const first = copies[0] === entry ? undefined : jar.classSpan(copies[0] as Entry).from;
  const from = turns.findLast((turn) => turn < release) ?? first;
  const earlier = entry.earlier?.release;
  const of = change.shownBy === entry ? "" : ` of ${dotted(entry.className)}`;
  return {
    className: change.shownBy.className,
    isInterface: has(entry.classFile() ?? { flags: 0 }, Access.INTERFACE),
    copy: {
      before:
        earlier === undefined
          ? `the base ${of === "" ? "class" : `copy${of}`}`
          : `the Java ${earlier} copy${of}`,
      after: `the Java ${release} copy${of}`,
    },
    java: {
      before: spellBefore(jar, release, from),
      after: spellSpans({ from: release, until: turns.find((turn) => turn > release) ?? Infinity }),
    },
  };
}
