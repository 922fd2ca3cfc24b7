import { packageOf } from "../../classfile/class-model.js";
import { addExportsOption } from "../../model/libraries.js";
import { dotted, spellMember } from "../../classfile/spelling.js";
import { additionFor, libraryWith, successorOf } from "../../jdk/successors.js";
import type { Entry } from "../../model/entry.js";
import type { Problem } from "../../model/problem.js";
import { layerName } from "../../model/releases.js";
import { type JdkFault, spellTarget } from "../../linking/jdk-references.js";

/** It tells apart the findings on one class. One export opens a whole package, so its classes share a finding. */
export function subjectOfJdkFault(fault: JdkFault): string {
  return fault.module !== undefined ? `${packageOf(fault.owner)}/` : spellTarget(fault);
}

/** What a caller does wrong, and what its author can do about it. */
export function describeJdkFault(
  caller: Entry,
  fault: JdkFault,
  minJava = 0,
): Pick<Problem, "message" | "fix" | "cause"> {
  const { owner, member } = fault;
  const { change, fix, cause } = termsOf(caller, fault, minJava);
  return {
    message: `${dotted(caller.className)} uses ${member ? spellMember(owner, member, true) : dotted(owner)}, ${change}`,
    fix,
    cause,
  };
}

function termsOf(
  caller: Entry,
  fault: JdkFault,
  minJava: number,
): { change: string; fix: string; cause: string } {
  const { owner, since, javas } = fault;
  const target = spellTarget(fault);
  const successor = successorOf(target);
  switch (fault.kind) {
    case "too-new":
      return {
        change: `which came with Java ${since}`,
        fix: `compile it with --release ${Math.max(javas.from, minJava)} instead of -source and -target, and move code that needs the newer API to ${layerName(since)}`,
        cause: `${layerName(caller.release)} ${target}`,
      };
    case "removed":
      return {
        change: `which is gone from Java ${since} on`,
        fix: `${successor ? `use ${successor}` : "do without it"}, if need be in a copy of the class in ${layerName(javas.from)}; in a library, look for a newer version`,
        cause: target,
      };
    case "left": {
      const library = libraryWith(owner);
      return {
        change: `which the JDK no longer supplies from Java ${since} on, and no library on the path does`,
        fix:
          additionFor(owner) ??
          `add a library with the package ${dotted(packageOf(owner))} to the dependencies`,
        cause: library ?? packageOf(owner),
      };
    }
    case "not-in-runtime":
      return {
        change: `whose module ${fault.module} the runtime lacks`,
        fix: `add ${fault.module} to the modules that jlink puts into the runtime`,
        cause: `module ${fault.module}`,
      };
    case "closed": {
      const grant = `${fault.module}/${dotted(packageOf(owner))}`;
      return {
        change: `whose package ${fault.module} keeps to itself from Java ${since} on`,
        fix: `use ${successor ?? "a supported API"}; or add "Add-Exports: ${grant}" to the manifest of the jar that java -jar starts, or pass ${addExportsOption(grant, "ALL-UNNAMED")}`,
        cause: grant,
      };
    }
  }
}
