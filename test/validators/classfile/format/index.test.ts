import fc from "fast-check";
import { ClassFile } from "../../../../validators/classfile/class-file.js";
import { ClassFormatError, parsed } from "../../../../validators/classfile/format-error.js";
import { readTree, textConstant, writeTree } from "../../../support/class-tree.js";
import { edits, FUZZ, FUZZ_TIMEOUT, LEAKED, mutated } from "../../../support/fuzz.js";
import { classFile } from "../../../support/index.js";
import { table, u2 } from "../../../support/pool-builder.js";

const build = (options) => classFile("demo/A", { release: 11, ...options });
const faultsOf = (bytes) =>
  new ClassFile(bytes)
    .formatFaults()
    .map(({ message, javas }) => (javas ? `${javas.from} until ${javas.until}: ${message}` : message));

const INTERFACE = { flags: "interface abstract" };
const members = (...list) => ({ members: list });
const attribute = (name, content) => ({ attributes: (pool) => [pool.attribute(name, content(pool))] });
const constant = (add) => attribute("Custom", add);

/** A class whose one method, `f()V` with one instruction and eight variables, is then changed. */
function withMethod(change) {
  const tree = readTree(build(members("f()V")));
  const [method] = tree.methods;
  const text = (value) => tree.pool.push(textConstant(value)) - 1;
  change({ method, code: method.attributes[0], text });
  return writeTree(tree);
}
const withVariables = (name, ...rows) =>
  withMethod(({ code, text }) => {
    const [v, type] = [text("v"), text("J")];
    const content = table(rows.map(([length, slot]) => [0, length, v, type, slot].flatMap(u2)));
    code.attributes.push({ name: text(name), content });
  });

// test/jvm/formats-differential.test.ts holds such classes against real JVMs.
test.each([
  [{ flags: "interface" }, "it is an interface, but not abstract"],
  [{ flags: "module" }, "it has the flag of a module descriptor"],
  [{ superName: null }, "it has no superclass"],
  [{ ...INTERFACE, superName: "demo/B" }, "it is an interface, but its superclass is not java.lang.Object"],
  [{ interfaces: ["demo/I", "demo/I"] }, "it implements demo/I twice"],
  [members("a.b:I"), '"a.b" is not a legal name for a field or variable'],
  [members("a:V"), '"V" is not a legal type descriptor'],
  [members("<a>()V"), '"<a>" is not a legal method name'],
  [members("f(La)V"), '"(La)V" is not a legal method descriptor'],
  [members("<init>()I"), '<init> cannot have the descriptor "()I"'],
  [{ release: 4, ...members("a-b:I") }, '"a-b" is not a legal name for a field or variable'],
  [members("f()V", "f()V"), "it declares f twice with one descriptor"],
  [members("public private a:I"), "the field a is more than one of public, protected and private"],
  [
    { ...INTERFACE, ...members("public a:I") },
    "the field a is in an interface, but is not public, static and final",
  ],
  [members({ is: "static a:I", value: "text" }), "the field a has a constant value that is not of its type"],
  [members("abstract static f()V"), "the method f is static, which an abstract method cannot be"],
  [members("final <init>()V"), "the method <init> is final, which a constructor cannot be"],
  [members("<clinit>()V"), "the method <clinit> is not static"],
  [members(`abstract f(${"I".repeat(255)})V`), "the method f has arguments that take more than 255 slots"],
  [members("f(JJJJ)V"), "the method f has fewer local variables than its arguments take"],
  [
    members({ is: "f()V", catches: "demo/X" }),
    "the method f has an exception handler with an empty range, or one outside its code",
  ],
  [
    withMethod(({ method }) => method.attributes.pop()),
    "the method f has no code, but is neither abstract nor native",
  ],
  [withMethod(({ method }) => (method.flags = 0x100)), "the method f is abstract or native, but has code"],
  [
    withMethod(({ method, code }) => method.attributes.push(code)),
    "it has the attribute Code twice in one place",
  ],
  [withVariables("LocalVariableTable", [2, 0]), 'the method f lists the variable "v" outside its code'],
  [
    withVariables("LocalVariableTable", [1, 7]),
    'the method f lists the variable "v" in a slot that it does not have',
  ],
  [withVariables("LocalVariableTable", [1, 6], [1, 6]), 'the method f lists the variable "v" twice'],
  [constant((pool) => pool.class("a//b")), '"a//b" is not a legal class name'],
  [constant((pool) => pool.add([1, 0, 1, 0xff])), "a text constant is not valid modified UTF-8"],
  [
    constant((pool) => pool.add([1, 0, 2, 0xc1, 0xa1])),
    "a text constant spells a character in more bytes than modified UTF-8 allows",
  ],
  [
    constant((pool) => pool.package("a")),
    "it has a module or package constant, which only a module descriptor may have",
  ],
  [
    constant((pool) => pool.add([15, 8, ...pool.member(10, "a", "f", "()V")])),
    'a method handle of kind 8 cannot refer to "f"',
  ],
  [
    constant((pool) => pool.add([18, 0, 0, ...pool.nameAndType("f", "()V")])),
    "a constant uses a bootstrap method that its BootstrapMethods attribute lacks",
  ],
  [
    constant((pool) => pool.nameAndType("<init>", "()I")),
    '8 until 18: <init> cannot have the descriptor "()I"',
  ],
  [attribute("NestMembers", () => [0xff, 0xff]), "its NestMembers attribute has the wrong length"],
  [
    attribute("SourceFile", (pool) => pool.class("a")),
    "its SourceFile attribute refers to a constant that is missing or of the wrong kind",
  ],
  [{ nestHost: "demo/B", nestMembers: [] }, "it has both a NestHost and a NestMembers attribute"],
  [{ inner: [["demo/B", "demo/B"]] }, 'in its InnerClasses attribute, "demo/B" is nested in itself'],
  [{ release: 17, flags: "final", permits: [] }, "it is both final and sealed"],
  [{ release: 16, ...attribute("Record", () => [0, 1]) }, "its Record attribute has the wrong length"],
])("case %# is refused", (options, fault) => {
  expect(faultsOf(Buffer.isBuffer(options) ? options : build(options))).toEqual([fault]);
});

test.each([
  ["an old interface that is not abstract", { release: 5, flags: "interface" }],
  ["an old initializer that is not static", { release: 6, ...members("<clinit>()V") }],
  ["names that Java forbids", members("a-b<:I", "1\0é()V")],
  ["255 slots of arguments", members(`native static f(${"I".repeat(255)})V`)],
  ["a wrong constant of a field that is not static", members({ is: "a:I", value: "text" })],
  ["an attribute that is newer than the class", { release: 16, flags: "final", permits: [] }],
  ["generic types without a table of variables", withVariables("LocalVariableTypeTable", [1, 7], [1, 7])],
])("a JVM takes %s", (_, options) => {
  expect(faultsOf(Buffer.isBuffer(options) ? options : build(options))).toEqual([]);
});

test(
  "any bytes that can be scanned give plain words",
  () => {
    const rich = build({
      release: 17,
      inner: [["demo/A$B", "demo/A"]],
      ...members(
        { is: "static a:I", value: 1 },
        { is: "f()V", code: ["lambda demo/A.f()V"], catches: "a/X", throws: ["a/X"] },
      ),
      ...attribute("Record", (pool) => table([[...pool.text("a"), ...pool.text("I"), 0, 0]])),
    });
    expect(faultsOf(rich)).toEqual([]);
    const isPlain = fc.property(edits, (list) => {
      const scanned = parsed(() => new ClassFile(mutated(rich, list)));
      if (!(scanned instanceof ClassFormatError))
        expect(scanned.formatFaults()[0]?.message ?? "").not.toMatch(LEAKED);
    });
    fc.assert(isPlain, FUZZ);
  },
  FUZZ_TIMEOUT,
);
