import { dotted } from "../classfile/spelling.js";
import { bypassesServiceLoader, declarationsThatCount, whenLoaded } from "../faults/providers.js";
import { viewOf } from "../linking/linker.js";
import type { JarModel } from "../model/jar.js";
import type { Problem } from "../model/problem.js";
import { type Span, spellSpans } from "../model/releases.js";
import type { ServiceDeclaration, ServiceFile } from "../model/services.js";
import { isProviderLine } from "../modules/identifiers.js";
import { hasOwnReader, mayUseOwnReader } from "../modules/own-readers.js";
import {
  loaderFiles,
  type Loading,
  classCause,
  providerObstacle,
  quotedLine,
  serviceFileCause,
  serviceSpan,
} from "../modules/service-loader.js";
import { automaticSpan, descriptorSpan, overlap } from "../modules/spans.js";
import { faultsAcross } from "../modules/views.js";
import type { Rule } from "./rule.js";

const THROWS = "ServiceConfigurationError";

export const providerUnusable: Rule = {
  id: "provider-unusable",
  defaultSeverity: "error",
  summary: "ServiceLoader cannot parse a service file, or cannot make one of the jar's providers.",
  scope: "jars",

  *checkJar({ jar, analysis }) {
    const declarations = declarationsThatCount(analysis, jar);
    const loaded = (service: string, problems: Iterable<Problem>): Problem[] => {
      const found = whenLoaded(analysis, service, problems);
      return found.length > 0 && bypassesServiceLoader(analysis, service) ? [] : found;
    };
    const entries = new Set(declarations.map(({ entry }) => entry));
    const files = jar.derived(loaderFiles).filter(({ entry }) => entries.has(entry));
    for (const file of files) yield* loaded(file.service, checkSyntax(jar, file));
    const listing = new Set(files.map(({ entry }) => entry));
    for (const declaration of declarations) {
      const { entry, service, provider, inDescriptor } = declaration;
      if (!jar.hasClass(provider) || !(inDescriptor || listing.has(entry))) continue;
      const isModule = analysis.library !== undefined || analysis.program.modules.includes(jar);
      const problems = inDescriptor
        ? checkProvider(jar, declaration, "explicit", descriptorSpan(jar, entry))
        : checkListed(jar, declaration, isModule);
      yield* loaded(service, problems);
    }
  },
};

/** Only a file's first bad line is reported, because a comment in another syntax makes many. */
function* checkSyntax(jar: JarModel, { entry, service, lines }: ServiceFile): Generator<Problem> {
  const classOf = (line: string): string => line.replace(/\.class$/, "").replaceAll(".", "/");
  const isMisspelled = (line: string): boolean =>
    jar.hasClass(classOf(line)) && !jar.hasClass(line.replaceAll(".", "/"));
  const line = lines.find((one) => !isProviderLine(one) || isMisspelled(one));
  if (line === undefined || hasOwnReader(jar, service)) return;
  const span = serviceSpan(jar, service);
  const [fault, fix] = line.startsWith("\uFEFF")
    ? ["a byte order mark is taken for a part of a class name", "save it as UTF-8 without a byte order mark"]
    : [
        `the line ${quotedLine(line)} is no class name`,
        jar.hasClass(classOf(line))
          ? `write ${dotted(classOf(line))}`
          : "write one class name with dots on each line, and start each comment with #",
      ];
  yield {
    entry,
    subject: "syntax",
    message: `the service file of ${dotted(service)} cannot be read: ${fault}`,
    consequence: `${THROWS} for whoever loads that service from the class path on ${spellSpans(span)}`,
    fix,
    javas: [span],
    throws: THROWS,
    cause: serviceFileCause(entry),
  };
}

/** A service file serves the class path, and an automatic module, which asks a little more. */
function checkListed(jar: JarModel, declaration: ServiceDeclaration, mayBeModule: boolean): Problem[] {
  let problems = checkProvider(jar, declaration, "class path", {});
  const automatic = mayBeModule ? automaticSpan(jar) : undefined;
  if (problems.length === 0 && automatic !== undefined)
    problems = checkProvider(jar, declaration, "automatic", automatic);
  if (problems.length === 0 || hasOwnReader(jar, declaration.service)) return [];
  if (!mayUseOwnReader(jar, declaration.service)) return problems;
  return problems.map((problem) => ({
    ...problem,
    severity: "warning",
    consequence: `${problem.consequence}, but the jar has a reader of its own for service files`,
  }));
}

function checkProvider(
  jar: JarModel,
  { entry, service, provider }: ServiceDeclaration,
  loading: Loading,
  readers: Partial<Span>,
): Problem[] {
  const span = overlap(serviceSpan(jar, service), readers);
  const faults = faultsAcross(jar, [span], (view) => providerObstacle(view, provider, service, loading));
  // The library that has the service may read the file by itself, and pass arguments.
  const mayHaveOwnLoader = (): boolean =>
    loading !== "explicit" &&
    jar.classCopies(provider).length === 1 &&
    viewOf(jar, jar.platform.jdkApi().newest).find(service) === undefined;
  return faults.map(({ fault: { fault, fix, takesArguments }, spans }, index) => ({
    severity: takesArguments && mayHaveOwnLoader() ? "warning" : "error",
    entry,
    subject: `${service} ${provider}${index === 0 ? "" : ` ${spans[0].from}`}`,
    message: `the provider ${dotted(provider)} of ${dotted(service)} ${fault}`,
    consequence: `${THROWS} for whoever loads that service from the ${loading === "class path" ? loading : "module path"} on ${spellSpans(...spans)}`,
    fix,
    javas: spans,
    throws: THROWS,
    condition: loading === "class path" ? undefined : "module-path",
    cause: classCause(provider),
    ...(loading !== "class path" && { condition: "module-path" }),
  }));
}
