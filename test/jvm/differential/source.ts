// Writes a program as Java. Each class gets numbered probes, and each probe makes one use of another class.
import { crc32 } from "node:zlib";
import { ancestors, canSee, isConcrete, isSubtype, legalize, usableMembers } from "./legal.js";

/** Oracle.java tries this many probes of each class. */
const PROBES = 64;
/** Oracle.java calls the abstract methods of a lambda that it finds here. */
const HAND_OVER = 'System.getProperties().put("lambda", it); ';
const VALUES = { int: 'Integer.parseInt("1")', long: "System.nanoTime()", String: "String.valueOf(1)" };

/** The sources of one release, by path. `root` is a package that keeps this program apart from the others. */
export function sources(program, root) {
  const types = legalize(program);
  // The same probes are chosen in every release, as far as they are still legal there.
  const chosen = (odds, ...key) => crc32([root, ...key].join()) / 2 ** 32 < odds;
  const writer = { types, chosen, nameOf: (type) => `${root}.${type.package}.${type.name}` };
  const file = (folder, name, text) => [
    `${root}/${folder}/${name}.java`,
    `package ${root}.${folder};\n${text}\n`,
  ];
  return Object.fromEntries([
    ...types.map((type) => file(type.package, type.name, declaration(writer, type))),
    ...["p", "q"].map((folder) => file(folder, "Main", main(types, folder))),
    file(
      "client",
      "Client",
      `public class Client {\n${probeMethod("static void probe", probes(writer, { name: "Client", implemented: [] }, 1))}}`,
    ),
  ]);
}

function probeMethod(head, statements) {
  const cases = statements
    .slice(0, PROBES)
    .map((statement, index) => `    case ${index}: { ${statement} break; }\n`);
  return `  public ${head}(int n) { switch (n) {\n${cases.join("")}  } }\n`;
}

function main(types, folder) {
  const called = types.filter((type) => type.package === folder && type.called && !type.interface);
  const methods = called.map(({ name }, index) => `    if (which == ${index}) ${name}.probe(n);\n`);
  return `public class Main { public static void enter(int which, int n) {\n${methods.join("")}} }`;
}

function declaration(writer, type) {
  const { nameOf } = writer;
  const clause = (word, names) => (names.length > 0 ? `${word} ${names.join(", ")}` : "");
  const permitted = writer.types.some(({ permits }) => permits?.includes(type));
  const head = [
    type.public && "public",
    type.abstract && "abstract",
    type.permits ? "sealed" : type.final ? "final" : permitted && "non-sealed",
    type.interface ? "interface" : "class",
    type.name,
    clause("extends", [type.parent ? nameOf(type.parent) : type.jdkParent].filter(Boolean)),
    clause(type.interface ? "extends" : "implements", type.implemented.map(nameOf)),
    clause("permits", type.permits?.map(nameOf) ?? []),
  ];
  const body = [
    ...type.members.map((member) => memberSource(type, member)),
    ...(type.interface ? [] : classBody(writer, type)),
  ];
  return `${head.filter(Boolean).join(" ")} {\n${body.join("")}}`;
}

function memberSource(type, { name, field, access, ...member }) {
  const isDefault = type.interface && !field && !member.static && !member.abstract;
  const modifiers = [
    access,
    ...["static", "final", "abstract"].filter((word) => member[word]),
    isDefault ? "default" : "",
  ].join(" ");
  if (field) return `  ${modifiers} ${member.type} ${name} = ${VALUES[member.type]};\n`;
  return `  ${modifiers} ${member.type} ${name}()${member.abstract ? ";" : ` { return ${VALUES[member.type]}; }`}\n`;
}

const argumentsOf = (type) => (type?.constructor.takesInt ? "1" : "");

function classBody(writer, type) {
  const { chosen } = writer;
  const inherited = ancestors(type).flatMap(({ members }) => members);
  const overridable = (member) =>
    !member.field && !member.static && !member.final && ["public", "protected"].includes(member.access);
  const overrides = inherited.filter(
    (member) =>
      overridable(member) && ((member.abstract && isConcrete(type)) || chosen(0.25, type.name, member.name)),
  );
  const own = usableMembers(type, type, true);
  const viaSuper = own.filter(
    (member) =>
      overridable(member) && !member.abstract && type.parent && isSubtype(type.parent, member.owner),
  );
  const inside = own.flatMap((member) => uses(member, member.static ? type.name : "self"));
  const [nested, enterNested] = nestedClass(type, own);
  return [
    `  ${type.constructor.access} ${type.name}(${type.constructor.takesInt ? "int x" : ""}) { super(${argumentsOf(type.parent)}); }\n`,
    ...overrides.map((member) => memberSource(type, { ...member, access: "public", abstract: false })),
    nested,
    probeMethod("static void probe", [...enterNested, ...probes(writer, type, 0.3)]),
    probeMethod(`void self${type.name}`, [
      ...viaSuper.map(({ name }) => `super.${name}();`),
      ...inside.map((use) => `${type.name} self = this; ${use}`),
    ]),
  ];
}

/** A nested class that reads the private members of its outer class, and the probes that enter it. */
function nestedClass(type, members) {
  if (type.nested === undefined) return ["", []];
  const statements = members
    .filter(({ owner }) => owner === type)
    .flatMap((member) => uses(member, member.static ? type.name : `((${type.name}) null)`).slice(0, 1));
  const body = probeMethod("void accept", statements);
  const creation = {
    static: "new Nested()",
    inner: `new ${type.name}(${argumentsOf(type)}).new Nested()`,
    anonymous: "nested()",
  }[type.nested];
  const text =
    type.nested === "anonymous"
      ? `  static java.util.function.IntConsumer nested() { return new java.util.function.IntConsumer() {\n${body}}; }\n`
      : `  private ${type.nested === "static" ? "static" : ""} class Nested {\n${body}}\n`;
  const canCreate = type.nested !== "inner" || isConcrete(type);
  return [text, canCreate ? statements.map((_, index) => `${creation}.accept(${index});`) : []];
}

function uses({ name, field, type, ...member }, receiver) {
  if (field)
    return [
      `Object value = ${receiver}.${name};`,
      ...(member.final ? [] : [`${receiver}.${name} = ${VALUES[type]};`]),
    ];
  return [`${receiver}.${name}();`, `Runnable call = ${receiver}::${name}; call.run();`];
}

/** Ways to get a value of `target`: from each class that can be instantiated, or by a lambda. */
function values({ types, nameOf }, from, target) {
  const canCreate = (type) =>
    isConcrete(type) &&
    canSee(from, type) &&
    (type.constructor.access === "public" || type.package === from.package);
  const created = types
    .filter((type) => canCreate(type) && isSubtype(type, target))
    .map((type) => [type.name, `new ${nameOf(type)}(${argumentsOf(type)})`]);
  const abstracts = [target, ...ancestors(target)].flatMap(({ members }) =>
    members.filter((member) => member.abstract),
  );
  const lambda =
    target.interface && !target.permits && abstracts.length === 1 && abstracts[0].owner === target;
  return lambda ? [...created, ["lambda", `() -> ${VALUES[abstracts[0].type]}`]] : created;
}

function probes(writer, from, odds) {
  const { types, chosen, nameOf } = writer;
  return types
    .filter((target) => target !== from && canSee(from, target) && chosen(odds * 1.5, from.name, target.name))
    .flatMap((target) => {
      const name = nameOf(target);
      const found = usableMembers(from, target).flatMap((member) => {
        const ways = member.static ? [["static", ""]] : values(writer, from, target);
        return ways.flatMap(([way, value]) =>
          uses(member, member.static ? name : "it")
            .filter((_, form) => chosen(odds, from.name, target.name, member.name, way, form))
            .map((use, form) =>
              value === ""
                ? use
                : `${name} it = ${value}; ${way === "lambda" ? HAND_OVER : ""}${form === 0 ? "" : "if (n < 0) it = null; "}${use}`,
            ),
        );
      });
      return chosen(odds, from.name, target.name, "class")
        ? [...found, `Object type = ${name}.class;`]
        : found;
    });
}
