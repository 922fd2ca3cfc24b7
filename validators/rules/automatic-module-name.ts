import {
  automaticModuleName as declaredName,
  legalModuleName,
  moduleNameProblem,
} from "../modules/module-name.js";
import type { Rule } from "./rule.js";

export const automaticModuleName: Rule = {
  id: "automatic-module-name",
  defaultSeverity: "error",
  summary: "Automatic-Module-Name is not a legal module name, or not the descriptor's.",

  *checkJar({ jar }) {
    const name = declaredName(jar);
    if (name === undefined) return;
    const entry = jar.manifestEntry;
    const [descriptor] = jar.activeDescriptors();
    const problem = moduleNameProblem(name);
    if (problem !== undefined) {
      yield {
        entry,
        message: `Automatic-Module-Name "${name}" is not a legal module name: ${problem}`,
        consequence: descriptor
          ? "a JVM or build tool that does not read the jar's descriptor gets FindException on the module path"
          : "the JVM does not start with the jar on the module path: FindException on Java 9 and later",
        fix: `name it ${descriptor?.module.name ?? legalModuleName(name)}`,
      };
    } else if (descriptor !== undefined && descriptor.module.name !== name) {
      yield {
        severity: "warning",
        entry,
        message: `Automatic-Module-Name is ${name}, but the module descriptor says ${descriptor.module.name}`,
        consequence:
          "a JVM follows the descriptor, while tools that read only the manifest see another module",
        fix: `name it ${descriptor.module.name}, or drop the header`,
      };
    }
  },
};
