import { packageOf } from "../../../classfile/class-model.js";
import { cached } from "../../../collections.js";
import type { Entry } from "../../../model/entry.js";
import { classesByPackage, classPackages } from "../../../model/jar-set.js";
import type { Analysis } from "../../analysis.js";
import { artifactOf, builtAgainst } from "./built-against.js";
import { repositoryOf } from "./repository.js";

function answersOf(): Map<string, Entry | undefined> {
  return new Map();
}

/**
 * For a package that no jar has: a class of the library which has it in the version that the caller's was built against.
 * Only the local repository can tell, so this may change a fix, but never a verdict.
 */
export function inOtherVersion(analysis: Analysis, caller: Entry, missing: string): Entry | undefined {
  const jar = analysis.jarOf(caller);
  const repository = repositoryOf(jar);
  if (repository === undefined) return undefined;
  const name = packageOf(missing);
  const hasIt = (used: Entry): boolean => {
    const wanted = builtAgainst(analysis, caller, used);
    if (wanted === undefined || wanted.version === artifactOf(analysis, used)?.version) return false;
    return [...(repository.jarOf(wanted)?.derived(classPackages) ?? [])].includes(name);
  };
  return cached(jar.derived(answersOf), `${analysis.libraryAt(caller).name} ${name}`, () => {
    const top = name.split("/", 2).join("/");
    return analysis.loaders
      .linkerOf(caller)
      .jars.jars.filter((other) => other !== jar)
      .flatMap((other) => {
        const near = [...other.derived(classPackages)].find(
          (one) => one.startsWith(top) || top.startsWith(`${one}/`),
        );
        return near === undefined ? [] : (other.derived(classesByPackage).get(near)?.[0] ?? []);
      })
      .find(hasIt);
  });
}
