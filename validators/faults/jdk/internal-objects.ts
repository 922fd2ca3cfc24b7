import { packageOf } from "../../classfile/class-model.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted } from "../../classfile/spelling.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, classesWith, valuesOf } from "../calls.js";
import { denialOf, isExported, newestFor } from "./denial.js";
import type { Refusal } from "./refusals.js";

const MAKERS = ["java/lang/Class", "java/lang/reflect/Constructor"];

/** The calls of `newInstance` on a class that the caller's class names in a literal, and whose package the JDK does not export. */
export function internalObjects(analysis: Analysis): Refusal[] {
  const forName = new NameFilter({ members: [["java/lang/Class", "forName"]] });
  return classesWith(analysis, forName, new NameFilter({ called: ["newInstance"] })).flatMap((entry) => {
    const { jdk } = analysis.loaders.main;
    const named = (entry.readableClass()?.strings() ?? []).map((text) => text.replaceAll(".", "/"));
    const internal = named.filter(
      (name) => /^(com\/sun|sun|jdk)\//.test(name) && jdk.hasInternalClass(name, jdk.newest),
    );
    return (internal.length === 0 ? [] : callsIn(analysis, entry, ["newInstance"]))
      .filter(({ reference }) => MAKERS.includes(reference.owner))
      .flatMap((call) => refusalOf(analysis, call, internal));
  });
}

function refusalOf(analysis: Analysis, call: Call, internal: readonly string[]): Refusal[] {
  const java = newestFor(analysis, call);
  const [made] = valuesOf(analysis, call, java);
  const owner = made?.kind === "class" ? made.name : made?.kind === "member" ? made.owner : "";
  if (!internal.includes(owner) || analysis.loaders.linkerOf(call.entry).view(java).hasFile(owner)) return [];
  return denialOf(analysis, {
    call,
    owner,
    action: `makes a ${dotted(owner)} by reflection`,
    throws: "IllegalAccessException",
    isNeededOn: (other) => !isExported(analysis, packageOf(owner), other),
  });
}
