import { packageOf } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import { dotted } from "../../classfile/spelling.js";
import { sameItems } from "../../collections.js";
import { isMissingMember, type LinkFault } from "../../linking/link-fault.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { idOf } from "../../model/artifacts.js";
import type { Entry } from "../../model/entry.js";
import { type JarModel, releaseOf } from "../../model/jar.js";
import { classesByPackage } from "../../model/jar-set.js";
import { type Library, libraryOf, packageStemOf, whoPullsIn } from "../../model/libraries.js";
import { keepWhole, removedClassesOf } from "../../model/minimized.js";
import { layerName } from "../../model/releases.js";
import { listed } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import { absentDependencies, inOutdatedDependency, requiredFor } from "./dependencies.js";
import { type Advice, disagreement } from "./versions.js";
import { isAsBuilt } from "./versions/built-against.js";
import { inOtherVersion } from "./versions/other-version.js";

/** Whose fault a broken link is. */
export type Blame =
  /** No jar has a class of that package. */
  | { readonly kind: "absent-package"; readonly name: string }
  /** The library of the caller has other classes of that package. */
  | { readonly kind: "unpacked"; readonly name: string }
  | { readonly kind: "other-library"; readonly culprit: Entry }
  /** The copy that is loaded hides the copy in another jar. */
  | {
      readonly kind: "hidden-copy";
      readonly used: Library;
      readonly culprit: Entry;
      readonly hidden: JarModel;
    }
  | { readonly kind: "same-library"; readonly culprit: Entry };

/** No real hierarchy is as large. */
const NEAREST_SUPERTYPES = 48;

function nearest(count: number): () => boolean {
  let left = count;
  return () => left-- > 0;
}

export function blameFor(
  analysis: Analysis,
  caller: Entry,
  reference: Reference,
  fault: LinkFault,
  java: number,
): Blame {
  const linker = analysis.loaders.linkerOf(caller);
  const view = linker.view(java);
  const target = view.find(reference.owner);
  if (target === undefined) return blameForMissing(analysis, caller, reference.owner);
  const isForeign = (entry: Entry | undefined): entry is Entry =>
    entry !== undefined && !isSameLibrary(analysis, caller, entry);
  // What a class lacks, it may once have inherited: from another copy of a supertype, or from another library.
  const isInherited =
    (isMissingMember(fault) && reference.member?.name !== "<init>") ||
    fault.kind === "no-subclass" ||
    fault.kind === "no-implementer";
  const lineage = isInherited ? target.lineage(nearest(NEAREST_SUPERTYPES)) : [];
  // Classes have most members, and a library in the expected version has lost none.
  const foreign = lineage
    .toSorted((a, b) => Number(a.isInterface) - Number(b.isInterface))
    .map(({ entry }) => entry)
    .filter(isForeign);
  const culprit =
    lineage.find((type) => hasOtherCopy(analysis, type, reference))?.entry ??
    (foreign.length > 1 ? foreign.find((entry) => !isAsBuilt(analysis, caller, entry)) : undefined) ??
    foreign[0] ??
    view.find(fault.culprit)?.entry ??
    target.entry ??
    caller;
  const used = analysis.libraryAt(culprit);
  const hidden = linker.jars.holdersOf(culprit.className).find((jar) => !jar.holds(culprit));
  if (hidden !== undefined && !analysis.library?.holds(culprit))
    return { kind: "hidden-copy", used, culprit, hidden };
  return isForeign(culprit) ? { kind: "other-library", culprit } : { kind: "same-library", culprit };
}

/** Whether another layer's copy of the class has the member, or other supertypes. */
function hasOtherCopy(analysis: Analysis, { entry, model }: LinkedClass, { member }: Reference): boolean {
  const copies = entry === undefined ? [] : analysis.jarOf(entry).classCopies(entry.className);
  return copies.some((copy) => {
    const other = copy === entry ? undefined : copy.readableClass();
    return (
      other !== undefined &&
      ((member && other.member(member)) !== undefined || !sameItems(other.supertypes, model.supertypes))
    );
  });
}

/** The author of a library answers for all that is shaded into it. */
export function isSameLibrary(analysis: Analysis, one: Entry, other: Entry): boolean {
  return analysis.library?.holds(other) ?? analysis.libraryAt(one).name === analysis.libraryAt(other).name;
}

function blameForMissing(analysis: Analysis, caller: Entry, name: string): Blame {
  const neighbours = analysis.loaders
    .linkerOf(caller)
    .jars.holdersOfPackage(packageOf(name))
    .flatMap(
      (jar) => jar.classCopies(name)[0] ?? jar.derived(classesByPackage).get(packageOf(name))?.at(-1) ?? [],
    );
  if (neighbours[0] === undefined) return { kind: "absent-package", name };
  if (neighbours.some((entry) => isSameLibrary(analysis, caller, entry))) return { kind: "unpacked", name };
  return { kind: "other-library", culprit: neighbours[0] };
}

export interface Remedy extends Advice {
  /** Where the target is at fault, as it follows "is missing" in a message about several jars. */
  readonly where: string;
}

/** A package that is nowhere may be one that a library has only in another version. */
export function refined(analysis: Analysis, caller: Entry, blame: Blame): Blame {
  const culprit =
    blame.kind === "absent-package" &&
    (inOtherVersion(analysis, caller, blame.name) ?? inOutdatedDependency(analysis, caller, blame.name));
  return culprit ? { kind: "other-library", culprit } : blame;
}

export function remedyFor(analysis: Analysis, caller: Entry, given: Blame): Remedy {
  const blame = refined(analysis, caller, given);
  const user = analysis.libraryAt(caller);
  const isOwn = analysis.isOwn(caller);
  const original = "name" in blame && analysis.jarOf(caller).derived(removedClassesOf).get(blame.name);
  if (original) return { where: `, although ${libraryOf(original).name} has it`, ...keepWhole(original) };
  switch (blame.kind) {
    case "absent-package": {
      const required = requiredFor(analysis, caller, blame.name);
      const needs = required?.version ? `${idOf(required)}:${required.version}` : undefined;
      const what = required
        ? `${needs ?? idOf(required)}, which the pom of ${user.name} requires,`
        : `the library that holds ${dotted(packageOf(blame.name))}`;
      return {
        where: ": no jar that its class loader sees has that package",
        fix: `add ${what} to the application's runtime dependencies${required ? "" : hintFor(analysis, caller, blame.name)}`,
        cause: `absent ${packageStemOf(blame.name)}`,
        needs,
      };
    }
    case "unpacked":
      return {
        where: ` from ${user.name}`,
        fix: isOwn
          ? `pack ${blame.name}.class in ${layerName(caller.release)}`
          : `add the module of that project which has ${dotted(blame.name)}, or use a build of ${user.name} that has it; if the jar was minimized, keep that class`,
        cause: analysis.library ? `copies of ${blame.name}` : `${user.name} lacks classes`,
      };
    case "other-library":
      return {
        where: ` in ${analysis.libraryAt(blame.culprit).name}`,
        ...disagreement(analysis, caller, blame.culprit),
      };
    case "hidden-copy": {
      const { used, culprit } = blame;
      const hidden = libraryOf(blame.hidden);
      const isOrderOpen = analysis.loaders.isOrderOpen(analysis.jarOf(culprit), blame.hidden);
      return {
        where: ` in ${used.name}, whose copy of ${dotted(culprit.className)} hides that of ${hidden.name}${isOrderOpen ? " if it comes first; the order of these jars is not defined" : ""}`,
        fix: `${
          blame.hidden.holds(caller)
            ? `remove ${used.name}, or put it behind ${hidden.name}`
            : `keep only one of ${used.name} and ${hidden.name}: the one that ${user.name} was built against`
        }${whoPullsIn(used)}`,
        cause: `${used.name} hides ${hidden.name}`,
      };
    }
    case "same-library": {
      const { culprit } = blame;
      return {
        where: ` in ${culprit.release === undefined ? "" : `${culprit.name} of `}${user.name}`,
        fix: isOwn
          ? layerFix(caller, culprit)
          : `use another version of ${user.name}, since the classes of this one disagree${whoPullsIn(user)}`,
        cause: analysis.library ? `copies of ${culprit.className}` : `${user.name} disagrees with itself`,
      };
    }
  }
}

/** Where a package that is nowhere may belong, if no dependency has a name that fits it. */
function hintFor(analysis: Analysis, caller: Entry, missing: string): string {
  const user = analysis.libraryAt(caller).name;
  const absent = absentDependencies(analysis, caller).map(idOf);
  if (absent.length > 0)
    return `; the pom of ${user} requires ${listed(absent, 3)}, which the application lacks`;
  const above = packageOf(packageOf(missing));
  const [holder] = above === "" ? [] : analysis.loaders.linkerOf(caller).jars.holdersOfPackage(above);
  return holder === undefined || holder.holds(caller)
    ? ""
    : `; or else use the version of ${libraryOf(holder).name} that ${user} was built against, since that library has ${dotted(above)}`;
}

/** For a class that was compiled against another copy of `culprit` than the one that it meets. */
function layerFix(caller: Entry, culprit: Entry): string {
  const [callerName, culpritName] = [dotted(caller.className), dotted(culprit.className)];
  if (releaseOf(culprit) > releaseOf(caller))
    return `make the release ${culprit.release} copy of ${culpritName} match the earlier one, or put a copy of ${callerName} that is compiled against it in ${layerName(culprit.release)}`;
  return culprit.release === caller.release
    ? `compile ${callerName} and ${culpritName} together, and pack both in ${layerName(caller.release)}`
    : `put the copy of ${culpritName} that ${callerName} was compiled against in ${layerName(caller.release)}`;
}
