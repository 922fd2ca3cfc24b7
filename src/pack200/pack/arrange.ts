import { compareText } from "../../../validators/collections.js";
import { isSignatureRelated } from "../../../validators/signatures/signature-files.js";
import type { PackedFile } from "../format/file.js";
import type { PackSettings } from "./settings.js";

export function isClass(name: string): boolean {
  return name.endsWith(".class");
}

/** Whether `path` names this file, or a directory above it. */
export function isIn(name: string, path: string): boolean {
  return name === path || name.startsWith(path.endsWith("/") ? path : `${path}/`);
}

/** The files in the order in which they are packed. */
export function arranged(files: readonly PackedFile[], settings: PackSettings): readonly PackedFile[] {
  if (settings.keepFileOrder) return files;
  const keyed = files.map((file) => ({ file, key: sortKey(file.name) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ file }) => file);
}

/** The manifest and the signatures stay in front and in their order. Other resources follow by type, and then the classes. */
function sortKey(name: string): string {
  if (name === "META-INF/" || isSignatureRelated(name)) return "0";
  return isClass(name) ? `2${name}` : `1${/\.[^./]*$/.exec(name)?.[0] ?? ""}/${name}`;
}
