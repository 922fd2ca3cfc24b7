import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { EVERY_RELEASE, type Span } from "../model/releases.js";
import { serviceDeclarations } from "../model/services.js";
import { explicitModules, FIRST_MODULAR } from "./spans.js";

export const MODULE_MAIN = "ModuleMainClass";

const HEADERS = [
  "Main-Class",
  "Start-Class",
  "Premain-Class",
  "Agent-Class",
  "Launcher-Agent-Class",
  "Bundle-Activator",
] as const;

type EntryPointKind = (typeof HEADERS)[number] | typeof MODULE_MAIN;

/** A class that a JVM or a framework starts by its name. */
export interface EntryPoint {
  readonly kind: EntryPointKind;
  /** The manifest or the descriptor that names it. */
  readonly entry: Entry;
  readonly written: string;
  /** In internal form. */
  readonly name: string;
  /** The Javas that heed it. */
  readonly span: Span;
}

export function entryPoints(jar: JarModel): EntryPoint[] {
  const { manifest, manifestEntry } = jar;
  const points: EntryPoint[] = [];
  for (const kind of HEADERS) {
    const written = manifest?.header(kind)?.trim();
    if (written === undefined || manifestEntry === undefined) continue;
    const span = kind === "Launcher-Agent-Class" ? { from: FIRST_MODULAR, until: Infinity } : EVERY_RELEASE;
    points.push({ kind, entry: manifestEntry, written, name: written.replaceAll(".", "/"), span });
  }
  for (const { entry, module, span } of jar.derived(explicitModules)) {
    const name = module.mainClass;
    if (name !== undefined)
      points.push({ kind: MODULE_MAIN, entry, written: name.replaceAll("/", "."), name, span });
  }
  return points;
}

/** For each class that the jar names to be loaded, what it is: "the Main-Class" or "a service provider". */
export function rolesByClass(jar: JarModel): Map<string, string> {
  return new Map([
    ...jar.derived(serviceDeclarations).map(({ provider }) => [provider, "a service provider"] as const),
    ...jar
      .derived(entryPoints)
      .map(
        ({ name, kind }) => [name, kind === MODULE_MAIN ? "the module's main class" : `the ${kind}`] as const,
      ),
  ]);
}
