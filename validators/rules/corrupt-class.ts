import { u4 } from "../bytes.js";
import type { FormatFault } from "../classfile/format/index.js";
import { javaOf, NEWEST_KNOWN_JAVA, versionIn } from "../classfile/versions.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import { within } from "../model/javas.js";
import type { Note, Problem } from "../model/problem.js";
import { EVERY_RELEASE, spellSpans } from "../model/releases.js";
import type { Rule } from "./rule.js";

export const corruptClass: Rule = {
  id: "corrupt-class",
  defaultSeverity: "error",
  summary: "A .class entry cannot be parsed, or a versioned class breaks the class file format.",
  scope: "loaded",

  checkClass(entry, { jar, analysis }) {
    const classFile = entry.classFile();
    const error = entry.formatError();
    if (error?.maybeNewer) return [newerNote(entry, error.message)];
    if (entry.path === DESCRIPTOR) {
      const message =
        error?.message ?? (classFile && !entry.module() ? "it has no Module attribute" : undefined);
      return message === undefined ? undefined : describe(entry, jar, { message, throws: DESCRIPTOR_ERROR });
    }
    if (classFile === undefined)
      return error && describe(entry, jar, { message: error.message, throws: thrownFor(entry) });
    // Checking every base class would take long, and those of published libraries have been loaded often.
    const isSuspect =
      analysis.library === undefined && (analysis.isOwn(entry) || classFile.declarationError !== undefined);
    // A descriptor in a subfolder is data, and so is never defined as a class.
    if (
      (error === undefined && entry.release === undefined && !isSuspect) ||
      classFile.name === "module-info"
    )
      return undefined;

    const faults = classFile.formatFaults();
    if (faults[0] === undefined)
      return (
        error && [
          { note: `${entry.name} was not compared with other classes: a JVM loads it, but ${error.message}` },
        ]
      );
    if (javaOf(classFile) > NEWEST_KNOWN_JAVA) return [newerNote(entry, faults[0].message)];
    return faults.flatMap((fault) => describe(entry, jar, fault, "is malformed"));
  },
};

const DESCRIPTOR_ERROR = "InvalidModuleDescriptorException";

function newerNote({ name }: Entry, message: string): Note {
  return { note: `${name} was not checked: it is for a Java newer than this tool, and ${message}` };
}

/** A JVM looks at the version before all else but the magic number. */
function thrownFor({ file }: Entry): string | undefined {
  const bytes = file.read() ?? new Uint8Array();
  const isTooOld = bytes.length >= 8 && u4(bytes, 0) === 0xcafebabe && javaOf(versionIn(bytes)) < 1;
  return isTooOld ? "UnsupportedClassVersionError" : undefined;
}

function describe(entry: Entry, jar: JarModel, fault: FormatFault, verdict = "cannot be parsed"): Problem[] {
  const { message, throws = "ClassFormatError" } = fault;
  const javas = within([fault.javas ?? EVERY_RELEASE], jar.spanOf(entry));
  if (javas.length === 0) return [];
  return [
    {
      severity: entry.release === undefined ? "warning" : "error",
      message: `${entry.path} ${verdict}: ${message}`,
      consequence: `${throws} ${throws === DESCRIPTOR_ERROR ? "on the module path" : "when it is loaded"}, on ${spellSpans(...javas)}`,
      fix:
        verdict === "is malformed"
          ? "compile it again, and update the tool that generates, shrinks or instruments it"
          : "build it again, and keep class files away from text filtering; if it is not a class, give it another suffix",
      javas,
      throws,
      condition: throws === DESCRIPTOR_ERROR ? "module-path" : undefined,
      cause: `corrupt-class ${entry.release ?? "base"} ${verdict}`,
    },
  ];
}
