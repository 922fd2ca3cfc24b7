import type { Entry } from "../../model/entry.js";
import type { JarModel } from "../../model/jar.js";
import type { Problem } from "../../model/problem.js";
import { type Span, spellSpans } from "../../model/releases.js";
import { clipped } from "../../wording.js";
import { MODULE_MAIN } from "../entry-points.js";
import type { LaunchObstacle } from "../launch.js";
import { classCause } from "../service-loader.js";

/** A class that is started by its name. */
export interface Started {
  /** As in `NamedClass`. */
  readonly role: string;
  readonly name: string;
  readonly written: string;
  /** The file that names it, if one does. */
  readonly jar?: JarModel;
  readonly entry?: Entry;
  readonly mainMethods?: readonly string[];
}

export interface Role {
  readonly use: "main" | "agent" | "activator" | "component";
  /** What goes wrong if the class cannot be started. */
  readonly failure: string;
  /** The method of an agent. */
  readonly method?: string;
  /** The interface of the Servlet API that a component must implement. */
  readonly face?: string;
}

const NO_START = "the application does not start";
const COMPONENT: Role = { use: "component", failure: "the container does not deploy the war" };
const SERVLET: Role = { use: "component", failure: "each request to the servlet fails", face: "Servlet" };
const FILTER: Role = { ...COMPONENT, face: "Filter" };
const PREMAIN: Role = { use: "agent", method: "premain", failure: "a JVM with -javaagent does not start" };

const ROLES: Readonly<Record<string, Role>> = {
  "Main-Class": { use: "main", failure: "java -jar does not start" },
  "Start-Class": { use: "main", failure: "the launcher does not start the application" },
  [MODULE_MAIN]: { use: "main", failure: "java --module does not start" },
  "main class": { use: "main", failure: NO_START },
  "Premain-Class": PREMAIN,
  agent: PREMAIN,
  "Agent-Class": { use: "agent", method: "agentmain", failure: "the agent cannot be attached" },
  "Launcher-Agent-Class": { use: "agent", method: "agentmain", failure: "java -jar does not start" },
  "Bundle-Activator": { use: "activator", failure: "the bundle does not start" },
  "servlet-class": SERVLET,
  "@WebServlet": SERVLET,
  "filter-class": FILTER,
  "@WebFilter": FILTER,
};

export function roleOf({ role }: Pick<Started, "role">): Role {
  return ROLES[role] ?? COMPONENT;
}

export function describeStart(started: Started, obstacle: LaunchObstacle, spans: readonly Span[]): Problem {
  const { role, name, written, jar, entry } = started;
  const { fault, fix, throws } = obstacle;
  const what = role === MODULE_MAIN ? "module's main class" : role;
  return {
    jar,
    entry,
    // A manifest names one class in each role, and other files name many.
    subject: entry !== undefined && roleOf(started).use !== "component" ? role : `${role} ${name}`,
    message: `the ${what} ${written === "" ? '""' : clipped(written)} ${fault}`,
    consequence: `${roleOf(started).failure} on ${spellSpans(...spans)}${throws === undefined ? "" : `: ${throws}`}`,
    fix,
    javas: spans,
    throws,
    cause: classCause(name),
  };
}
