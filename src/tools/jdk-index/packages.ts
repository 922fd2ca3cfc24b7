import { Access, has, packageOf } from "../../../validators/classfile/class-model.js";
import { simpleName } from "../../../validators/classfile/spelling.js";
import { cached } from "../../../validators/collections.js";
import type { PackageRecord } from "../../../validators/jdk/index-format.js";
import type { Symbols } from "./ct-sym.js";
import { bitOf, DatedTexts, type History } from "./history.js";
import { modulesAt } from "./modules.js";
import { type Runtime, witnessesOf } from "./runtime.js";

class Draft {
  releases = 0;
  readonly modules = new DatedTexts();
  readonly internalClasses = new DatedTexts();
  readonly hiddenMembers = new DatedTexts();
}

/** For each package of the JDK: the module that holds it, and what it has beside the classes of `history`. */
export function packageRecords(
  releases: readonly number[],
  history: History,
  symbols: Symbols,
  runtimes: readonly Runtime[],
): Map<string, PackageRecord> {
  const drafts = new Map<string, Draft>();
  const draftOf = (name: string): Draft => cached(drafts, name, () => new Draft());
  for (const release of releases) {
    const modules = modulesAt(release, symbols, runtimes);
    const holders = new Map<string, string | undefined>();
    for (const { name, exports } of modules.values())
      for (const grant of exports) holders.set(grant.package, name);

    for (const witness of witnessesOf(release, runtimes)) {
      const listed = new Set([release, witness.release].flatMap((at) => listedPackages(symbols, at)));
      for (const [name, { classFile, module }] of witness.classes) {
        const packageName = packageOf(name);
        // Of the packages that ct.sym lists, it tells exactly which classes a release has.
        if (witness.release !== release && listed.has(packageName)) continue;
        if (module !== undefined && !modules.has(module)) continue;
        const isApi = history.get(name)?.has(witness.release) === true;
        if (isApi && witness.release !== release) continue;
        holders.set(packageName, holders.get(packageName) ?? module);
        if (!isApi && has(classFile, Access.PUBLIC))
          draftOf(packageName).internalClasses.add(simpleName(name), release);
      }
      for (const [name, key] of hiddenMembers(history, witness, release)) {
        draftOf(packageOf(name)).hiddenMembers.add(`${simpleName(name)}.${key}`, release);
      }
    }
    for (const [name, module] of holders) {
      draftOf(name).releases |= bitOf(release);
      if (module !== undefined) draftOf(name).modules.add(module, release);
    }
  }
  return new Map(
    [...drafts].map(([name, draft]) => [
      name,
      {
        releases: draft.releases,
        modules: draft.modules.list(),
        internalClasses: draft.internalClasses.grouped(),
        hiddenMembers: draft.hiddenMembers.grouped(),
      },
    ]),
  );
}

function listedPackages({ modules }: Symbols, release: number): string[] {
  return [...(modules.get(release)?.values() ?? [])].flatMap(({ exports }) =>
    exports.filter(({ to }) => to.length === 0).map((grant) => grant.package),
  );
}

/** The members that were API before the release, and that the runtime still declares without offering them. */
function* hiddenMembers(history: History, runtime: Runtime, release: number): Generator<[string, string]> {
  for (const [name, shapes] of history) {
    const current = shapes.get(release);
    if (current === undefined) continue;
    const earlier = new Set([...shapes].filter(([other]) => other < release).map(([, shape]) => shape));
    for (const shape of earlier) {
      for (const [key, former] of shape.members) {
        const member = current.members.has(key)
          ? undefined
          : runtime.classes.get(name)?.classFile.member(former);
        if (member !== undefined && !has(member, Access.PUBLIC | Access.PROTECTED)) yield [name, key];
      }
    }
  }
}
