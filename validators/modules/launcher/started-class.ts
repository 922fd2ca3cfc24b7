import { Access, has, isAbstract, memberOfKey } from "../../classfile/class-model.js";
import { dotted, simpleName } from "../../classfile/spelling.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { JarModel } from "../../model/jar.js";
import { activatorObstacle, agentObstacle, type LaunchObstacle, mainObstacle } from "../launch.js";
import { nearClass, nearClassFix } from "../near-class.js";
import { instanceObstacle } from "../service-loader.js";
import { roleOf, type Started } from "./roles.js";

const JAVAFX = "javafx/application/Application";
/** Java 8 to 10 may have JavaFX built in. */
export const WITHOUT_JAVAFX = 11;

/** Why the class cannot be started on this Java. `hasJavaFx` says whether the module javafx.graphics is there. */
export function startObstacle(
  started: Started,
  type: LinkedClass,
  java: number,
  hasJavaFx: boolean,
): LaunchObstacle | undefined {
  const { use, method = "" } = roleOf(started);
  if (use === "agent") return agentObstacle(type, method, java);
  if (use === "activator") return activatorObstacle(type);
  if (use === "component") return componentObstacle(started, type);
  if (started.mainMethods !== undefined) return ownMainObstacle(type, started.mainMethods);
  if (!type.lineage().some(({ name }) => name === JAVAFX)) return mainObstacle(type, java);
  if (hasJavaFx || java < WITHOUT_JAVAFX) return undefined;
  return {
    fault:
      "is a JavaFX application, and JavaFX is on the class path, where the launcher does not look for it",
    fix: "name a main class that does not extend Application and calls Application.launch, or put JavaFX on the module path",
  };
}

/** Spring Boot's launcher calls the first of these methods that the class itself declares, and makes no instance for it. */
export function ownMainObstacle(
  { model }: Pick<LinkedClass, "model">,
  methods: readonly string[],
): LaunchObstacle | undefined {
  if (methods.length === 0) return undefined;
  const main = methods.map((key) => model.member(memberOfKey(key))).find(Boolean);
  const fix = "declare public static void main(String[]) in that class";
  if (main === undefined)
    return {
      fault: "declares no main method that this launcher calls",
      fix,
      throws: "NoSuchMethodException",
    };
  return has(main, Access.STATIC)
    ? undefined
    : { fault: "has a main method that is not static", fix, throws: "NullPointerException" };
}

function componentObstacle(started: Started, type: LinkedClass): LaunchObstacle | undefined {
  if (!has(type, Access.PUBLIC))
    return { fault: "is not public", fix: "make the class public", throws: "IllegalAccessException" };
  const obstacle = instanceObstacle(type, "java/lang/Object");
  if (obstacle !== undefined && !isAbstract(type)) return { ...obstacle, throws: "NoSuchMethodException" };
  if (obstacle !== undefined) {
    const fix = started.role.startsWith("@") ? "move the annotation to a concrete class" : obstacle.fix;
    return { ...obstacle, fix, throws: "InstantiationException" };
  }
  // The container supplies the API, so a class with all its supertypes at hand mostly has none of it.
  const { face } = roleOf(started);
  if (face === undefined || type.open || type.lineage().some(({ name }) => name.endsWith(`/servlet/${face}`)))
    return undefined;
  return {
    fault: `is no ${face}`,
    fix: `make the class implement ${face}, as Http${face} does`,
    throws: "ClassCastException",
  };
}

/** The usual slips are a suffix, a wrong package, a wrong letter case and a typo. */
export function absentObstacle({ role, name }: Started, jar: JarModel, fault: string): LaunchObstacle {
  const folded = (className: string): string => simpleName(className).toLowerCase();
  const wanted = folded(name.replace(/\/(?:class|java)$/, ""));
  jar.platform.charge(16 * jar.files.length);
  const near =
    jar.files.find(({ isClass, className }) => isClass && folded(className) === wanted)?.classFile()?.name ??
    nearClass(jar, name);
  const fix =
    near === undefined || near === name
      ? `pack that class at the path of its name, or drop the ${role}`
      : nearClassFix(near);
  return { fault, fix, throws: "ClassNotFoundException" };
}

export function versionedObstacle(name: string, jar: JarModel, release: number): LaunchObstacle {
  const fix = jar.multiRelease
    ? `add a base copy of ${dotted(name)}, if only one that says which Java it needs`
    : `add a base copy of ${dotted(name)}, and Multi-Release: true to the manifest`;
  return { fault: `is only in release ${release} and later`, fix, throws: "ClassNotFoundException" };
}

/** Only the launcher takes slashes for dots. */
export function spellingObstacle({ role, name, written }: Started): LaunchObstacle | undefined {
  if (role === "Main-Class" || !written.includes("/")) return undefined;
  return { fault: "is written with slashes", fix: `write ${dotted(name)}`, throws: "NoClassDefFoundError" };
}
