import type { JarModel } from "../model/jar.js";
import { headerValue } from "../model/manifest.js";

/** Reserved keywords and literals (JLS 3.9, 3.10), which no part of a module's name may be. */
const RESERVED = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

/** Why a JVM refuses this name for an automatic module. */
export function moduleNameProblem(name: string): string | undefined {
  // Character.isJavaIdentifierStart and isJavaIdentifierPart. Compiling them takes a millisecond, so plain names go first.
  const isIdentifier = (part: string): boolean =>
    /^[A-Za-z_]\w*$/.test(part) ||
    /^[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]*$/u.test(part);
  for (const part of name.split(".")) {
    if (RESERVED.has(part)) return `"${part}" is a reserved word`;
    if (!isIdentifier(part))
      return part === "" ? "a part of it is empty" : `"${part}" is not a Java identifier`;
  }
  return undefined;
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
  return manifest && headerValue(manifest.main, "Automatic-Module-Name");
}

/** The name that the jar declares for the module path, by a descriptor or else by its manifest. */
export function moduleNameOf(jar: JarModel): string | undefined {
  return jar.activeDescriptors()[0]?.module.name ?? automaticModuleName(jar);
}
