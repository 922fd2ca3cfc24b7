import { dotted } from "../classfile/spelling.js";
import { javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import { DESCRIPTOR, VERSIONS } from "../model/entry.js";
import { layerName, spellSpans } from "../model/releases.js";
import type { Rule } from "./rule.js";

export const baseTooNew: Rule = {
  id: "base-too-new",
  defaultSeverity: "error",
  summary: "A base class needs a newer Java than --min-java promises.",

  checkClass(entry, { jar, intent: { minJava } }) {
    if (minJava === undefined || entry.release !== undefined) return undefined;
    const classFile =
      entry.path.endsWith(DESCRIPTOR) || entry.path.includes(VERSIONS) ? undefined : entry.classFile();
    if (classFile === undefined || (javaOf(classFile) <= minJava && !usesPreview(classFile)))
      return undefined;
    const needed = usesPreview(classFile) ? Infinity : javaOf(classFile);
    const until = Math.min(needed, jar.multiRelease ? jar.spanOf(entry).until : Infinity);
    // Every promised Java loads a versioned copy instead.
    if (until <= minJava) return undefined;
    return [
      {
        message: `${dotted(classFile.name)} is compiled for ${spellVersion(classFile)}${usesPreview(classFile) ? " with preview features" : ""}, but the jar promises Java ${minJava}`,
        consequence: `UnsupportedClassVersionError on ${spellSpans({ from: minJava, until })}`,
        fix: `compile the base with --release ${minJava}, and put what needs more in ${layerName(Math.max(9, javaOf(classFile)))}`,
      },
    ];
  },
};
