import { dotted } from "../classfile/spelling.js";
import { javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import { DESCRIPTOR, type Entry, VERSIONS } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Problem } from "../model/problem.js";
import { layerName, spellSpans } from "../model/releases.js";
import { foreignRemedy } from "../modules/foreign.js";
import { failedStart } from "../modules/refusal.js";
import { FIRST_MODULAR, isEmpty, loadedSpan, overlap } from "../modules/spans.js";
import type { Rule } from "./rule.js";

export const baseTooNew: Rule = {
  id: "base-too-new",
  defaultSeverity: "error",
  summary: "A base class or descriptor needs a newer Java than --min-java promises.",

  checkClass(entry, { jar, intent: { minJava } }) {
    if (minJava === undefined || entry.release !== undefined) return undefined;
    if (entry.path === DESCRIPTOR) return checkDescriptor(jar, entry, minJava);
    const version =
      entry.path.endsWith(DESCRIPTOR) || entry.path.includes(VERSIONS) ? undefined : entry.version();
    if (version === undefined || (javaOf(version) <= minJava && !usesPreview(version))) return undefined;
    const needed = usesPreview(version) ? Infinity : javaOf(version);
    const span = { from: minJava, until: Math.min(needed, loadedSpan(jar, entry).until) };
    // Every promised Java loads a versioned copy instead.
    if (isEmpty(span)) return undefined;
    return [
      {
        message: `${dotted(entry.classFile()?.name ?? entry.className)} is compiled for ${spellVersion(version)}${usesPreview(version) ? " with preview features" : ""}, but the jar promises Java ${minJava}`,
        consequence: `UnsupportedClassVersionError on ${spellSpans(span)}`,
        fix: `compile the base with --release ${minJava}, and put what needs more in ${layerName(Math.max(FIRST_MODULAR, javaOf(version)))}`,
        javas: [span],
        throws: "UnsupportedClassVersionError",
        cause: `base compiled for ${javaOf(version)}`,
      },
    ];
  },
};

/** Java 8 never opens a descriptor. */
function checkDescriptor(jar: JarModel, entry: Entry, minJava: number): Problem[] {
  const version = entry.version();
  if (version === undefined) return [];
  const span = overlap(loadedSpan(jar, entry), {
    from: Math.max(minJava, FIRST_MODULAR),
    until: javaOf(version),
  });
  if (isEmpty(span)) return [];
  return [
    {
      message: `the module descriptor is compiled for ${spellVersion(version)}, but the jar promises Java ${minJava}`,
      consequence: failedStart("FindException", span),
      fix: `compile module-info.java with --release ${span.from}`,
      javas: [span],
      throws: "FindException",
      cause: `base compiled for ${javaOf(version)}`,
      ...foreignRemedy(jar, entry),
    },
  ];
}
