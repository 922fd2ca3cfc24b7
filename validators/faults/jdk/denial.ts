import { packageOf } from "../../classfile/class-model.js";
import { dotted } from "../../classfile/spelling.js";
import { addedOpens, denyingModule } from "../../jdk/encapsulation.js";
import { isPlainWord } from "../../model/libraries.js";
import { knownReleases } from "../../model/jdk-api.js";
import { extend, type Span } from "../../model/releases.js";
import type { Analysis } from "../analysis.js";
import type { Call } from "../calls.js";
import type { Refusal } from "./refusals.js";

/** A call that needs reflective access to a class of the JDK. */
export interface Opening extends Pick<Refusal, "lookUps" | "doubt"> {
  readonly call: Call;
  readonly owner: string;
  /** What the caller does, as a predicate. */
  readonly action: string;
  readonly throws?: string;
  readonly change?: string;
  /** Whether it needs an open package on this Java. By default it does. */
  readonly isNeededOn?: (java: number) => boolean;
}

/** The refusal of that access, on the Javas that do not open the package to the caller. */
export function denialOf(analysis: Analysis, opening: Opening): Refusal[] {
  const { call, owner, action, throws = "InaccessibleObjectException", isNeededOn = () => true } = opening;
  const { library, program, loaders } = analysis;
  const { jdk } = loaders.main;
  const jvm = library ? { addOpens: library.derived(addedOpens) } : program.jvm;
  const name = packageOf(owner);
  const javas: Span[] = [];
  let module: string | undefined;
  for (const from of knownReleases(jdk)) {
    const until = from === jdk.newest ? Infinity : from + 1;
    const denying = denyingModule(jdk, jvm, name, from);
    if (denying === undefined || until <= call.span.from || from >= call.span.until || !isNeededOn(from))
      continue;
    module = denying;
    extend(javas, { from, until });
  }
  if (module === undefined) return [];
  const grant = `${module}/${dotted(name)}`;
  return [
    {
      call,
      // One option opens a whole package, so its members share a finding.
      subject: `${name}/`,
      throws,
      javas,
      action: `${action}, but ${module} does not open ${dotted(name)}`,
      change: opening.change ?? "use a supported API",
      remedyOn: () => remedy(analysis, call, grant),
      cause: grant,
      lookUps: opening.lookUps,
      doubt: program.container ? "the server's JVM may be started with that package open" : opening.doubt,
    },
  ];
}

/** The manifest opens a package only to the class path. */
function remedy(analysis: Analysis, { entry }: Call, grant: string): string {
  const jar = analysis.jarOf(entry);
  const isModule = analysis.library === undefined && analysis.program.modules.includes(jar);
  if (isModule) {
    const name = jar.activeDescriptors()[0]?.module.name ?? "";
    return `pass --add-opens ${grant}=${isPlainWord(name) ? name : "MODULE, with the name of its module"}`;
  }
  const option = `pass --add-opens ${grant}=ALL-UNNAMED`;
  return analysis.program.container === undefined
    ? `add "Add-Opens: ${grant}" to the manifest of the jar that java -jar starts, or ${option}`
    : `${option} to the server's JVM`;
}

/** Whether the public parts of a package of the JDK are accessible to the program. */
export function isExported({ loaders, program }: Analysis, name: string, java: number): boolean {
  const module = loaders.main.jdk.moduleOfPackage(name, java);
  return module?.exports.get(name)?.length === 0 || program.jvm.addExports.has(`${module?.name}/${name}`);
}

/** The newest Java closes the most. Asking only that one spares evaluating the method for each. */
export function newestFor({ loaders }: Analysis, { span }: Call): number {
  return Math.min(span.until - 1, loaders.main.jdk.newest);
}
