import { isMethod, type Member, packageOf, type Signature } from "../classfile/class-model.js";
import { type Literal, offsetsOf, type Reference } from "../classfile/code/reference.js";
import { NameFilter } from "../classfile/name-filter.js";
import { isCopyOf, type MethodName } from "../facts/libraries.js";
import { simpleName } from "../classfile/spelling.js";
import { classesMentioning } from "../linking/mentioning.js";
import type { Entry } from "../model/entry.js";
import type { JarSet } from "../model/jar-set.js";
import type { Span } from "../model/releases.js";
import { loadedSpan } from "../modules/spans.js";
import type { Value } from "../reach/evaluation/evaluation.js";
import type { Analysis } from "./analysis.js";
import { neededBy } from "./exploration.js";
import type { FaultSite } from "./fault.js";

/** One instruction that calls a method, or makes a reference to it. */
export interface Call extends FaultSite {
  readonly entry: Entry;
  readonly reference: Reference & { readonly from: Member; readonly member: Signature };
  /** The Javas that count and that load the class. */
  readonly span: Span;
}

/** The classes of a library, or those that an application may load, that mention a name of each filter. None is read for it. */
export function classesWith(analysis: Analysis, first: NameFilter, ...others: NameFilter[]): Entry[] {
  const { library } = analysis;
  const entries = library
    ? classesMentioning(library, first)
    : [...analysis.exploration.graph.loaded.keys()].filter((one) => one.loadableClass()?.mayMention(first));
  return entries.filter((entry) => others.every((names) => entry.loadableClass()?.mayMention(names)));
}

/** The calls of methods with these names, in one method of the class or in all that may run. */
export function callsIn(analysis: Analysis, entry: Entry, names: readonly string[], only?: Member): Call[] {
  const classFile = entry.readableClass();
  const span = spanOf(analysis, entry);
  if (classFile === undefined || span.from >= span.until) return [];
  const mayRun = (method: Member): boolean =>
    isMethod(method) &&
    (analysis.library !== undefined || analysis.exploration.graph.methodOf(entry, method) !== undefined);
  return (only ? [only] : classFile.members).filter(mayRun).flatMap((from) =>
    classFile.referencesIn(from).flatMap((reference) => {
      const { member, use } = reference;
      if (member === undefined || !use.startsWith("invoke") || !names.includes(member.name)) return [];
      return offsetsOf(reference).map((at) => ({
        entry,
        reference: { ...reference, from, member, offset: at, repeats: undefined },
        span,
      }));
    }),
  );
}

/** The calls of these methods of a library, be it relocated or not, in the classes that `isCaller` picks. */
export function callsOf(
  analysis: Analysis,
  methods: readonly MethodName[],
  isCaller: (entry: Entry) => boolean = () => true,
): Call[] {
  const { jars } = analysis.loaders.main;
  const owners = [...new Set(methods.map(([owner]) => owner))];
  const copies = new Map(owners.map((owner) => [owner, copiesOf(jars, owner)]));
  const members = methods.flatMap(([owner, name]) =>
    (copies.get(owner) ?? []).map((copy) => [copy, name] as const),
  );
  if (members.length === 0) return [];
  const names = methods.map(([, name]) => name);
  return classesWith(analysis, new NameFilter({ members }))
    .filter(isCaller)
    .flatMap((entry) => callsIn(analysis, entry, names))
    .filter(({ reference }) =>
      members.some(([owner, name]) => owner === reference.owner && name === reference.member.name),
    );
}

/** The names under which the jars may hold a class. */
function copiesOf(jars: JarSet, known: string): string[] {
  const ending = packageOf(known);
  return Array.from(jars.packages(), ([name]) => name)
    .filter((name) => isCopyOf(ending, name))
    .flatMap((name) => ["/", "/$"].map((separator) => name + separator + simpleName(known)));
}

function spanOf(analysis: Analysis, entry: Entry): Span {
  const { library } = analysis;
  if (library !== undefined) return { ...loadedSpan(library, entry), from: library.classSpan(entry).from };
  const { from, until } = analysis.exploration.graph.javas.span;
  return { from: Math.max(from, neededBy(entry)), until };
}

/** The receiver, if there is one, and the arguments, as far as they are literals. It is quicker than `valuesOf`. */
export function literalsOf({ entry, reference }: Call): readonly (Literal | undefined)[] {
  const calls = entry.readableClass()?.constantCalls(reference.from);
  return calls?.find(({ offset }) => offset === reference.offset)?.literals ?? [];
}

/** The same, as far as an evaluation of the method for this Java knows them. */
export function valuesOf(
  { exploration }: Analysis,
  { entry, reference }: Call,
  java: number,
): readonly Value[] {
  return exploration.evaluation.argumentsAt(entry, reference.from, reference.offset, java);
}
