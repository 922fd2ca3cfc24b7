import type { JarModel } from "../model/jar.js";
import { RESERVED } from "./identifiers.js";

/** Whether a module's name is in a namespace of the JDK. */
export function isJdkModuleName(name: string): boolean {
  return /^(?:java|jdk)\./.test(name);
}

/** A legal name that is near an illegal one. */
export function legalModuleName(name: string): string {
  const parts = name.split(/[^A-Za-z0-9_]+/).filter((part) => part !== "");
  return (
    parts.map((part) => (RESERVED.has(part) ? `${part}_` : part.replace(/^\d/, "_$&"))).join(".") ||
    "com.example.library"
  );
}

export function automaticModuleName({ manifest }: JarModel): string | undefined {
  return manifest?.header("Automatic-Module-Name");
}

/** The name that the jar declares for the module path, by a descriptor or else by its manifest. */
export function moduleNameOf(jar: JarModel): string | undefined {
  return jar.activeDescriptors()[0]?.module.name ?? automaticModuleName(jar);
}

/** The name of a jar without a descriptor: its `Automatic-Module-Name`, or else what is left of its file's name without the version. */
export function derivedModuleName(jar: JarModel, fileName = jar.fileName ?? ""): string {
  const stem = fileName.replace(/\.jar$/, "").replace(/-\d+(?:\..*)?$/s, "");
  return automaticModuleName(jar) ?? stem.replace(/[^A-Za-z0-9]+/g, ".").replace(/^\.|\.$/g, "");
}
