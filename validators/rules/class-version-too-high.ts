import { dotted } from "../classfile/spelling.js";
import { javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import { DESCRIPTOR } from "../model/entry.js";
import { layerName, spellSpans } from "../model/releases.js";
import type { Rule } from "./rule.js";

export const classVersionTooHigh: Rule = {
  id: "class-version-too-high",
  defaultSeverity: "error",
  summary: "A versioned class needs a newer Java than its directory, or preview features.",

  checkClass(entry, { jar }) {
    const { release } = entry;
    const classFile = release === undefined ? undefined : entry.classFile();
    if (release === undefined || classFile === undefined) return undefined;
    const isDescriptor = entry.path === DESCRIPTOR;
    // Without the flag no JVM reads this descriptor, which is most often another library's.
    if (isDescriptor && !jar.multiRelease) return undefined;
    const java = javaOf(classFile);
    if (java <= release && !usesPreview(classFile)) return undefined;

    const name = dotted(entry.className);
    const span = jar.spanOf(entry);
    const error = isDescriptor
      ? "InvalidModuleDescriptorException on the module path"
      : "UnsupportedClassVersionError";
    if (usesPreview(classFile)) {
      const where =
        span.until - span.from > 1 || java !== release
          ? `on ${spellSpans(span)}, except on Java ${java} with`
          : `on Java ${java} without`;
      return [
        {
          message: `${name} is compiled with the preview features of Java ${java}`,
          consequence: `${error} ${where} --enable-preview`,
          fix: `compile it with --release ${release} and without --enable-preview`,
        },
      ];
    }
    return [
      {
        message: `${name} is compiled for ${spellVersion(classFile)}, but lies in ${layerName(release)}`,
        consequence: `${error} on ${spellSpans({ from: release, until: Math.min(java, span.until) })}`,
        fix: `compile it with --release ${release}, or move it to ${layerName(java)}`,
      },
    ];
  },
};
