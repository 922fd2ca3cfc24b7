import { Access, has, isMethod, packageOf } from "../../classfile/class-model.js";
import { typesIn } from "../../classfile/descriptors.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted } from "../../classfile/spelling.js";
import { type Serializer, SERIALIZERS } from "../../facts/libraries.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import { classesMentioning } from "../../linking/mentioning.js";
import type { View } from "../../linking/view.js";
import { classesByPackage } from "../../model/jar-set.js";
import { clipped } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import { mayBeAnnotated } from "../annotated.js";
import { type Call, callsOf, valuesOf } from "../calls.js";
import { denialOf } from "./denial.js";
import type { Refusal } from "./refusals.js";

const TRANSIENT = 0x80;

/** The calls in an application's own code that give a known serializer a class with a field whose type it cannot open. */
export function serializedFields(analysis: Analysis): Refusal[] {
  if (analysis.library !== undefined) return [];
  return SERIALIZERS.flatMap((serializer) => {
    const calls = callsOf(analysis, serializer.methods, (entry) => analysis.isOwn(entry));
    // The library sets up its defaults with the same methods.
    const isByUser = ({ entry, reference }: Call): boolean =>
      !entry.className.startsWith(packageOf(reference.owner));
    if (calls.length === 0 || callsOf(analysis, serializer.settings).some(isByUser)) return [];
    return calls.flatMap((call) => refusalsAt(analysis, call, serializer));
  });
}

function refusalsAt(analysis: Analysis, call: Call, serializer: Serializer): Refusal[] {
  const { entry, reference, span } = call;
  const view = analysis.loaders.linkerOf(entry).view(span.from);
  const given = valuesOf(analysis, call, span.from).slice(1);
  const literal = given.find((value) => value.kind === "class")?.name;
  const made = given[typesIn(reference.member.descriptor).indexOf("Ljava/lang/Object;")];
  const root = literal ?? (made?.kind === "object" ? made.object.type : undefined);
  const library = view.find(reference.owner);
  if (root === undefined || library === undefined) return [];
  return [...typesHeld(view, root, serializer)]
    .filter(([owner]) => serializer.unadapted.includes(owner) && !hasAdapter(analysis, library, owner))
    .flatMap(([owner, field]) =>
      denialOf(analysis, {
        call,
        owner,
        action: `has ${dotted(library.name)} open the fields of ${dotted(owner)}${field && ` for ${field}`}`,
        change: serializer.instead,
      }),
    );
}

/** The class, and the types of its fields and of theirs, each with the first field that has it. */
function typesHeld(view: View, root: string, { annotation }: Serializer): Map<string, string> {
  const types = new Map([[root, ""]]);
  for (const name of types.keys()) {
    const type = view.find(name);
    // An enum is written by its name, and a collection by its elements.
    const isPlain = type
      ?.lineage()
      .every(({ entry, name: above }) => entry || !/^java\/(util\/|lang\/Enum)/.test(above));
    if (type === undefined || !isPlain) continue;
    for (let above: LinkedClass | undefined = type; above?.classFile; above = above.superclass) {
      if (mayBeAnnotated(above.classFile, annotation)) break;
      for (const member of above.members) {
        const held = member.descriptor.replace(/^\[*L(.*);$/s, "$1");
        if (isMethod(member) || has(member, Access.STATIC | Access.SYNTHETIC | TRANSIENT) || types.has(held))
          continue;
        types.set(held, `${dotted(above.name)}.${clipped(member.name)}`);
      }
    }
  }
  return types;
}

function hasAdapter(analysis: Analysis, { entry, packageName }: LinkedClass, type: string): boolean {
  if (entry === undefined) return true;
  const jar = analysis.jarOf(entry);
  const own = [...jar.derived(classesByPackage)].flatMap(([name, classes]) =>
    name.startsWith(packageName) ? classes : [],
  );
  return classesMentioning(jar, new NameFilter({ classes: [type] }), own).length > 0;
}
