import { dotted } from "../../classfile/spelling.js";
import { javaOf } from "../../classfile/versions.js";
import { cached } from "../../collections.js";
import type { View } from "../../linking/view.js";
import type { JarModel } from "../../model/jar.js";
import { errorOnceNamed, namesJavaIn, type Promised } from "../../model/javas.js";
import type { Problem } from "../../model/problem.js";
import { isForOtherHost, type NamedClass } from "../../model/program.js";
import { extend, type Span } from "../../model/releases.js";
import type { Loaders } from "../../reach/loaders.js";
import { entryPoints, MODULE_MAIN } from "../entry-points.js";
import type { LaunchObstacle } from "../launch.js";
import { classRelease } from "../service-loader.js";
import { overlap } from "../spans.js";
import { signatureObstacle } from "./reflected.js";
import { describeStart, type Started } from "./roles.js";
import { absentObstacle, spellingObstacle, startObstacle, versionedObstacle } from "./started-class.js";

/** The classes that the launcher or the container of an application loads by their names, on the Javas of `counted`. */
export function* applicationStarts(loaders: Loaders, counted: Span, promised: Promised): Generator<Problem> {
  const { program, main } = loaders;
  for (const named of program.named) {
    const { role, name, namedIn, mainMethods } = named;
    if (role === MODULE_MAIN && !program.modules.some((jar) => jar === namedIn?.jar)) continue;
    const point = namedIn?.jar.derived(entryPoints).find((one) => one.kind === role && one.name === name);
    // No JVM reads a Start-Class, so without a known launcher it is not known what that needs.
    const methods = mainMethods ?? (role === "Start-Class" ? [] : undefined);
    const started = { role, name, written: point?.written ?? dotted(name), mainMethods: methods, ...namedIn };
    const span = overlap(counted, point?.span ?? {});

    const found = new Map<string, { obstacle: LaunchObstacle; spans: Span[] }>();
    const look = (view: View): LaunchObstacle | undefined => obstacleIn(view, started, loaders);
    for (const java of eachJava(span, main.jdk.newest))
      for (const { from, until, result } of loaders.linkerFor(named.loader).across(java, look))
        if (result)
          extend(cached(found, result.fault, () => ({ obstacle: result, spans: [] })).spans, { from, until });

    for (const [index, { obstacle, spans }] of [...found.values()].entries()) {
      const problem = describeStart(started, obstacle, spans);
      const isUnusable = obstacle.throws !== "ClassNotFoundException";
      yield {
        ...problem,
        ...weightOf(named, obstacle, spans, loaders, promised),
        ...(isUnusable && { subject: `${problem.subject} unusable ${index + 1}` }),
      };
    }
  }
}

function weightOf(
  named: NamedClass,
  { missing }: LaunchObstacle,
  spans: readonly Span[],
  { program, main }: Loaders,
  promised: Promised,
): Pick<Problem, "severity" | "errorIfNamed"> {
  if (named.role === "Bundle-Activator" || isForOtherHost(named, program)) return { severity: "warning" };
  const hasLeftTheJdk = missing !== undefined && main.jdk.classAt(missing, main.jdk.oldest) !== undefined;
  return errorOnceNamed(!hasLeftTheJdk || namesJavaIn(spans, promised));
}

/** The newest Java that is known stands for all later ones. */
function* eachJava({ from, until }: Span, newest: number): Generator<Span> {
  for (let java = from; java < Math.min(until, newest); java++) yield { from: java, until: java + 1 };
  if (Math.max(from, newest) < until) yield { from: Math.max(from, newest), until };
}

function obstacleIn(view: View, started: Started, loaders: Loaders): LaunchObstacle | undefined {
  const type = view.find(started.name);
  // A class that is damaged or too new has a finding of another rule.
  if (type === undefined)
    return view.hasFile(started.name) || loaders.maySupply(started.name)
      ? undefined
      : whyAbsent(started, view, loaders);
  if (type.classFile === undefined || javaOf(type.classFile) > view.release) return undefined;
  const { modules, jvm } = loaders.program;
  const hasJavaFx =
    jvm.runtime?.modules.has("javafx.graphics") ||
    modules.some((jar) => jar.hasClass("javafx/application/Application"));
  return (
    spellingObstacle(started) ??
    startObstacle(started, type, view.release, hasJavaFx) ??
    signatureObstacle(started, type, view, (name) => loaders.maySupply(name))
  );
}

function whyAbsent(started: Started, view: View, { program, main }: Loaders): LaunchObstacle {
  const { name } = started;
  const [holder] = main.jars.holdersOf(name);
  if (holder === undefined) {
    const [own = main.jars.jars[0] as JarModel] = program.own;
    return absentObstacle(
      started,
      own,
      main.jars.jars.length > 1 ? "is in none of the application's jars" : "is not in the jar",
    );
  }
  if (main.view(view.release).find(name) === undefined)
    return versionedObstacle(name, holder, classRelease(holder, name));
  return {
    fault: `lies in ${holder.location.replace(/!?\/$/, "")}, where the JVM's own class loader does not look`,
    fix: "put that class, and what it needs, at the root of the jar",
    throws: "ClassNotFoundException",
  };
}
