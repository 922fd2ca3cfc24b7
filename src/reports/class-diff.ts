import type { ClassFile } from "../../validators/classfile/class-file.js";
import { Access, has, isMethod, type Member } from "../../validators/classfile/class-model.js";
import { dotted, spellMember, visibility } from "../../validators/classfile/spelling.js";
import { spellVersion } from "../../validators/classfile/versions.js";
import { groupBy } from "../../validators/collections.js";
import { DESCRIPTOR, type Entry } from "../../validators/model/entry.js";
import type { JarModel } from "../../validators/model/jar.js";
import { fixedClauses } from "../../validators/modules/clauses.js";

/** The copies of a class, side by side. It is plain data, and its texts are not escaped yet. */
export interface ClassDiff {
  /** The path of the class without `.class`, as in `com/acme/Clock`. */
  readonly name: string;
  /** The base copy, if there is one, and then the versioned ones in ascending order. */
  readonly copies: readonly { readonly entry: string; readonly release?: number }[];
  readonly rows: readonly DiffRow[];
}

export interface DiffRow {
  /** A member's name and descriptor, a supertype's internal name, or else the label. */
  readonly key: string;
  /** A property of the class, a supertype, a member or a clause of a module, in Java's spelling. */
  readonly label: string;
  /** What each copy has, such as the modifiers of a member; `null` where the copy lacks it. */
  readonly cells: readonly (string | null)[];
  readonly differs: boolean;
  /** Whether the compiler made the member, so that it is in no source. */
  readonly synthetic: boolean;
  /** Whether it is a member that is public or protected in no copy. */
  readonly internal: boolean;
}

/** One thing that one copy has. */
interface Fact {
  /** Rows are sorted by this, and otherwise keep the order of the copies. */
  readonly section: number;
  readonly key: string;
  readonly label: string;
  readonly value: string;
  readonly synthetic?: boolean;
  readonly internal?: boolean;
}

const Section = { CLASS: 0, CLAUSE: 1, FIELD: 2, METHOD: 3 } as const;

const MODIFIERS = [
  ["abstract", Access.ABSTRACT],
  ["static", Access.STATIC],
  ["final", Access.FINAL],
] as const;
const METHOD_MODIFIERS = [
  ...MODIFIERS,
  ["synchronized", Access.SYNCHRONIZED],
  ["native", Access.NATIVE],
] as const;
const FIELD_MODIFIERS = [...MODIFIERS, ["volatile", 0x40], ["transient", 0x80]] as const;

/**
 * The classes of a jar that a person may mean by `typed`: a name with dots or slashes, an entry, or the end of one of
 * these, such as a simple name. Whole names win over ends.
 */
export function classesNamed(jar: JarModel, typed: string): string[] {
  const plain = (name: string): string => `/${name.replace(/[.$\\]/g, "/")}`;
  const wanted = plain(typed.replace(/^META-INF\/versions\/\d+\//, "").replace(/\.(class|java)$/, ""));
  const names = new Set(jar.files.flatMap(({ isClass, className }) => (isClass ? className : [])));
  const matching = [...names].filter((name) => plain(name).endsWith(wanted));
  const whole = matching.filter((name) => plain(name) === wanted);
  return whole.length > 0 ? whole : matching;
}

/** `name` is one that `classesNamed` gives. */
export function classDiff(jar: JarModel, name: string): ClassDiff {
  const copies = jar.copies(`${name}.class`);
  const facts = copies
    .flatMap((entry, column) => factsOf(entry).map((fact) => ({ ...fact, column })))
    .sort((a, b) => a.section - b.section);
  const rows = [...groupBy(facts, ({ key }) => key).values()].map((same): DiffRow => {
    const values = new Map(same.map(({ column, value }) => [column, value]));
    const cells = copies.map((_, column) => values.get(column) ?? null);
    const synthetic = same.every((fact) => fact.synthetic === true);
    const internal = same.every((fact) => fact.internal === true);
    const [{ key, label }] = same;
    return { key, label, cells, differs: new Set(cells).size > 1, synthetic, internal };
  });
  return { name, copies: copies.map(({ name: entry, release }) => ({ entry, release })), rows };
}

function factsOf(entry: Entry): Fact[] {
  const property = (label: string, value: string): Fact => ({
    section: Section.CLASS,
    key: label,
    label,
    value,
  });
  const clause = (label: string, key = label): Fact => ({
    section: Section.CLAUSE,
    key,
    label,
    value: "yes",
  });
  const type = entry.readableClass();
  if (type === undefined) return [property("compiled for", "cannot be read")];
  const version = property("compiled for", spellVersion(type).replace(/ \(.*/, ""));
  if (entry.path === DESCRIPTOR) return [version, ...clausesOf(entry).map((text) => clause(text))];
  const [superclass, ...interfaces] = type.supertypes;
  return [
    version,
    ...(type.name === entry.className ? [] : [property("named", dotted(type.name))]),
    property("declared as", declarationOf(type)),
    ...(superclass === undefined ? [] : [property("extends", dotted(superclass))]),
    ...interfaces.map((name) =>
      clause(`${has(type, Access.INTERFACE) ? "extends" : "implements"} ${dotted(name)}`, name),
    ),
    ...(type.permitted ?? []).map((name) => clause(`permits ${dotted(name)}`, name)),
    ...type.members.map((member) => memberFact(type, member)),
  ];
}

/** All clauses, also those in which the descriptors of a jar may differ. */
function clausesOf(entry: Entry): string[] {
  const module = entry.module();
  if (module === undefined) return ["cannot be read as a module"];
  const requires = module.requires.map(({ name, transitive, static: isStatic }) =>
    words("requires", isStatic && "static", transitive && "transitive", name),
  );
  return [
    ...new Set([...fixedClauses(module), ...requires, ...module.uses.map((name) => `uses ${dotted(name)}`)]),
  ];
}

function declarationOf(type: ClassFile): string {
  const declared = { flags: type.memberFlags ?? type.flags };
  const isInterface = has(type, Access.INTERFACE);
  const modifiers = modifiersOf(declared, isInterface ? MODIFIERS.slice(1) : MODIFIERS);
  const kind = has(type, Access.ANNOTATION) ? "@interface" : has(type, Access.ENUM) ? "enum" : undefined;
  return words(modifiers, type.permitted && "sealed", kind ?? (isInterface ? "interface" : "class"));
}

function memberFact(type: ClassFile, member: Member): Fact {
  const { exceptions = [], constant } = type.details(member.key) ?? {};
  const isInitializer = member.name === "<clinit>";
  const value = words(
    modifiersOf(member, isMethod(member) ? METHOD_MODIFIERS : FIELD_MODIFIERS),
    exceptions.length > 0 && `throws ${exceptions.map(dotted).sort().join(", ")}`,
    constant !== undefined && `= ${constant}`,
  );
  return {
    section: isMethod(member) ? Section.METHOD : Section.FIELD,
    key: member.key,
    label: isInitializer ? "static {}" : spellMember(type.name, member),
    value: isInitializer ? "yes" : value,
    synthetic: has(member, Access.SYNTHETIC),
    internal: !has(member, Access.PUBLIC | Access.PROTECTED),
  };
}

function modifiersOf(
  declared: { readonly flags: number },
  known: readonly (readonly [string, number])[],
): string {
  return words(visibility(declared), ...known.map(([word, flag]) => has(declared, flag) && word));
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}
