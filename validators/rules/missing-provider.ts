import { dotted } from "../classfile/spelling.js";
import { packageOf } from "../classfile/class-model.js";
import { type JarModel, oldestRelease, releaseOf } from "../model/jar.js";
import { type Span, spellSpans } from "../model/releases.js";
import { type ServiceDeclaration, serviceDeclarations } from "../model/services.js";
import { packageRelease } from "../modules/packages.js";
import type { Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

const BYTE_ORDER_MARK = "\uFEFF";

export const missingProvider: Rule = {
  id: "missing-provider",
  defaultSeverity: "error",
  summary: "A service provider that the jar declares is missing on some Java.",

  *checkJar({ jar, intent }) {
    for (const declaration of jar.derived(serviceDeclarations)) {
      const span = missingSpan(jar, declaration, Math.max(jar.derived(oldestRelease), intent.minJava ?? 0));
      if (span !== undefined && span.from < span.until) yield describe(jar, declaration, span);
    }
  },
};

/** `undefined` when the provider is not this jar's to bring. */
function missingSpan(
  jar: JarModel,
  { entry, service, provider, inDescriptor }: ServiceDeclaration,
  floor: number,
): Span | undefined {
  const [first] = jar.classCopies(provider);
  const arrives = first === undefined ? Infinity : releaseOf(first);
  if (inDescriptor) {
    const { from, until } = jar.spanOf(entry);
    return { from: Math.max(from, 9, floor), until: Math.min(jar.multiRelease ? until : Infinity, arrives) };
  }
  if (first === undefined && !jar.hasClass(provider.replace(BYTE_ORDER_MARK, ""))) return undefined;
  // Nobody can ask for a service before its own interface exists, be it the jar's or the JDK's.
  return { from: arrives <= floor ? floor : Math.max(floor, serviceRelease(jar, service)), until: arrives };
}

function serviceRelease(jar: JarModel, service: string): number {
  const [first] = jar.classCopies(service);
  if (first !== undefined) return releaseOf(first);
  const jdk = jar.platform.jdkApi();
  for (let release = jdk.oldest; release <= jdk.newest; release++)
    if (jdk.classAt(service, release) !== undefined) return release;
  return 0;
}

function describe(
  jar: JarModel,
  { entry, service, provider, inDescriptor }: ServiceDeclaration,
  span: Span,
): Problem {
  const javas = spellSpans(span);
  const name = dotted(provider);
  const subject = `${service} ${provider}`;
  const loading = `ServiceConfigurationError for whoever loads ${dotted(service)} on ${javas}`;
  if (provider.startsWith(BYTE_ORDER_MARK)) {
    const message = `the file starts with a byte order mark, which a JVM takes for a part of the name ${name.slice(1)}`;
    return {
      entry,
      subject,
      message,
      consequence: loading,
      fix: "save it as UTF-8 without a byte order mark",
    };
  }
  const [first] = jar.classCopies(provider);
  const hasPackage = packageRelease(jar, packageOf(provider)) <= span.from;
  const refused = inDescriptor && !hasPackage && entry.module()?.packages === undefined;
  return {
    entry,
    subject,
    message: `the provider ${name} of ${dotted(service)} is ${first === undefined ? "not in the jar" : `only in release ${first.release} and later`}`,
    consequence: refused
      ? `the JVM does not start with the jar on the module path: FindException on ${javas}`
      : loading,
    fix:
      first === undefined
        ? `pack ${provider}.class, or drop the clause`
        : `add a base copy of ${name} that falls back or does nothing, and let the versioned copy override it`,
  };
}
