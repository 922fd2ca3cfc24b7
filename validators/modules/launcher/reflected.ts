import { Access, has, isMethod, type Member, memberOfKey } from "../../classfile/class-model.js";
import { classOfType, typesIn } from "../../classfile/descriptors.js";
import { dotted } from "../../classfile/spelling.js";
import type { LinkedClass } from "../../linking/linked-class.js";
import type { View } from "../../linking/view.js";
import { type LaunchObstacle, MAIN_KEYS } from "../launch.js";
import { roleOf, type Started } from "./roles.js";

/** Tells whether a class that the view lacks is there all the same when the code runs. */
export type MaySupply = (className: string) => boolean;

/** Reflection loads the classes in the signatures of all the members that it lists, although nothing may ever use them. */
export function signatureObstacle(
  started: Started,
  type: LinkedClass,
  view: View,
  maySupply: MaySupply,
): LaunchObstacle | undefined {
  const missingFor = (name: string): string | undefined => {
    const loaded = view.find(name);
    const needed =
      loaded === undefined
        ? [name]
        : loaded.open
          ? loaded.lineage().flatMap(({ model }) => model.supertypes)
          : [];
    return needed.find((one) => view.find(one) === undefined && !view.hasFile(one) && !maySupply(one));
  };
  for (const [owner, member] of listedMembers(started, type)) {
    const thrown = isMethod(member) ? (owner.classFile?.details(member.key)?.exceptions ?? []) : [];
    const named = [...typesIn(member.descriptor).flatMap((one) => classOfType(one) ?? []), ...thrown];
    const missing = named.map(missingFor).find(Boolean);
    if (missing === undefined) continue;
    const move = `move ${member.name} to another class`;
    return {
      fault: `is searched by reflection, and the signature of ${dotted(owner.name)}.${member.name} needs the missing class ${dotted(missing)}`,
      fix: missing.startsWith("java/") ? move : `add the library that has ${dotted(missing)}, or ${move}`,
      throws: "NoClassDefFoundError",
      missing,
    };
  }
  return undefined;
}

function listedMembers(started: Started, type: LinkedClass): (readonly [LinkedClass, Member])[] {
  const membersOf = (
    owners: readonly LinkedClass[],
    isListed: (member: Member) => boolean,
  ): (readonly [LinkedClass, Member])[] =>
    owners
      .filter(({ entry }) => entry !== undefined)
      .flatMap((owner) => owner.members.map((member) => [owner, member] as const))
      .filter(([, member]) => !member.name.startsWith("<") && isListed(member));
  const classes = type.lineage().filter((one) => one === type || !one.isInterface);
  const { use } = roleOf(started);
  // A container looks for the annotations of injection.
  if (use === "component")
    return started.role === "ServletContainerInitializer" ? [] : membersOf(classes, () => true);
  if (use === "agent" || started.mainMethods?.length) return membersOf([type], isMethod);
  if (use === "activator" || started.mainMethods !== undefined) return [];
  // The launcher asks for the public methods, up to the class that has main. Only if there is none does it ask for all.
  const main = memberOfKey(MAIN_KEYS[0]);
  const declaring = classes.findIndex(({ model }) => has(model.member(main) ?? { flags: 0 }, Access.PUBLIC));
  if (declaring < 0) return membersOf([type], isMethod);
  return membersOf(
    classes.slice(0, declaring + 1),
    (member) => isMethod(member) && has(member, Access.PUBLIC),
  );
}
