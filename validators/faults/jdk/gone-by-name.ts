import * as Op from "../../classfile/code/opcodes.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { dotted } from "../../classfile/spelling.js";
import { HIDDEN_FIELDS, NASHORN } from "../../facts/jdk-disabled.js";
import { additionFor, successorOf } from "../../jdk/successors.js";
import { visibleJars } from "../../model/program.js";
import { serviceDeclarations } from "../../model/services.js";
import { clipped } from "../../wording.js";
import type { Analysis } from "../analysis.js";
import { type Call, callsIn, classesWith, literalsOf } from "../calls.js";
import type { Refusal } from "./refusals.js";

const ENGINE_MANAGER = "javax/script/ScriptEngineManager";
const CLASS = "java/lang/Class";

/** The calls that ask by a literal for a part of the JDK that is gone. */
export function goneByName(analysis: Analysis): Refusal[] {
  const callsOn = (owner: string, names: readonly string[]): Call[] =>
    classesWith(analysis, new NameFilter({ members: names.map((name) => [owner, name]) }))
      .flatMap((entry) => callsIn(analysis, entry, names))
      .filter(({ reference }) => reference.owner === owner);
  return [
    ...callsOn(ENGINE_MANAGER, [...NASHORN.names.keys()]).flatMap((call) => goneEngine(analysis, call)),
    ...callsOn(CLASS, ["getDeclaredField"]).flatMap(hiddenField),
    ...goneClasses(analysis),
  ];
}

function goneEngine(analysis: Analysis, call: Call): Refusal[] {
  const name = literalsOf(call)[1]?.value ?? "";
  if (!NASHORN.names.get(call.reference.member.name)?.includes(name) || hasEngine(analysis, name)) return [];
  const { library, program } = analysis;
  const maySupply = library ? library.dependencies === undefined : program.container !== undefined;
  return [
    {
      call,
      subject: `script engine ${name}`,
      throws: "NullPointerException",
      javas: [{ from: NASHORN.since, until: Infinity }],
      action: `asks for the script engine "${name}", and gets null from Java ${NASHORN.since} on, since Nashorn has left the JDK`,
      change: "do without JavaScript",
      remedyOn: () => "add org.openjdk.nashorn:nashorn-core to the dependencies",
      cause: "Nashorn",
      doubt: mayExpectNull(call)
        ? "the code may test for null"
        : maySupply
          ? "another library may bring such an engine"
          : undefined,
    },
  ];
}

/** A factory has the names of its engine among its literals. One that no jar holds may have any. */
function hasEngine({ program, loaders }: Analysis, name: string): boolean {
  const view = loaders.main.view(loaders.main.jdk.newest);
  return visibleJars(program.loader)
    .flatMap((jar) => jar.derived(serviceDeclarations))
    .filter(({ service }) => service === "javax/script/ScriptEngineFactory")
    .some(
      ({ provider }) =>
        view
          .find(provider)
          ?.lineage()
          .some(({ classFile }) => classFile?.strings().includes(name)) ?? true,
    );
}

/** Whether the result is returned at once, or something is compared with null after the call. */
function mayExpectNull({ entry, reference }: Call): boolean {
  const code = entry.readableClass()?.code(reference.from);
  if (code === undefined) return false;
  const opcodes = Array.from(code.from(code.after(reference.offset)), (at) => code.byteAt(at));
  return opcodes[0] === Op.ARETURN || opcodes.includes(Op.IFNULL) || opcodes.includes(Op.IFNONNULL);
}

function hiddenField(call: Call): Refusal[] {
  const [type, field] = literalsOf(call);
  if (type === undefined || field === undefined || !HIDDEN_FIELDS.owners.includes(type.value)) return [];
  return [
    {
      call,
      subject: `${type.value}.${field.value}`,
      throws: "NoSuchFieldException",
      javas: [{ from: HIDDEN_FIELDS.since, until: Infinity }],
      action: `asks for the field ${dotted(type.value)}.${clipped(field.value)}, which reflection does not find from Java ${HIDDEN_FIELDS.since} on`,
      change: "do without that field, since no option brings it back",
    },
  ];
}

/** Libraries ask for classes by name to find out what is there, so only an application's own code is meant to get them. */
function goneClasses(analysis: Analysis): Refusal[] {
  if (analysis.library !== undefined) return [];
  return classesWith(analysis, new NameFilter({ members: [[CLASS, "forName"]] }))
    .filter((entry) => analysis.isOwn(entry))
    .flatMap((entry) => callsIn(analysis, entry, ["forName"]))
    .filter(({ reference }) => reference.owner === CLASS)
    .flatMap((call) => goneClass(analysis, call));
}

function goneClass({ loaders }: Analysis, call: Call): Refusal[] {
  const owner = literalsOf(call)[0]?.value.replaceAll(".", "/");
  if (owner === undefined) return [];
  const successor = successorOf(owner);
  return loaders
    .linkerOf(call.entry)
    .jdkReferences.judge({ owner, member: undefined }, call.span)
    .filter(({ kind }) => kind === "removed" || (kind === "left" && !loaders.maySupply(owner)))
    .map(({ javas, since }) => ({
      call,
      subject: owner,
      throws: "ClassNotFoundException",
      javas: [javas],
      action: `asks for the class ${dotted(owner)}, which is gone from Java ${since} on`,
      change: successor === undefined ? "do without it" : `use ${successor}`,
      remedyOn: () => additionFor(owner),
    }));
}
