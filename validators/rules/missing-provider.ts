import { packageOf } from "../classfile/class-model.js";
import { dotted, simpleName } from "../classfile/spelling.js";
import type { Analysis } from "../faults/analysis.js";
import { callsOfBareApis } from "../faults/bare-apis.js";
import { declarationsThatCount, whenLoaded } from "../faults/providers.js";
import { providersOfOtherName } from "../faults/renamed-services.js";
import type { View } from "../linking/view.js";
import { viewOf } from "../linking/linker.js";
import { type JarModel, oldestRelease } from "../model/jar.js";
import type { Problem } from "../model/problem.js";
import { EVERY_RELEASE, type Span, spellSpans } from "../model/releases.js";
import type { ServiceDeclaration } from "../model/services.js";
import { foreignRemedy } from "../modules/foreign.js";
import { isLegalName } from "../modules/identifiers.js";
import { nearClass, nearClassFix } from "../modules/near-class.js";
import { hasPackage } from "../modules/packages.js";
import { failedStart } from "../modules/refusal.js";
import { classRelease, classCause, serviceFileCause, serviceSpan } from "../modules/service-loader.js";
import { descriptorSpan, isEmpty, overlap } from "../modules/spans.js";
import type { Rule } from "./rule.js";

const BYTE_ORDER_MARK = "\uFEFF";

export const missingProvider: Rule = {
  id: "missing-provider",
  defaultSeverity: "error",
  summary: "A service provider that the jar declares is missing on some Java.",
  scope: "jars",

  *checkJar({ jar, analysis }) {
    for (const declaration of declarationsThatCount(analysis, jar)) {
      const span = analysis.library ? missingSpan(jar, declaration) : spanOnPath(analysis, declaration);
      if (span !== undefined && !isEmpty(span))
        yield* whenLoaded(analysis, declaration.service, [describe(jar, declaration, span)]);
      else if (analysis.library && !declaration.inDescriptor) yield* mistyped(jar, declaration);
    }
  },

  checkProgram: ({ analysis }) => [...providersOfOtherName(analysis), ...callsOfBareApis(analysis)],
};

/** All jars of an application are known, so a provider that none of them holds is missing. */
function spanOnPath({ loaders }: Analysis, { provider }: ServiceDeclaration): Span | undefined {
  if (!isLegalName(provider.replace(BYTE_ORDER_MARK, "")) || loaders.maySupply(provider)) return undefined;
  const isMissing = (view: View): boolean =>
    view.find(provider) === undefined &&
    !view.hasFile(provider) &&
    !loaders.main.jdkReferences.hasClass(provider, view.release);
  const stretch = [...loaders.main.across(EVERY_RELEASE, isMissing)].find(({ result }) => result);
  return stretch && { from: stretch.from, until: stretch.until };
}

/** The Javas that lack the provider. It is `undefined` when nothing is missing that this jar must bring. */
function missingSpan(
  jar: JarModel,
  { entry, service, provider, inDescriptor }: ServiceDeclaration,
): Span | undefined {
  const until = classRelease(jar, provider);
  if (inDescriptor) return overlap(descriptorSpan(jar, entry), { until });
  if (until <= jar.derived(oldestRelease) || !jar.hasClass(provider.replace(BYTE_ORDER_MARK, "")))
    return undefined;
  return overlap(serviceSpan(jar, service), { until });
}

/** Another library may supply a provider, but hardly one whose name is so like that of a class of this jar. */
function* mistyped(jar: JarModel, declaration: ServiceDeclaration): Generator<Problem> {
  const { service, provider } = declaration;
  const span = serviceSpan(jar, service);
  const isKnown = [jar, ...(jar.dependencies ?? [])].some((one) => one.hasClass(provider));
  if (isKnown || isEmpty(span) || !isLegalName(provider) || meantClass(jar, declaration) === undefined)
    return;
  yield { ...describe(jar, declaration, span), severity: "warning", condition: "caller" };
}

function meantClass(jar: JarModel, declaration: ServiceDeclaration): string | undefined {
  return nearClass(jar, declaration.provider) ?? movedProvider(jar, declaration);
}

/** A class of the same simple name in another package, which is a subtype of the service. */
function movedProvider(jar: JarModel, { service, provider }: ServiceDeclaration): string | undefined {
  const ending = `/${simpleName(provider)}`;
  const view = viewOf(jar, jar.platform.jdkApi().newest);
  return jar.files.find(
    ({ className }) =>
      className !== service && className.endsWith(ending) && view.find(className)?.isSubtypeOf(service),
  )?.className;
}

function describe(jar: JarModel, declaration: ServiceDeclaration, span: Span): Problem {
  const { entry, service, provider, inDescriptor } = declaration;
  const name = dotted(provider);
  const loading = {
    entry,
    subject: `${service} ${provider}`,
    consequence: `ServiceConfigurationError for whoever loads ${dotted(service)} on ${spellSpans(span)}`,
    javas: [span],
    throws: "ServiceConfigurationError",
    condition: inDescriptor ? ("module-path" as const) : undefined,
  };
  if (provider.startsWith(BYTE_ORDER_MARK)) {
    return {
      ...loading,
      message: `the file starts with a byte order mark, which a JVM takes for a part of the name ${name.slice(1)}`,
      fix: "save it as UTF-8 without a byte order mark",
      cause: serviceFileCause(entry),
    };
  }
  const [first] = jar.classCopies(provider);
  const meant = first === undefined && !inDescriptor ? meantClass(jar, declaration) : undefined;
  const module = inDescriptor ? entry.module() : undefined;
  const isRefused = module !== undefined && !hasPackage(jar, module, packageOf(provider), span.from);
  return {
    ...loading,
    ...(inDescriptor && { condition: "module-path" }),
    ...(isRefused && {
      consequence: failedStart("FindException", span),
      throws: "FindException",
    }),
    message: `the provider ${name} of ${dotted(service)} is ${first === undefined ? "not in the jar" : `only in release ${first.release} and later`}`,
    fix:
      first !== undefined
        ? `add a base copy of ${name} that falls back or does nothing, and let the versioned copy override it`
        : inDescriptor
          ? `pack ${provider}.class, or drop the clause`
          : meant !== undefined
            ? nearClassFix(meant)
            : `add the library that holds ${name}; if shading renamed it, let the shading step rewrite the service files too`,
    cause: classCause(provider),
    ...foreignRemedy(jar, entry),
  };
}
