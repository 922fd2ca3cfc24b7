import { DESCRIPTOR } from "../model/entry.js";
import { spellSpans } from "../model/releases.js";
import type { Rule } from "./rule.js";

export const corruptClass: Rule = {
  id: "corrupt-class",
  defaultSeverity: "error",
  summary: "A .class entry cannot be parsed.",

  checkClass(entry, { jar }) {
    const error = entry.formatError();
    if (error?.maybeNewer)
      return [
        {
          note: `${entry.name} was not checked: it is for a Java newer than this tool, and ${error.message}`,
        },
      ];
    const isDescriptor = entry.path === DESCRIPTOR;
    const problem =
      error?.message ??
      (isDescriptor && entry.module() === undefined && entry.classFile()
        ? "it has no Module attribute"
        : undefined);
    if (problem === undefined) return undefined;
    const thrown = isDescriptor
      ? "InvalidModuleDescriptorException on the module path"
      : "ClassFormatError when it is loaded";
    return [
      {
        severity: entry.release === undefined ? "warning" : "error",
        message: `${entry.path} cannot be parsed: ${problem}`,
        consequence: `${thrown}, on ${spellSpans(jar.spanOf(entry))}`,
        fix: "build it again, and keep class files away from text filtering; if it is not a class, give it another suffix",
      },
    ];
  },
};
