import { packageOf } from "../classfile/class-model.js";
import { dotted } from "../classfile/spelling.js";
import type { JarModel } from "../model/jar.js";
import { errorOnceNamed, namesJavaIn, type Promised } from "../model/javas.js";
import type { Problem } from "../model/problem.js";
import { layerName, type Span } from "../model/releases.js";
import { servicesOf } from "./clauses.js";
import { foreignRemedy } from "./foreign.js";
import { isJdkModuleName } from "./module-name.js";
import { moduleNamed, spansWhere } from "./other-modules.js";
import { failedStart } from "./refusal.js";
import { explicitModules, FIRST_MODULAR, isEmpty, overlap } from "./spans.js";

// The JDK's modules and services that a descriptor names, on the Javas that lack them.

const MODULAR: Span = { from: FIRST_MODULAR, until: Infinity };

/** The Javas that have the module; none if it is not the JDK's. */
function moduleLife(jar: JarModel, name: string): Span | undefined {
  return isJdkModuleName(name)
    ? spansWhere(jar, MODULAR, (java) => moduleNamed(jar, name, java) !== undefined)[0]
    : undefined;
}

/** The first modular Java that exports the service's package. */
export function servicePackageSince(jar: JarModel, service: string): number | undefined {
  const name = packageOf(service);
  const isExported = (java: number): boolean =>
    jar.platform.jdkApi().moduleOfPackage(name, java)?.exports.has(name) ?? false;
  return spansWhere(jar, MODULAR, isExported)[0]?.from;
}

/** What only a later Java has. A JVM asks only for the package of a service, so a new class in an old one does no harm. */
export function* tooNewClauses(jar: JarModel, { minJava }: Promised): Generator<Problem> {
  for (const { entry, module, span } of jar.derived(explicitModules)) {
    const provided = new Set(module.provides.map(({ service }) => service));
    const needs = [
      ...module.requires
        .filter((required) => !required.static)
        .map(({ name, transitive }) => ({
          name,
          mayDiffer: !transitive,
          what: `requires ${name}, which`,
          since: moduleLife(jar, name)?.from,
          throws: "FindException",
        })),
      ...servicesOf(module).map((name) => ({
        name,
        mayDiffer: !provided.has(name),
        what: `names the service ${dotted(name)}, whose package`,
        since: servicePackageSince(jar, name),
        throws: "ResolutionException",
      })),
    ];
    for (const { name, mayDiffer, what, since = 0, throws } of needs) {
      const javas = overlap(span, { until: since });
      if (isEmpty(javas)) continue;
      yield {
        ...errorOnceNamed(minJava !== undefined),
        entry,
        subject: name,
        message: `the descriptor ${what} came with Java ${since}`,
        consequence: failedStart(throws, javas),
        fix: mayDiffer
          ? `drop that clause here, and keep it in a second descriptor in ${layerName(since)}`
          : `drop that clause, or move the descriptor to ${layerName(since)} and add Automatic-Module-Name for older Javas`,
        javas: [javas],
        throws,
        condition: "module-path",
        ...foreignRemedy(jar, entry),
      };
    }
  }
}

/** Modules that a later Java dropped. Those named `java.*` are of Java EE, and libraries supply them under the same names. */
export function* removedClauses(jar: JarModel, promised: Promised): Generator<Problem> {
  for (const { entry, module, span } of jar.derived(explicitModules)) {
    for (const required of module.requires) {
      const { name } = required;
      const life = required.static || !name.startsWith("jdk.") ? undefined : moduleLife(jar, name);
      const javas = overlap(span, { from: life?.until ?? Infinity });
      if (isEmpty(javas)) continue;
      yield {
        ...errorOnceNamed(namesJavaIn([javas], promised)),
        entry,
        subject: name,
        message: `the descriptor requires ${name}, which Java ${life?.until} removed`,
        consequence: failedStart("FindException", javas),
        fix: `write "requires static ${name};", or add a descriptor without that clause to ${layerName(javas.from)}`,
        javas: [javas],
        throws: "FindException",
        condition: "module-path",
        ...foreignRemedy(jar, entry),
      };
    }
  }
}
