import { Access, has, isAbstract, isVirtual, type Member } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted, spellMember } from "../../classfile/spelling.js";
import { cached } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import { errorOnceNamed, namesJavaIn } from "../../model/javas.js";
import type { JdkApi } from "../../model/jdk-api.js";
import type { Problem } from "../../model/problem.js";
import { type Span, spellSpans } from "../../model/releases.js";
import { isFinalMethod, overriddenFinal } from "../../linking/final-methods.js";
import { INCOMPATIBLE } from "../../linking/link-fault.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { resolveMember } from "../../linking/resolve.js";
import { directSubtypes, withSubtypes } from "../../linking/variation.js";
import type { Analysis } from "../analysis.js";
import { ifReached, inWhose, upgradeFix } from "../weigh.js";

// Hierarchies that are sound on the JDK that they were built for, and that a later JDK breaks.

interface Clash {
  readonly subject: string;
  /** What the class does, as a predicate. */
  readonly fault: string;
  /** The method whose calls fail. Without one, the class cannot be loaded. */
  readonly method?: Member;
  readonly fix: string;
}

/** The classes of a library, or those that an application loads, whose hierarchy a later JDK breaks. */
export class LaterJdks {
  private readonly jdk: JdkApi;
  private readonly finals = new Map<LinkedClass, NameFilter>();

  constructor(private readonly analysis: Analysis) {
    this.jdk = analysis.loaders.main.jdk;
  }

  *problems(): Generator<Problem> {
    const { analysis } = this;
    const { library } = analysis;
    if (library !== undefined) {
      for (const entry of this.subtypesOfChanged(library))
        yield* this.problemsOf(entry, library.classSpan(entry));
      return;
    }
    const { graph } = analysis.exploration;
    for (const [entry, code] of graph.loaded) {
      const changed = graph.stretchesOf(code).filter(({ type }) => type.search(this.changedType));
      for (const { span } of changed) yield* this.problemsOf(entry, span);
    }
  }

  private subtypesOfChanged(jar: JarModel): Entry[] {
    const subtypes = jar.derived(directSubtypes);
    const changed = [...subtypes.keys()].filter((name) => this.jdk.hierarchyChanges(name).length > 0);
    const direct = changed.flatMap((name) => subtypes.get(name) ?? []);
    return [...withSubtypes(jar, direct)].flatMap((name) => jar.classCopies(name));
  }

  /** `span` has the Javas that load the class. The fault is a warning until the user names a Java that has it. */
  private *problemsOf(entry: Entry, span: Span): Generator<Problem> {
    const { analysis, jdk } = this;
    const linker = analysis.loaders.linkerOf(entry);
    const at = (jdkRelease: number): LinkedClass | undefined =>
      linker.view(span.from, jdkRelease).link(entry);
    const newest = at(Math.min(span.until - 1, jdk.newest));
    if (newest === undefined) return;
    // Both questions spare reading the members of most classes, which would then stay in memory.
    const mayNotLoad = this.mayMeetFinal(newest);
    if (
      !mayNotLoad &&
      (isAbstract(newest) || !newest.search(this.changedInterface) || !newest.search(hasDefaultInJar))
    )
      return;
    const clashesOf = (type: LinkedClass): Clash[] => {
      const refusal = mayNotLoad ? finalClash(type) : undefined;
      return refusal === undefined ? defaultClashes(type) : [refusal];
    };
    const changes = new Set(newest.lineage().flatMap(({ name }) => jdk.hierarchyChanges(name)));
    for (const clash of clashesOf(newest)) {
      const isClashing = (release: number): boolean => {
        const type = at(release);
        return type !== undefined && clashesOf(type).some(({ subject }) => subject === clash.subject);
      };
      const since = Math.min(
        ...[...changes].filter((release) => isClashing(release) && !isClashing(release - 1)),
      );
      if (since === Infinity) continue;
      const javas = { from: Math.max(since, span.from), until: span.until };
      const problem: Problem = {
        ...errorOnceNamed(namesJavaIn([javas], analysis.promised)),
        jar: analysis.jarOf(entry),
        entry,
        subject: clash.subject,
        message: inWhose(analysis, entry, `${dotted(entry.className)} ${clash.fault} since Java ${since}`),
        consequence: `${INCOMPATIBLE} on ${spellSpans(javas)} when ${clash.method ? "that method is called" : "the class is loaded"}`,
        fix: analysis.isOwn(entry) ? clash.fix : upgradeFix(analysis, entry, javas.from),
        javas: [javas],
        throws: INCOMPATIBLE,
        condition: analysis.library && "caller",
      };
      if (analysis.library === undefined) yield* this.ifMet(problem, entry, clash.method);
      else yield problem;
    }
  }

  /** Without a call in the application, only the JDK or reflection can meet two rival methods. */
  private ifMet(problem: Problem, entry: Entry, method: Member | undefined): Problem[] {
    const { graph, reachability } = this.analysis.exploration;
    const question = { javas: problem.javas ?? [], throws: INCOMPATIBLE };
    const loading = this.analysis.reachOfClass(entry, question);
    if (method === undefined) return ifReached(problem, loading);
    const calls = (graph.copyAt(entry)?.stretches ?? []).flatMap(({ type, javas }) => {
      const receiver = graph.ownerOf(type).instance;
      const called = type.lineage().flatMap((above) => graph.dispatch.callOn(above, method) ?? []);
      return receiver ? called.map((from) => ({ from, receiver, javas })) : [];
    });
    const called = ifReached(problem, reachability.of(calls, question));
    const consequence = `${problem.consequence}, but no code that can run is seen to call it`;
    return called.length > 0 ? called : ifReached({ ...problem, severity: "warning", consequence }, loading);
  }

  private readonly changedType = (type: LinkedClass): LinkedClass | undefined =>
    type.entry === undefined && this.jdk.hierarchyChanges(type.name).length > 0 ? type : undefined;

  private readonly changedClass = (type: LinkedClass): LinkedClass | undefined =>
    type.isInterface ? undefined : this.changedType(type);

  private readonly changedInterface = (type: LinkedClass): LinkedClass | undefined =>
    type.isInterface ? this.changedType(type) : undefined;

  private mayMeetFinal(type: LinkedClass): boolean {
    const changed = type.search(this.changedClass);
    if (changed === undefined) return false;
    const finals = cached(this.finals, changed, () => gainedFinals(this.jdk, changed));
    return has(changed, Access.FINAL) || type.entry?.loadableClass()?.mayMention(finals) === true;
  }
}

function hasDefaultInJar(type: LinkedClass): true | undefined {
  return (type.isInterface && type.entry !== undefined && defaultsOf(type).length > 0) || undefined;
}

/** The methods of a JDK class and its superclasses that are final, and were not so in the oldest JDK. */
function gainedFinals(jdk: JdkApi, type: LinkedClass): NameFilter {
  const declared: string[] = [];
  for (let above: LinkedClass | undefined = type; above !== undefined; above = above.superclass) {
    const before = jdk.classAt(above.name, jdk.oldest);
    for (const member of above.members) {
      if (!isFinalMethod(member)) continue;
      if (!has(before?.member(member) ?? { flags: 0 }, Access.FINAL)) declared.push(member.name);
    }
  }
  return new NameFilter({ declared });
}

function defaultsOf(face: LinkedClass): Member[] {
  return face.members.filter((member) => isVirtual(member) && !has(member, Access.ABSTRACT));
}

function finalClash(type: LinkedClass): Clash | undefined {
  const { superclass } = type;
  if (superclass !== undefined && superclass.entry === undefined && has(superclass, Access.FINAL)) {
    const fix = `hold a ${dotted(superclass.name)} in a field, instead of extending it`;
    return {
      subject: superclass.name,
      fault: `extends ${dotted(superclass.name)}, which is final`,
      fix,
    };
  }
  const overridden = overriddenFinal(type);
  if (overridden === undefined || overridden.owner.entry !== undefined) return undefined;
  const fault = `overrides ${spellMember(overridden.owner.name, overridden.member, true)}, which is final`;
  return {
    subject: `final ${overridden.member.key}`,
    fault,
    fix: "give the method another name",
  };
}

function defaultClashes(type: LinkedClass): Clash[] {
  if (isAbstract(type)) return [];
  const faces = type.lineage().filter(({ isInterface }) => isInterface);
  const jdkFaces = faces.filter(({ entry }) => entry === undefined);
  // A default that overrides the JDK's is no rival to it.
  const contestedIn = (face: LinkedClass): Member[] =>
    defaultsOf(face).filter((method) =>
      jdkFaces.some((other) => {
        const member = other.model.member(method);
        return member !== undefined && !has(member, Access.ABSTRACT) && !face.isSubtypeOf(other.name);
      }),
    );
  const contested = faces.filter(({ entry }) => entry !== undefined).flatMap(contestedIn);
  return [...new Map(contested.map((member) => [member.key, member])).values()].flatMap((member) => {
    const { owner, rival } = resolveMember(type, member) ?? {};
    const [own, ofJdk] = owner?.entry === undefined ? [rival, owner] : [owner, rival];
    if (own?.entry === undefined || ofJdk === undefined || ofJdk.entry !== undefined) return [];
    return {
      subject: `default ${member.key}`,
      fault: `inherits the default ${spellMember(own.name, member, true)}, and ${dotted(ofJdk.name)} has one too`,
      method: member,
      fix: `override ${member.name} in ${dotted(type.name)}, and call ${dotted(own.name)}.super.${member.name} there`,
    };
  });
}
