import { isAbstract, isVirtual } from "../classfile/class-model.js";
import { dotted } from "../classfile/spelling.js";
import { javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import { addImplementation } from "../faults/bare-apis.js";
import { isSameLibrary } from "../faults/links/blame.js";
import { termsOfGap } from "../faults/links/spell.js";
import { isUnimplemented } from "../faults/renamed-services.js";
import type { Finding } from "../finding.js";
import { bareApiOf } from "../jdk/implementations.js";
import { type Gap, gapIn } from "../linking/bodies.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { selectMethod } from "../linking/resolve.js";
import { isPlainWord, whoPullsIn } from "../model/libraries.js";
import type { Answer } from "./explanation.js";
import { uninitializedClassOf } from "./log.js";
import { advise } from "./references.js";
import type { Search } from "./search.js";
import { whereabouts } from "./whereabouts.js";

// The causes that lie in no single reference.

/** A method that was called on a class which has no usable body for it. */
export function missingBody(search: Search): Answer | undefined {
  const { analysis, error, caller } = search;
  const receivers = [...search.named, ...(caller ? [search.view(caller).link(caller)] : [])];
  for (const type of receivers) {
    const gap = type?.entry && gapsOf(search, type).find((one) => termsOfGap(one).error === error.name);
    if (type?.entry === undefined || gap === undefined) continue;
    const { entry } = type;
    const { name } = analysis.libraryAt(entry);
    const declarer = gap.owner.entry;
    const kind = declarer && isSameLibrary(analysis, entry, declarer) ? "same-library" : "other-library";
    const { fix, needs } = declarer
      ? advise(search, entry, { kind, culprit: declarer })
      : { fix: `use a version of ${name} that was built for Java ${search.java}`, needs: undefined };
    return {
      what: `${dotted(type.name)} ${termsOfGap(gap).lack}${declarer ? ` of ${analysis.libraryAt(declarer).name}` : ""}`,
      culprit: name,
      ...(caller && { caller: search.callerAt(caller) }),
      ...whereabouts(search, type.name),
      fix,
      ...(needs && { needs }),
    };
  }
  return undefined;
}

function gapsOf({ message }: Search, type: LinkedClass): Gap[] {
  if (isAbstract(type) || type.open) return [];
  return type.lineage().flatMap((owner) =>
    owner.members.flatMap((member) => {
      const called = { owner, member };
      const selected = isVirtual(member) && message.namesMember(member) && selectMethod(type, called);
      return (selected && gapIn(type, called, selected)) || [];
    }),
  );
}

/** A class that the launcher or the container asks for, because a manifest, a descriptor or an option names it. */
export function missingEntryPoint(search: Search): Answer | undefined {
  const { analysis, missing, java } = search;
  const named = analysis.program.named.find(({ name }) => name === missing);
  if (named === undefined || analysis.loaders.linkerFor(named.loader).view(java).hasFile(named.name))
    return undefined;
  return {
    what: `${named.role} names ${dotted(named.name)}, which no jar that its class loader sees has`,
    ...whereabouts(search, named.name),
    fix: `correct ${named.role}, or pack ${named.name}.class`,
  };
}

/** An API such as JAXB that has looked in vain for its implementation, whoever called it. */
export function missingImplementation(search: Search): Answer | undefined {
  const { analysis, error, frame, caller, java } = search;
  const api = frame && bareApiOf(frame.className);
  if (api === undefined || caller === undefined) return undefined;
  const isLogged = error.name === api.throws || error.name === "ClassNotFoundException";
  if (!isLogged || !isUnimplemented(analysis, api.base, java)) return undefined;
  return {
    what: `${analysis.libraryAt(caller).name} has only the API, and no jar implements ${dotted(api.base)}`,
    caller: search.callerAt(caller),
    fix: addImplementation(api.implementation),
  };
}

export function classTooNew(search: Search): Answer | undefined {
  const { analysis, error, java, caller } = search;
  if (error.name !== "UnsupportedClassVersionError") return undefined;
  for (const name of search.message.names) {
    const entry = search.view(caller).fileOf(name);
    const version = entry?.version();
    if (entry === undefined || version === undefined) continue;
    const needed = javaOf(version);
    const isPreview = usesPreview(version) && /preview/i.test(error.message);
    if (needed <= java && !isPreview) continue;
    const library = analysis.libraryAt(entry);
    const own = isPreview ? "compile it without --enable-preview" : `compile it with --release ${java}`;
    const other = `use a version of ${library.name} that supports Java ${java}`;
    const run = isPreview ? `Java ${needed} with --enable-preview` : `Java ${needed} or later`;
    return {
      what: `${dotted(name)} is compiled for ${spellVersion(version)}${isPreview ? " with preview features" : `, and runs on Java ${java}`}`,
      culprit: library.name,
      ...(caller && { caller: search.callerAt(caller) }),
      ...whereabouts(search, name),
      fix: analysis.isOwn(entry)
        ? `${own}, or run it on ${run}`
        : `${other}, or run it on ${run}${whoPullsIn(library)}`,
    };
  }
  return undefined;
}

/** Java 16 was the first to close the JDK's packages to reflection from the class path. */
const FIRST_CLOSED = 16;

/** The member may come from data, so the message is the only witness. The program must have the code and lack the option. */
export function closedPackage(search: Search): Answer | undefined {
  const { analysis, error, java, caller } = search;
  const [, module, name] =
    /module ([\w.]+) does not "(?:opens|exports) ([\w.]+)" to unnamed/.exec(error.message) ?? [];
  if (error.name !== "InaccessibleObjectException" || name === undefined || caller === undefined)
    return undefined;
  const grant = `${module}/${name}`;
  const isOpen = analysis.program.jvm.addOpens.has(grant.replace(name, name.replaceAll(".", "/")));
  if (java < FIRST_CLOSED || isOpen || !isPlainWord(grant)) return undefined;
  const library = analysis.libraryAt(caller);
  return {
    what: `${dotted(caller.className)} makes a member of ${name} accessible, which ${module} refuses from Java ${FIRST_CLOSED} on`,
    culprit: library.name,
    caller: search.callerAt(caller),
    fix: `keep ${library.name} from reflecting on that class, perhaps by a newer version; or add "Add-Opens: ${grant}" to the manifest of the jar that java -jar starts, or pass --add-opens ${grant}=ALL-UNNAMED`,
  };
}

/** A finding that predicts this error in a class or a service file that the log names, or that breaks the initializer which it names. */
export function predicted(search: Search, findings: readonly Finding[]): Answer | undefined {
  const { error, frame, message, missing } = search;
  const names = [...(frame && missing === undefined ? [frame.className] : []), ...message.names];
  const isAbout = ({ entry = "", subject = "" }: Finding): boolean =>
    names.some((name) => `/${entry}`.endsWith(`/${name}.class`) || name === subject.replaceAll(".", "/")) ||
    (!entry.endsWith(".class") && names.includes(entry.replace(/.*\//, "").replaceAll(".", "/")));
  const initializer = uninitializedClassOf(error)?.concat(".<clinit>");
  const finding = findings.find((one) =>
    initializer
      ? one.severity === "error" && one.via?.includes(initializer)
      : one.throws === error.name && isAbout(one),
  );
  if (finding === undefined) return undefined;
  const { message: what, origin, entry, source, fix, needs } = finding;
  const culprit = /([^/]+)!\/[^!]*$/.exec(entry ?? "")?.[1] ?? origin;
  return {
    what,
    ...(culprit && { culprit }),
    ...(entry?.endsWith(".class") && { caller: { entry, ...(source && { source }) } }),
    fix,
    ...(needs && { needs }),
  };
}
