import { isMethod, packageOf, type Signature } from "../classfile/class-model.js";
import type { Reference } from "../classfile/code/reference.js";
import { classOfType, typesIn } from "../classfile/descriptors.js";
import { cached } from "../collections.js";
import { closingModule, isSuppliable } from "../jdk/encapsulation.js";
import type { JarSet } from "../model/jar-set.js";
import { type JdkApi, knownReleases } from "../model/jdk-api.js";
import type { Program } from "../model/program.js";
import type { Span } from "../model/releases.js";
import { isMissingMember, type LinkFault } from "./link-fault.js";
import type { LinkedClass } from "./linked-class.js";
import { resolveMember } from "./resolve.js";
import type { View } from "./view.js";

/** What a reference asks for: a class, or with `member` a member of it. */
export type Target = Pick<Reference, "owner" | "member">;

interface Lack extends Target {
  /** `left` is a class that left the JDK and lives on in a library, as those of Java EE do. `not-in-runtime` is one that jlink left out. */
  readonly kind: "too-new" | "removed" | "left" | "closed" | "not-in-runtime";
  readonly throws: string;
  /** The module of a class that is closed, or that the runtime lacks. */
  readonly module?: string;
}

/** A way in which the JDK fails a reference. Where the whole class is at fault, it has no `member`. */
export interface JdkFault extends Lack {
  /** The Javas of the caller on which the reference fails. */
  readonly javas: Span;
  /** The Java that made the change: the first that has what is too new, and otherwise the first that fails. */
  readonly since: number;
}

type DatedLack = Lack & { readonly since: number };

/** A class loader, as far as this file needs it. */
interface Views {
  readonly program: Program;
  readonly jars: JarSet;
  readonly jdk: JdkApi;
  view(release: number, jdkRelease?: number): View;
}

/** In internal form, as a finding's `subject` has it. */
export function spellTarget({ owner, member }: Target): string {
  return member === undefined ? owner : `${owner}.${member.key}`;
}

/** Holds the references of one class loader's code against each JDK, each target once. */
export class JdkReferences {
  private readonly faultsByTarget = new Map<string, JdkFault[]>();
  private readonly lacksByClass = new Map<string, DatedLack | undefined>();
  private readonly packages = new Map<string, boolean>();

  constructor(private readonly views: Views) {}

  /**
   * How the JDKs fail a reference of a class that is loaded on `span`, also through supertypes in the jars. A later JDK than
   * the index knows is taken to be like the newest. Something that is too new counts only if the first promised Java lacks it.
   */
  judge(target: Target, span: Span, minJava = 0): JdkFault[] {
    const { oldest, newest } = this.views.jdk;
    if (span.until === span.from + 1 && !this.lackAt(target, Math.min(span.from, newest))) return [];
    const faults = cached(this.faultsByTarget, spellTarget(target), () => this.faultsOf(target));
    const first = Math.min(Math.max(span.from, minJava, oldest), newest);
    return faults.flatMap((fault) => {
      const { from, until } = fault.javas;
      if (fault.kind === "too-new" && (first < from || first >= until)) return [];
      const javas = { from: Math.max(from, span.from), until: Math.min(until, span.until) };
      return javas.from < javas.until ? { ...fault, javas } : [];
    });
  }

  /** Whether a link fails only for what some JDK has and another lacks, so that `judge` speaks of it. */
  explains({ use, owner, member }: Reference, fault: LinkFault, release: number): boolean {
    const { views } = this;
    const view = views.view(release);
    const type = view.find(owner);
    if (type === undefined) {
      if (!this.isJdkPackage(packageOf(owner))) return owner.startsWith("java/");
      // Libraries share some packages with the JDK, such as javax.annotation.
      const isShared = views.jars.holdersOfPackage(packageOf(owner)).length > 0;
      return !isShared || knownReleases(views.jdk).some((java) => this.hasClass(owner, java));
    }
    if (use === "convert") return type.entry === undefined;
    if (view.find(fault.culprit)?.entry === undefined && type.entry === undefined) return true;
    if (member === undefined || !isMissingMember(fault)) return false;
    return (
      [views.jdk.oldest, views.jdk.newestComplete, views.jdk.newest].some((java) =>
        this.hasMember(owner, member, release, java),
      ) || this.mayBeGained({ owner, member }, release)
    );
  }

  /** Whether a class of a jar may inherit the member from a JDK that is newer than all known ones. */
  mayBeGained({ owner, member }: Target, release: number): boolean {
    if (release <= this.views.jdk.newest || member === undefined || member.name === "<init>") return false;
    const view = this.views.view(release);
    const isOfJar = (type: string): boolean => view.hasFile(classOfType(type) ?? "");
    return view.find(owner)?.first(mayGainMembers) === true && !typesIn(member.descriptor).some(isOfJar);
  }

  /** Whether any release of the JDK has the package. */
  isJdkPackage(name: string): boolean {
    const { jdk } = this.views;
    return cached(this.packages, name, () => knownReleases(jdk).some((java) => jdk.hasPackage(name, java)));
  }

  /** Whether that JDK has the class, as API or as an internal one. */
  hasClass(name: string, release: number): boolean {
    const { jdk } = this.views;
    return jdk.classAt(name, release) !== undefined || jdk.hasInternalClass(name, release);
  }

  private hasMember(owner: string, member: Signature, release: number, jdkRelease: number): boolean {
    const type = this.views.view(release, jdkRelease).find(owner);
    return type !== undefined && resolveMember(type, member) !== undefined;
  }

  private faultsOf(target: Target): JdkFault[] {
    const { oldest, newest } = this.views.jdk;
    const faults: JdkFault[] = [];
    for (let release = oldest; release <= newest; release++) {
      const lack = this.lackAt(target, release);
      if (lack === undefined) continue;
      const last = faults.at(-1);
      const goesOn =
        last?.javas.until === release &&
        last.kind === lack.kind &&
        last.member === lack.member &&
        last.throws === lack.throws;
      const from = goesOn ? last.javas.from : release;
      const since = lack.kind === "too-new" ? lack.since : goesOn ? last.since : release;
      faults[faults.length - (goesOn ? 1 : 0)] = {
        ...lack,
        javas: { from, until: release === newest ? Infinity : release + 1 },
        since,
      };
    }
    return faults;
  }

  private lackAt({ owner, member }: Target, release: number): DatedLack | undefined {
    const view = this.views.view(release);
    const type = view.find(owner);
    const lack = view.hasFile(owner)
      ? undefined
      : cached(this.lacksByClass, `${release} ${owner}`, () => this.classLack(owner, release));
    if (lack !== undefined || type === undefined || member === undefined) return lack;
    return type.open || resolveMember(type, member) ? undefined : this.memberLack(type, member, release);
  }

  private classLack(owner: string, release: number): DatedLack | undefined {
    const { jdk, program } = this.views;
    const name = packageOf(owner);
    if (!this.isJdkPackage(name)) return undefined;
    const target = { owner, member: undefined, since: release };
    const missing = { ...target, throws: "NoClassDefFoundError" };
    if (!this.hasClass(owner, release)) {
      const { earlier, later } = otherJdks(jdk, release);
      const since = later.find((java) => jdk.classAt(owner, java) !== undefined);
      if (since !== undefined) return { ...missing, kind: "too-new", since };
      if (!earlier.some((java) => this.hasClass(owner, java))) return undefined;
      return { ...missing, kind: isSuppliable(jdk, name) ? "left" : "removed" };
    }
    const holder = jdk.moduleOfPackage(name, release);
    if (holder?.resolvedByDefault === false && isSuppliable(jdk, name)) return { ...missing, kind: "left" };
    const { runtime, addExports, addOpens } = program.jvm;
    if (holder !== undefined && runtime?.modules.has(holder.name) === false)
      return { ...missing, kind: "not-in-runtime", module: holder.name };
    const module = closingModule(jdk, name, release);
    if (module === undefined || addExports.has(`${module}/${name}`) || addOpens.has(`${module}/${name}`))
      return undefined;
    return { ...target, kind: "closed", throws: "IllegalAccessError", module };
  }

  /** The jars are held at `release`, so that only the JDK can make the difference. */
  private memberLack(type: LinkedClass, member: Signature, release: number): DatedLack | undefined {
    const { jdk } = this.views;
    const isThere = (java: number): boolean => this.hasMember(type.name, member, release, java);
    const { earlier, later } = otherJdks(jdk, release);
    const target = {
      owner: type.name,
      member,
      throws: isMethod(member) ? "NoSuchMethodError" : "NoSuchFieldError",
    };
    const since = later.find(isThere);
    if (since !== undefined) return { ...target, kind: "too-new", since };
    if (!earlier.some(isThere)) return undefined;
    const owners = member.name === "<init>" ? [type] : type.lineage();
    const isHidden = owners.some(({ name, entry }) => !entry && jdk.hidesMember(name, member.key, release));
    return { ...target, kind: "removed", since: release, ...(isHidden && { throws: "IllegalAccessError" }) };
  }
}

/** Object and the marker interfaces have never gained a member. */
function mayGainMembers(type: LinkedClass): true | undefined {
  const isMarker = (): boolean => type.isInterface && type.members.length === 0;
  return (type.entry === undefined && type.name !== "java/lang/Object" && !isMarker()) || undefined;
}

function otherJdks(jdk: JdkApi, release: number): { earlier: number[]; later: number[] } {
  const all = knownReleases(jdk);
  return { earlier: all.filter((other) => other < release), later: all.filter((other) => other > release) };
}
