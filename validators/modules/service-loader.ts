import { Access, DEFAULT_CONSTRUCTOR, has, isAbstract, type Member } from "../classfile/class-model.js";
import { dotted, spellType } from "../classfile/spelling.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { View } from "../linking/view.js";
import type { Entry } from "../model/entry.js";
import { type JarModel, oldestRelease, releaseOf } from "../model/jar.js";
import type { Span } from "../model/releases.js";
import { type ServiceFile, serviceFiles } from "../model/services.js";
import { declaredFlags } from "../model/visibility.js";
import { clipped } from "../wording.js";
import { isLegalName } from "./identifiers.js";

// What ServiceLoader asks of a provider (see its documentation, "Developing service providers").

/** The frameworks behind these read the file by themselves, and accept lines or classes that ServiceLoader would not. */
const READ_BY_OTHERS = [
  "io/dropwizard/jackson/Discoverable",
  "jakarta/ws/rs/ext/Providers",
  "jakarta/xml/bind/JAXBContext",
  "javax/ws/rs/ext/Providers",
  "javax/xml/bind/JAXBContext",
  "org/apache/lucene/analysis/util/CharFilterFactory",
  "org/apache/lucene/analysis/util/TokenFilterFactory",
  "org/apache/lucene/analysis/util/TokenizerFactory",
  "org/apache/maven/surefire/api/provider/SurefireProvider",
  "org/apache/maven/surefire/providerapi/SurefireProvider",
  "org/w3c/dom/DOMImplementationSourceList",
  "org/xmlpull/v1/XmlPullParserFactory",
];

/** How the jar is loaded: from the class path, or as one of the two kinds of module. */
export type Loading = "class path" | "automatic" | "explicit";

/** Why a class cannot be made, as the end of a sentence about it, and how to mend that. */
export interface Obstacle {
  readonly fault: string;
  readonly fix: string;
  /** The class has a public constructor with parameters, which a framework other than ServiceLoader may call. */
  readonly takesArguments?: boolean;
}

/** Shading may have put a prefix before the name. */
function isReadByOthers(service: string): boolean {
  return READ_BY_OTHERS.some((name) => `/${service}`.endsWith(`/${name}`));
}

/** The service files that are meant for ServiceLoader. Groovy, Dubbo and others keep `key=value` files in that folder. */
export function loaderFiles(jar: JarModel): ServiceFile[] {
  const isClassName = (name: string): boolean =>
    jar.hasClass(name) || (isLegalName(name) && !/(?:^|\/)[a-z][^/]*$/.test(name));
  return jar
    .derived(serviceFiles)
    .filter(
      ({ service, lines }) =>
        isClassName(service) && !isReadByOthers(service) && !/^[\w.-]+\s*=/.test(lines[0] ?? ""),
    );
}

/** The Javas on which somebody can ask for the service. Nobody can before its interface exists, in the jar or the JDK. */
export function serviceSpan(jar: JarModel, service: string): Span {
  return { from: Math.max(jar.derived(oldestRelease), serviceRelease(jar, service)), until: Infinity };
}

function serviceRelease(jar: JarModel, service: string): number {
  const [first] = jar.classCopies(service);
  if (first !== undefined) return jar.classSpan(first).from;
  const jdk = jar.platform.jdkApi();
  for (let release = jdk.oldest; release <= jdk.newest; release++)
    if (jdk.classAt(service, release) !== undefined) return release;
  return 0;
}

/** The first release that has the class; `Infinity` for none. */
export function classRelease(jar: JarModel, name: string): number {
  const [first] = jar.classCopies(name);
  return first === undefined ? Infinity : releaseOf(first);
}

/** The methods through which a module with a descriptor makes the provider, in place of its constructor. */
export function factoriesOf({ members }: { readonly members: readonly Member[] }): Member[] {
  return members.filter(
    (member) =>
      member.key.startsWith("provider:()") && has(member, Access.PUBLIC) && has(member, Access.STATIC),
  );
}

/** A class that is absent or damaged has no obstacle here, because other rules report it. */
export function providerObstacle(
  view: View,
  name: string,
  service: string,
  loading: Loading,
): Obstacle | undefined {
  const type = view.find(name);
  if (type?.entry === undefined || type.classFile === undefined) return undefined;
  // For a nested class a module goes by the modifiers in the source, and reflection by those in the class's header.
  const isPublic =
    (loading === "class path" || has({ flags: declaredFlags(type.entry) }, Access.PUBLIC)) &&
    (loading === "explicit" || has(type, Access.PUBLIC));
  if (!isPublic) return { fault: "is not public", fix: "make the class public" };

  const [factory, second] = factoriesOf(type);
  if (factory === undefined || loading !== "explicit") {
    const obstacle = instanceObstacle(type, service);
    const fix =
      "give the service file a class with a public constructor, since only a module with a descriptor calls provider()";
    return obstacle && factory ? { ...obstacle, fix } : obstacle;
  }
  if (second !== undefined) return { fault: "has two methods provider()", fix: "keep only one of them" };
  const result = factory.descriptor.slice("()".length);
  if (result.startsWith("L") && mayBeSubtype(view.find(result.slice(1, -1)), service)) return undefined;
  return {
    fault: `has a method provider() that returns ${spellType(result)}, which is no subtype of the service`,
    fix: `let provider() return ${dotted(service)}`,
  };
}

/** Why a framework cannot call the class's public constructor and use the result as a `supertype`. */
export function instanceObstacle(type: LinkedClass, supertype: string): Obstacle | undefined {
  if (!mayBeSubtype(type, supertype))
    return {
      fault: `is no subtype of ${dotted(supertype)}`,
      fix: `let it extend or implement ${dotted(supertype)}`,
    };
  if (isAbstract(type))
    return {
      fault: type.isInterface ? "is an interface" : "is abstract",
      fix: "name a concrete class instead",
    };
  if (has(type.model.member(DEFAULT_CONSTRUCTOR) ?? { flags: 0 }, Access.PUBLIC)) return undefined;
  return {
    fault: "has no public constructor without parameters",
    fix: "give it a public constructor without parameters",
    takesArguments: type.members.some((member) => member.name === "<init>" && has(member, Access.PUBLIC)),
  };
}

/** Of a type from another library, we do not know the supertypes. */
function mayBeSubtype(type: LinkedClass | undefined, supertype: string): boolean {
  return type === undefined || type.open || type.isSubtypeOf(supertype);
}

/** Characters outside ASCII are escaped, because the one that spoils a line is often invisible. */
export function quotedLine(line: string): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${clipped(line).replace(/[^ -~]/g, escaped)}"`;
}

/** The cause of the findings that adding or mending one class removes. */
export function classCause(name: string): string {
  return `class ${name}`;
}

export function serviceFileCause({ name }: Entry): string {
  return `service file ${name}`;
}
