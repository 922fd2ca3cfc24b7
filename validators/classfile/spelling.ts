import { Access, has, isMethod, type Signature } from "./class-model.js";
import { clipped } from "../wording.js";
import { classOfType, typesIn } from "./descriptors.js";

const PRIMITIVES: Readonly<Record<string, string>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  V: "void",
  Z: "boolean",
};

/** Of descriptors. A method has at most 255 parameters. */
const LONGEST_SPELLED = 16_384;

/** A class or package as a stack trace names it: `com.acme.Outer$Inner`. */
export function dotted(name: string): string {
  return clipped(name).replaceAll("/", ".");
}

export function simpleName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/** Classes of `java.lang` go without their package, as in source. Others keep it, or two types could look alike. */
export function spellType(type: string): string {
  if (clipped(type) !== type) return dotted(type);
  const dimensions = type.search(/[^[]/);
  const element =
    classOfType(type)?.replace(/^java\/lang\/(?!.*\/)/, "") ?? PRIMITIVES[type.slice(dimensions)] ?? type;
  return dotted(element) + "[]".repeat(Math.max(0, dimensions));
}

/** `long nanos()`, `int hits` or `Ring(int)`; with `qualified`, `long com.acme.Clock.nanos()`. */
export function spellMember(
  owner: string,
  { name, descriptor }: Pick<Signature, "name" | "descriptor">,
  qualified = false,
): string {
  const types = descriptor.length > LONGEST_SPELLED ? ["...", "..."] : typesIn(descriptor).map(spellType);
  const result = types.pop() ?? "";
  const parameters = descriptor[0] === "(" ? `(${types.join(", ")})` : "";
  if (name === "<init>") return (qualified ? dotted(owner) : simpleName(owner)) + parameters;
  return `${result} ${qualified ? `${dotted(owner)}.` : ""}${clipped(name)}${parameters}`;
}

export function memberKind(member: Signature): "constructor" | "method" | "field" {
  if (member.name === "<init>") return "constructor";
  return isMethod(member) ? "method" : "field";
}

export function visibility(declaration: { readonly flags: number }): string {
  if (has(declaration, Access.PUBLIC)) return "public";
  if (has(declaration, Access.PROTECTED)) return "protected";
  return has(declaration, Access.PRIVATE) ? "private" : "package-private";
}
