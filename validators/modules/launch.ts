import {
  Access,
  DEFAULT_CONSTRUCTOR,
  has,
  isAbstract,
  type Member,
  memberOfKey,
} from "../classfile/class-model.js";
import { usesPreview } from "../classfile/versions.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { instanceObstacle, type Obstacle } from "./service-loader.js";

// What the launcher (JLS 12.1.4), the package java.lang.instrument and OSGi ask of the class that they start.

/** From this Java on, `main` may be an instance method, lack its parameter, and have any access but private. */
export const FLEXIBLE_MAIN = 25;
/** From this Java on, an agent's method must be public and declared by the agent's own class. */
export const STRICT_AGENTS = 17;

export const MAIN_KEYS = ["main:([Ljava/lang/String;)V", "main:()V"] as const;
const AGENT_PARAMETERS = [
  "(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)",
  "(Ljava/lang/String;)",
];

export interface LaunchObstacle extends Obstacle {
  /** Where the launcher only prints a message, nothing is thrown. */
  readonly throws?: string;
  /** The class whose absence is the obstacle. */
  readonly missing?: string;
}

/** The methods with this key that the class declares or inherits. The static methods of an interface are not inherited. */
function methodsOf(type: LinkedClass, key: string): Member[] {
  const wanted = memberOfKey(key);
  return type.lineage().flatMap((owner) => {
    const method = owner.model.member(wanted);
    return method === undefined || (owner !== type && owner.isInterface && has(method, Access.STATIC))
      ? []
      : method;
  });
}

export function mainObstacle(type: LinkedClass, java: number): LaunchObstacle | undefined {
  const [withArguments = [], without = []] = MAIN_KEYS.map((key) => methodsOf(type, key));
  const classic = withArguments.find((method) => has(method, Access.PUBLIC));
  if (classic !== undefined && has(classic, Access.STATIC)) return undefined;
  const main =
    classic ?? [withArguments[0], without[0]].find((method) => method && !has(method, Access.PRIVATE));
  const fix = "give it a method public static void main(String[])";
  // A supertype from another library may bring the method, or make the class a JavaFX application, which needs none.
  if (type.open) return undefined;
  if (main === undefined) return { fault: "has no main method that a launcher accepts", fix };
  if (java < FLEXIBLE_MAIN && !(type.classFile !== undefined && usesPreview(type.classFile)))
    return { fault: `has a main method of a kind that only Java ${FLEXIBLE_MAIN} and later start`, fix };
  const constructor = type.model.member(DEFAULT_CONSTRUCTOR);
  const canBeMade = !isAbstract(type) && constructor !== undefined && !has(constructor, Access.PRIVATE);
  if (has(main, Access.STATIC) || canBeMade) return undefined;
  return {
    fault: "has an instance main method, but cannot be made with a constructor without parameters",
    fix,
  };
}

export function agentObstacle(type: LinkedClass, name: string, java: number): LaunchObstacle | undefined {
  const declaredBy = ({ members }: LinkedClass): Member[] =>
    AGENT_PARAMETERS.flatMap((parameters) =>
      members.filter(({ key }) => key.startsWith(`${name}:${parameters}`)),
    );
  const fix = `declare public static void ${name}(String, Instrumentation) in that class`;
  const mayInherit = java < STRICT_AGENTS;
  const inherited = mayInherit ? type.lineage((owner) => !owner.isInterface).flatMap(declaredBy) : [];
  const method = declaredBy(type)[0] ?? inherited.find((one) => has(one, Access.PUBLIC));
  if (method === undefined)
    return mayInherit && type.open
      ? undefined
      : { fault: `declares no method ${name}`, fix, throws: "NoSuchMethodException" };
  if (java >= STRICT_AGENTS && !has(method, Access.PUBLIC))
    return { fault: `has a method ${name} that is not public`, fix, throws: "IllegalAccessException" };
  if (has(method, Access.STATIC)) return undefined;
  return { fault: `has a method ${name} that is not static`, fix, throws: "NullPointerException" };
}

export function activatorObstacle(type: LinkedClass): LaunchObstacle | undefined {
  const obstacle = has(type, Access.PUBLIC)
    ? instanceObstacle(type, "org/osgi/framework/BundleActivator")
    : { fault: "is not public", fix: "make the class public" };
  return obstacle && { ...obstacle, throws: "BundleException" };
}
