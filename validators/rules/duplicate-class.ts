import { packageOf } from "../classfile/class-model.js";
import { dotted } from "../classfile/spelling.js";
import { cached } from "../collections.js";
import { libraryOf, whoPullsIn } from "../model/libraries.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { classPackages, type JarSet } from "../model/jar-set.js";
import type { Problem } from "../model/problem.js";
import { plural } from "../wording.js";
import type { Rule } from "./rule.js";

export const duplicateClass: Rule = {
  id: "duplicate-class",
  defaultSeverity: "warning",
  summary: "Two jars of a class path hold different copies of a class.",
  scope: "library",

  *checkProgram({ analysis: { library, loaders, program } }) {
    if (loaders.main.jars.jars.length < 2) return;
    for (const [hidden, byWinner] of hiddenClasses(loaders.main.jars)) {
      // What two dependencies of a library do to each other is not that library's fault.
      for (const [winner, entries] of byWinner)
        if (library === undefined ? !program.patches?.includes(winner) : winner === library)
          yield describe(winner, hidden, entries, loaders.isOrderOpen(winner, hidden));
    }
  },
};

/** For each jar, its base classes that differ from those of a jar before it, by that jar. */
function hiddenClasses(set: JarSet): Map<JarModel, Map<JarModel, [Entry, ...Entry[]]>> {
  const hidden = new Map<JarModel, Map<JarModel, [Entry, ...Entry[]]>>();
  for (const jar of set.jars) {
    const isBehind = (name: string): boolean => set.holdersOfPackage(name)[0] !== jar;
    if (![...jar.derived(classPackages)].some(isBehind)) continue;
    for (const entry of jar.files) {
      if (
        !entry.isClass ||
        entry.release !== undefined ||
        /(?:^|\/)(?:module|package)-info$/.test(entry.className)
      )
        continue;
      const winner = set
        .holdersOfPackage(packageOf(entry.path))
        .find((holder) => holder.classAt(entry.className, 0));
      const copy = winner === jar ? undefined : winner?.classAt(entry.className, 0);
      // Equal sizes and checksums spare inflating a whole library that is on the path twice.
      if (
        winner === undefined ||
        copy === undefined ||
        (copy.file.size === entry.file.size && copy.file.crc32 === entry.file.crc32)
      )
        continue;
      const byWinner = cached(hidden, jar, () => new Map<JarModel, [Entry, ...Entry[]]>());
      if (byWinner.get(winner)?.push(entry) === undefined) byWinner.set(winner, [entry]);
    }
  }
  return hidden;
}

function describe(
  winner: JarModel,
  hidden: JarModel,
  entries: readonly [Entry, ...Entry[]],
  isOrderOpen: boolean,
): Problem {
  const [first, second] = [libraryOf(winner), libraryOf(hidden)];
  const what = entries.length === 1 ? "" : `${plural(entries.length, "class", "classes")}, such as `;
  return {
    jar: hidden,
    subject: first.pattern ?? first.name,
    message: `${first.name} and ${second.name} hold different copies of ${what}${dotted(entries[0].className)}`,
    consequence: isOrderOpen
      ? "the order of these jars is not defined, so a container may load either copy"
      : `the copies of ${first.name} are loaded, and another order of the jars would load the others`,
    fix: `keep only one of the two${whoPullsIn(second)}`,
    cause: `${first.name} hides ${second.name}`,
  };
}
