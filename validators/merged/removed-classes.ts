// Minimizing keeps the classes that instructions refer to, so it removes those that are only loaded by name.
import { dotted } from "../classfile/spelling.js";
import { groupBy } from "../collections.js";
import type { Analysis } from "../faults/analysis.js";
import { weigh } from "../faults/weigh.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { libraryOf } from "../model/libraries.js";
import { keepWhole, removedClassesOf } from "../model/minimized.js";
import { originOf } from "../model/origin.js";
import type { Problem } from "../model/problem.js";
import { severityOf } from "../reach/reach.js";
import { listed } from "../wording.js";
import { classNamesIn } from "./formats/format.js";
import { readContent } from "./lost-entries.js";
import { Readers } from "./readers.js";
import { knownRegistry, SERVICE_FILE } from "./registries.js";

const THROWN = "ClassNotFoundException";

/** A class that the shaded jar lacks, by the name that it would have there. */
interface Removed {
  readonly name: string;
  readonly original: JarModel;
}

export function* removedClasses(jar: JarModel, analysis: Analysis): Generator<Problem> {
  if (analysis.library !== undefined || jar.derived(removedClassesOf).size === 0) return;
  const removed = (name: string): Removed | undefined => {
    const original = jar.derived(removedClassesOf).get(name);
    return original && analysis.loaders.main.jars.holdersOf(name).length === 0
      ? { name, original }
      : undefined;
  };

  const { graph, reachability } = analysis.exploration;
  const question = { javas: [graph.javas.span], throws: THROWN };
  for (const [name, targets] of graph.unloadable) {
    const one = removed(name);
    if (one === undefined) continue;
    // A class that an instruction names is a broken link, and a provider has a rule of its own.
    const ways = targets.flatMap(({ ways }) => ways.filter(({ site }) => site && site.owner !== name));
    const reach = reachability.of(ways, question);
    if (severityOf(reach) !== undefined) {
      yield { ...describe([one], reach.last, "loads by name"), ...weigh(analysis, reach, THROWN) };
      continue;
    }
    // Before the merge the class was found, so whatever a handler does in its place is a change.
    const caught = reachability.of(ways, { javas: question.javas });
    if (caught.kind === "reached")
      yield {
        ...describe([one], caught.last, "loads by name"),
        severity: "warning",
        consequence: `the code catches the ${THROWN}, and then does without that class or fails in another way`,
        via: caught.via,
      };
  }

  const readers = new Readers(analysis, jar);
  for (const entry of jar.files) {
    const registry = entry.isClass ? undefined : knownRegistry(entry.name, []);
    const content = registry === undefined || registry === SERVICE_FILE ? undefined : readContent(jar, entry);
    if (registry === undefined || content === undefined) continue;
    const names = new Set((registry.format.classNames ?? classNamesIn)(content));
    const named = [...names].flatMap((name) => removed(name.replaceAll(".", "/")) ?? []);
    const reach = named.length === 0 ? undefined : readers.reachOf({ name: entry.name, isKnown: true });
    if (reach?.kind !== "reached") continue;
    for (const classes of groupBy(named, ({ original }) => original).values())
      yield {
        ...describe(classes, entry, "names"),
        severity: "warning",
        consequence: "the code that reads this file skips those entries, or fails when one is needed",
        via: reach.via,
      };
  }
}

function describe(
  classes: readonly [Removed, ...Removed[]],
  user: Entry | undefined,
  verb: string,
): Omit<Problem, "consequence"> {
  const [{ original, name }] = classes;
  const library = libraryOf(original);
  const names = classes.map((one) => dotted(one.name));
  return {
    entry: user,
    subject: `removed ${user?.isClass ? name : (library.pattern ?? library.name)}`,
    message: `it ${verb} ${listed(names, 2)}, which ${library.name} has and the shaded jar lacks`,
    origin: originOf(original),
    ...keepWhole(original),
  };
}
