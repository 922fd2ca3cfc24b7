import { dotted } from "../../../validators/classfile/spelling.js";
import { packageOf } from "../../../validators/classfile/class-model.js";
import { nameProblem } from "../../../validators/modules/identifiers.js";

/** Packages and classes are named by the same rule as modules. */
export function isJavaName(dottedName: string): boolean {
  return nameProblem(dottedName) === undefined;
}

/** The packages of these files, in internal form and sorted. A folder whose name Java does not allow is none. */
export function packagesOf(paths: readonly string[]): string[] {
  return [...new Set(paths.map(packageOf))]
    .filter((folder) => !folder.includes(".") && isJavaName(dotted(folder)))
    .sort();
}

/** By the documentation of ModuleDescriptor.Version: it starts with a digit, and no part after `-` or `+` is empty. */
export function isModuleVersion(version: string): boolean {
  return /^\d/.test(version) && !/^[^-+]*[-+](?:[^+]*\+)?$/.test(version);
}
