import { parseMembers } from "../../../validators/classfile/adapter/members.js";
import { parseModule } from "../../../validators/classfile/adapter/module.js";
import { ClassReader } from "../../../validators/classfile/class-reader.js";
import { Declarations } from "../../../validators/classfile/declarations.js";
import { ClassLayout } from "../../../validators/classfile/layout.js";
import { classFile, findingsOf, layers, multiReleaseJar } from "../../support/index.js";
import { u2 } from "../../support/pool-builder.js";

const membersOf = (bytes) => parseMembers(new ClassLayout(bytes));

test.each([
  ["J", -(2n ** 63n) + 1n, "-9223372036854775807L"],
  ["I", -1, "-1"],
  ["Z", 1, "true"],
  ["F", 0.1, "0.1"],
  ["D", -0, "-0.0"],
  ["Ljava/lang/String;", "é\0😀", '"é\\u0000😀"'],
])("a constant of type %s keeps its value", (type, value, spelled) => {
  const members = membersOf(classFile("A", { members: [{ is: `final é:${type}`, value }] }));
  expect(members.get(`é:${type}`).constant).toBe(spelled);
});

test("a damaged annotation is passed over, as on a JVM", () => {
  const attributes = (pool) => [pool.attribute("RuntimeVisibleAnnotations", u2(500))];
  expect([...membersOf(classFile("A", { attributes, members: ["f()V"] })).keys()]).toEqual(["f:()V"]);
  const sealed = classFile("A", { release: 17, attributes, permits: ["B"] });
  expect(new Declarations(new ClassReader().load(sealed)).permitted).toEqual(["B"]);
  // Only this parse gives the class's own attributes to the library.
  expect(parseModule(new ClassLayout(sealed))).toBeUndefined();
});

test("a layer for a Java that we do not know is checked", () => {
  expect(
    findingsOf(multiReleaseJar(layers({ 8: { A: { members: ["public f()V"] } }, 40: { A: {} } }))),
  ).toEqual(["error api-changed: A lacks the public method void f() that the base class has"]);
});
