import { dotted } from "../classfile/spelling.js";
import { DESCRIPTOR, type Entry, VERSIONS } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { spellSpans } from "../model/releases.js";
import type { Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

const CLASS_ROOT = /^(WEB|BOOT)-INF\/classes\//;

export const classNameMismatch: Rule = {
  id: "class-name-mismatch",
  defaultSeverity: "error",
  summary: "The name inside a class differs from its path.",

  checkClass(entry, { jar }) {
    const name = entry.classFile()?.name;
    if (name === undefined || name === entry.className || entry.path.endsWith(DESCRIPTOR)) return undefined;
    const root = CLASS_ROOT.exec(entry.path)?.[0] ?? "";
    // A version directory in the wrong place is reported once, and not for each class in it.
    if (entry.className === root + name || entry.path.includes(VERSIONS)) return undefined;
    return [describe(jar, entry, name, root)];
  },
};

function describe(jar: JarModel, entry: Entry, name: string, root: string): Problem {
  const expected = entry.className.slice(root.length);
  const directory = entry.name.slice(0, entry.name.length - entry.path.length) + root;
  const move = `move it to ${directory}${name}.class`;
  const found = `it holds the class ${dotted(name)}, but its path says ${dotted(expected)}`;
  if (entry.release === undefined) {
    const consequence = `whoever loads ${dotted(expected)} gets NoClassDefFoundError (wrong name)`;
    return {
      severity: "warning",
      message: found,
      consequence,
      fix: `${move}, unless it is only read as data`,
    };
  }

  const javas = spellSpans(jar.spanOf(entry));
  const sameSimpleName =
    name.slice(name.lastIndexOf("/") + 1) === expected.slice(expected.lastIndexOf("/") + 1);
  const baseHas = (className: string): boolean => jar.classAt(root + className, 0) !== undefined;
  const wrongName = `loading ${dotted(expected)} throws NoClassDefFoundError (wrong name) on ${javas}`;
  if (sameSimpleName && (baseHas(expected) || expected.endsWith(`/${name}`)) && !baseHas(name)) {
    return {
      message: `${found}: a half-done shading relocation moved it without renaming it`,
      consequence: wrongName,
      fix: `relocate its content too, so that ${entry.name} holds ${dotted(expected)}`,
    };
  }
  const relocated = sameSimpleName && (baseHas(name) || name.endsWith(`/${expected}`));
  return {
    message: found + (relocated ? ": a half-done shading relocation renamed it without moving it" : ""),
    consequence: `${wrongName}, and ${dotted(name)} never gets this copy`,
    fix: relocated ? `${move}, by relocating the paths under ${VERSIONS} too` : move,
  };
}
