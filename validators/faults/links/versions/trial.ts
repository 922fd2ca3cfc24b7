import { packageOf } from "../../../classfile/class-model.js";
import type { Reference } from "../../../classfile/code/reference.js";
import { NameFilter } from "../../../classfile/name-filter.js";
import { dotted, spellMember } from "../../../classfile/spelling.js";
import { cached } from "../../../collections.js";
import { checkReference } from "../../../linking/check-reference.js";
import { isFault, isOfClass } from "../../../linking/link-fault.js";
import type { LinkedClass } from "../../../linking/linked-class.js";
import { Linker } from "../../../linking/linker.js";
import { type Artifact, spellArtifact } from "../../../model/artifacts.js";
import type { Entry } from "../../../model/entry.js";
import type { JarModel } from "../../../model/jar.js";
import { classPackages } from "../../../model/jar-set.js";
import type { Analysis } from "../../analysis.js";
import { isAbsent } from "../dependencies.js";
import { pomsOf } from "./poms.js";
import { repositoryOf } from "./repository.js";

/** What a version of a library lacks of all that another library uses of it. It is `undefined` if that version is not at hand. */
type Lacks = readonly string[] | undefined;

function trialsOf(): Map<string, Lacks> {
  return new Map();
}

/** Links the caller's library against `wanted` and what that brings, from the local repository, in the place of the library of `used`. */
export function lacksOf(analysis: Analysis, caller: Entry, used: Entry, wanted: Artifact): Lacks {
  const jar = analysis.jarOf(caller);
  return cached(jar.derived(trialsOf), `${analysis.libraryAt(caller).name} ${spellArtifact(wanted)}`, () => {
    const repository = repositoryOf(jar);
    const candidate = repository?.jarOf(wanted);
    if (candidate === undefined) return undefined;
    // A library may have moved its classes into a dependency, as those for Kotlin Multiplatform do.
    const brought = jar
      .derived(pomsOf)
      .broughtBy(wanted)
      .filter((one) => isAbsent(analysis, one))
      .map((one) => repository?.jarOf(one));
    const candidates = [candidate, ...brought.filter((one) => one !== undefined)];
    const lacks = [...new Set(unlinked(analysis, caller, used, candidates))];
    return lacks.length > 0 && brought.includes(undefined) ? undefined : lacks;
  });
}

function* unlinked(
  analysis: Analysis,
  caller: Entry,
  used: Entry,
  candidates: readonly JarModel[],
): Generator<string> {
  const { program, promised, loaders } = analysis;
  const { jars, platform, jdk } = loaders.linkerOf(caller);
  const [jar, oldJar] = [analysis.jarOf(caller), analysis.jarOf(used)];
  const isIn = (library: Entry, entry: Entry | undefined): boolean =>
    entry !== undefined &&
    analysis.jarOf(library).holds(entry) &&
    analysis.libraryAt(entry).name === analysis.libraryAt(library).name;
  // A shaded jar keeps the old classes beside those of other libraries.
  const loader = { jars: [...candidates, ...jars.jars] };
  const linker = new Linker({ ...program, kind: "application", loader }, platform);
  const view = linker.view(promised.maxJava ?? jdk.newest);
  const isOld = (type: LinkedClass | undefined): boolean => isIn(used, type?.entry);
  const isWhole = analysis.libraryAt(used).name === oldJar.fileName;
  const packages = new Set([
    ...candidates.flatMap((one) => [...one.derived(classPackages)]),
    ...(isWhole ? oldJar.derived(classPackages) : [packageOf(used.className)]),
  ]);
  const filter = new NameFilter({ packages });
  const spell = ({ owner, member }: Reference, ofClass: boolean): string =>
    member && !ofClass ? spellMember(owner, member, true) : dotted(owner);
  for (const entry of jar.files) {
    const classFile = entry.loadableClass();
    const type = classFile?.mayMention(filter) && isIn(caller, entry) ? view.link(entry) : undefined;
    if (classFile === undefined || type === undefined) continue;
    for (const reference of classFile.references()) {
      const target = view.find(reference.owner);
      const isInherited = target
        ?.lineage()
        .some(({ entry: above }) => above && candidates.some((one) => one.holds(above)));
      if (isOld(target)) yield spell(reference, true);
      else if (target === undefined ? packages.has(packageOf(reference.owner)) : isInherited) {
        const verdict = checkReference(view, type, reference);
        if (isFault(verdict) && !linker.jdkReferences.explains(reference, verdict, view.release))
          yield spell(reference, isOfClass(verdict));
      }
    }
  }
}
