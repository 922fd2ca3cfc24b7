import { withEnclosing } from "../model/visibility.js";
import type { Reference } from "../classfile/code/reference.js";
import { dotted, spellMember, visibility } from "../classfile/spelling.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, releaseOf } from "../model/jar.js";
import { BASE_RELEASE, extend, layerName, type Span, spellSpans } from "../model/releases.js";
import type { Problem } from "../model/problem.js";
import type { Gap } from "./bodies.js";
import type { BrokenLink } from "./broken-links.js";
import { INCOMPATIBLE } from "./link-fault.js";
import type { LinkedClass } from "./linked-class.js";
import type { Disowned } from "./nesting.js";
import { reachability } from "./reachability.js";
import { callerOfGap, type Unimplemented } from "./unimplemented.js";
import { viewOf } from "./view.js";

// Faults of linking in words. Each is an error where its class can run, and else a warning.

const UNREACHED = "no public class, provider or main class reaches it there";

const VERBS: Readonly<Record<Reference["use"], string>> = {
  extends: "extends",
  implements: "implements",
  class: "uses",
  convert: "uses",
  new: "instantiates",
  lambda: "has a lambda for",
  getfield: "reads",
  getstatic: "reads",
  putfield: "writes",
  putstatic: "writes",
  invokevirtual: "calls",
  invokespecial: "calls",
  invokestatic: "calls",
  invokeinterface: "calls",
};

export function describeLink(jar: JarModel, link: BrokenLink): Problem {
  const { caller, reference, fault, subject, breaks } = link;
  const { use, owner, member, from: method, guarded } = reference;
  const live = reachableSpans(jar, caller, breaks);
  const spans = live.length > 0 ? live : breaks;
  const release = spans[0]?.from ?? BASE_RELEASE;

  const target =
    member === undefined || fault.ofClass || use === "lambda"
      ? dotted(owner)
      : spellMember(owner, member, true);
  const verb = member !== undefined && fault.ofClass ? "uses" : VERBS[use];
  const place =
    method === undefined || method.name === "<clinit>"
      ? ""
      : `, in ${spellMember(caller.className, method)},`;
  const harmless = live.length === 0 ? UNREACHED : guarded && "the code catches that";
  return {
    severity: harmless ? "warning" : "error",
    entry: caller,
    release: releaseField(jar, release),
    subject,
    message: `${dotted(caller.className)}${place} ${verb} ${target}, which ${fault.reason} on ${spellSpans(...breaks)}`,
    consequence: `${fault.error} on ${spellSpans(...spans)}${harmless ? `, but ${harmless}` : ""}; ${elsewhere(link)}`,
    fix: fixFor(jar, link, release, live.length === 0),
  };
}

function elsewhere({ works, mayWork }: BrokenLink): string {
  if (works.length > 0) return `it links on ${spellSpans(...works)}`;
  if (mayWork.length === 0) return "it links on no Java";
  return `on ${spellSpans(...mayWork)} it may link through a supertype from another library`;
}

function fixFor(jar: JarModel, link: BrokenLink, release: number, dead: boolean): string {
  const { caller, reference, fault } = link;
  // The author cannot change a class of the JDK, only the class that inherits from it.
  const type = viewOf(jar, release).find(fault.culprit);
  const isJdks = type !== undefined && type.entry === undefined;
  const blamed = isJdks ? reference.owner : fault.culprit;
  const [callerName, culpritName] = [dotted(caller.className), dotted(blamed)];
  if (dead)
    return `nothing, unless reflection loads ${callerName}; then version it together with ${culpritName}`;
  const culprit = jar.classAt(blamed, release);
  if (culprit === undefined) return `pack ${blamed}.class in ${layerName(caller.release)}`;
  if (releaseOf(culprit) > releaseOf(caller)) {
    return `make the release ${culprit.release} copy of ${culpritName} match the earlier one, or put a copy of ${callerName} that is compiled against it in ${layerName(culprit.release)}`;
  }
  return `put the copy of ${culpritName} that ${callerName} was compiled against in ${layerName(caller.release)}`;
}

export function* describeGap(jar: JarModel, gap: Unimplemented, inLambda = false): Generator<Problem> {
  const { entry, method } = gap;
  const graph = jar.derived(reachability);
  const [live] = reachableSpans(jar, entry, [gap]);
  const span = live ?? gap;
  const { key } = method.member;
  const isJdks = method.owner.entry === undefined;
  const caller = callerOfGap(jar, method, span.from);
  // What a versioned class drops of its own shows as a change of its API.
  if (caller === undefined && (!isJdks || entry.release !== undefined)) return;
  const dead = live === undefined || (caller !== undefined && !graph.reaches(caller, span.from));
  const name = dotted(entry.className);
  const source = dotted(withEnclosing(jar, entry, span.from).at(-1)?.className ?? entry.className);
  const { lack, error, remedy } = termsOf(method);
  const call = caller === undefined ? "the JDK or a user may call" : `${dotted(caller.className)} calls`;
  yield {
    severity: dead || caller === undefined ? "warning" : "error",
    entry,
    release: releaseField(jar, span.from),
    subject: `${inLambda ? "lambda" : "abstract"} ${key}`,
    message: `${inLambda ? `a lambda in ${name}` : name} ${lack} on ${spellSpans(span)}, and ${call} that method`,
    consequence: `${error} on ${spellSpans(span)}${dead ? `, but ${UNREACHED}` : ""}`,
    fix: `implement the method in a copy of ${source} in ${layerName(releaseField(jar, span.from))}, or ${remedy}`,
  };
}

function termsOf({ owner, member, rival, weaker }: Gap): { lack: string; error: string; remedy: string } {
  const spelled = spellMember(owner.name, member, true);
  const inJar = ({ entry, name }: LinkedClass): string =>
    entry === undefined ? "a superclass" : dotted(name);
  if (weaker !== undefined) {
    return {
      lack: `has for ${spelled} only the ${visibility(weaker.member)} method of ${dotted(weaker.owner.name)}`,
      error: "IllegalAccessError",
      remedy: `make it public in ${inJar(weaker.owner)}`,
    };
  }
  if (rival !== undefined) {
    return {
      lack: `inherits both ${spelled} and the default of ${dotted(rival.name)}`,
      error: INCOMPATIBLE,
      remedy: "drop one of the defaults",
    };
  }
  return {
    lack: `does not implement ${spelled}`,
    error: "AbstractMethodError",
    remedy: `give it a body in ${inJar(owner)}`,
  };
}

export function* describeDisowned(jar: JarModel, disowned: Disowned): Generator<Problem> {
  const { nested, outer, attribute } = disowned;
  const spans = reachableSpans(jar, nested, [disowned]);
  if (spans[0] === undefined) return;
  const effect =
    attribute === "InnerClasses"
      ? "getDeclaringClass() throws IncompatibleClassChangeError"
      : "getNestHost() gives the wrong class";
  yield {
    severity: "warning",
    entry: nested,
    release: releaseField(jar, spans[0].from),
    subject: attribute,
    message: `${dotted(nested.className)} is nested in ${dotted(outer.className)}, but ${outer.name} does not list it in ${attribute}`,
    consequence: `only reflection breaks: ${effect} on ${spellSpans(...spans)}`,
    fix: "compile the outer class and its nested classes together, and pack them all in one layer",
  };
}

/** The parts of `spans` in which the class can run. */
function reachableSpans(jar: JarModel, entry: Entry, spans: readonly Span[]): Span[] {
  const graph = jar.derived(reachability);
  if (entry.classFile()?.enclosing === undefined && graph.isRoot(entry, releaseOf(entry))) return [...spans];
  const reachable: Span[] = [];
  for (const span of spans) {
    const starts = [
      span.from,
      ...jar.releases.filter((release) => span.from < release && release < span.until),
    ];
    starts.forEach((from, index) => {
      if (graph.reaches(entry, from)) extend(reachable, { from, until: starts[index + 1] ?? span.until });
    });
  }
  return reachable;
}

/** The version directory whose view a Java has; none for the base. */
function releaseField(jar: JarModel, java: number): number | undefined {
  return jar.releases.findLast((release) => release <= java);
}
