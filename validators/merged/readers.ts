// Finds the code that asks a class loader for all copies of a file.
import { isMethod, type Member } from "../classfile/class-model.js";
import { NameFilter } from "../classfile/name-filter.js";
import * as Tag from "../classfile/tags.js";
import type { Analysis } from "../faults/analysis.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Reach } from "../reach/reach.js";
import type { Overwritten } from "./lost-entries.js";
import { serviceOf } from "./registries.js";

const READS_ALL = new Set(["getResources", "getSystemResources", "findResources", "resources"]);
const READS_FIRST = /^get(?:System)?Resource(?:AsStream)?$/;
/** A reader mostly hands the name to a helper, and that may have one of its own. */
const DEEPEST_HELPER = 2;

type Wanted = Pick<Overwritten, "name" | "isKnown">;

/** A method that names a file in order to read it. */
interface Reader {
  readonly entry: Entry;
  readonly method: Member;
}

export class Readers {
  /** The classes that may run, with their string literals that could be names of files. */
  private readonly classes: readonly (readonly [Entry, readonly string[]])[];

  constructor(
    private readonly analysis: Analysis,
    private readonly jar: JarModel,
  ) {
    const entries = analysis.library ? jar.files : [...analysis.exploration.graph.loaded.keys()];
    this.classes = entries.flatMap((entry) => {
      const strings = entry.readableClass()?.strings();
      return strings ? [[entry, strings.filter((text) => /[./]/.test(text))] as const] : [];
    });
  }

  /** Whether code that reads all copies of the file is reached. */
  reachOf(file: Wanted): Reach {
    const { analysis } = this;
    const { graph, services } = analysis.exploration;
    const question = { javas: [graph.javas.span] };
    const service = serviceOf(file.name);
    const loading = service === undefined ? undefined : services?.loaded.get(service);
    const readers = [
      ...this.byName(file),
      ...(service === undefined || loading ? [] : this.byClass(service)),
    ];
    if (analysis.library === undefined)
      return analysis.reachOfAny(
        [loading, ...readers.map(({ entry, method }) => graph.methodOf(entry, method))],
        question,
      );
    const reaches = readers.map(({ entry }) => analysis.reachOfClass(entry, question));
    return reaches.find(({ kind }) => kind === "reached") ?? reaches[0] ?? { kind: "unreached", ...question };
  }

  /** As for the services whose file is there, any call that is given the class may hand it on to ServiceLoader. */
  private byClass(service: string): Reader[] {
    const filter = new NameFilter({ classes: [service] });
    return this.classes.flatMap(([entry]) => {
      const classFile = entry.classFile();
      return (classFile?.mayMention(filter) ? classFile.constantCalls() : []).flatMap(
        ({ from, literals }) => {
          const method = from && classFile?.member(from);
          const isGiven = literals.some((one) => one?.kind === "class" && one.value === service);
          return method && isGiven ? { entry, method } : [];
        },
      );
    });
  }

  private byName({ name, isKnown }: Wanted): Reader[] {
    const names = (text: string): boolean => this.names(text, name);
    return this.classes.flatMap(([entry, strings]) => {
      this.jar.platform.charge(strings.length);
      if (!strings.some(names)) return [];
      const methods = (entry.readableClass()?.members ?? []).filter(isMethod);
      const naming = methods.filter((method) => stringsIn(entry, method).some(names));
      const seen = new Set<Member>();
      const readsAll = (): boolean => methods.some((method) => this.readsAll(entry, method, 0, seen));
      if (!isKnown && !readsAll()) return [];
      return naming
        .filter((method) => !readsFirst(entry, method, names))
        .map((method) => ({ entry, method }));
    });
  }

  /** For a file that is named for a class, the literal is its folder or a pattern. */
  private names(text: string, file: string): boolean {
    const path = text.replace(/^(?:classpath\*:)?\/?/, "");
    if (path === file) return true;
    const [start = "", end = ""] = path.includes("%s") ? path.split("%s") : [path];
    if (!start.endsWith("/") || !file.startsWith(start) || !file.endsWith(end)) return false;
    if (serviceOf(file) !== undefined) return false;
    const named = file.slice(start.length, file.length - end.length);
    const type = named.includes("/") ? undefined : this.jar.classAt(named.replaceAll(".", "/"), 0);
    return type !== undefined && this.classes.some(([entry]) => entry === type);
  }

  private readsAll(entry: Entry, method: Member, depth: number, seen: Set<Member>): boolean {
    if (seen.size === seen.add(method).size && depth > 0) return false;
    return (entry.readableClass()?.referencesIn(method) ?? []).some(({ owner, member }) => {
      if (member === undefined) return false;
      if (READS_ALL.has(member.name) && member.descriptor.startsWith("(Ljava/lang/String;)")) return true;
      const helper = depth < DEEPEST_HELPER ? this.jar.classAt(owner, 0) : undefined;
      const called = helper?.readableClass()?.member(member);
      return helper !== undefined && called !== undefined && this.readsAll(helper, called, depth + 1, seen);
    });
  }
}

/** Such a method sees only one copy on a class path too. */
function readsFirst(entry: Entry, method: Member, names: (text: string) => boolean): boolean {
  const calls = (entry.classFile()?.constantCalls(method) ?? []).filter(({ literals }) =>
    literals.some((one) => one?.kind === "string" && names(one.value)),
  );
  return calls.length > 0 && calls.every(({ member }) => READS_FIRST.test(member.name));
}

function stringsIn(entry: Entry, method: Member): string[] {
  const code = entry.readableClass()?.code(method);
  return code === undefined ? [] : [...code.from()].flatMap((at) => code.nameAt(at, Tag.STRING) ?? []);
}
