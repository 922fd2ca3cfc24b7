import { ClassFile } from "../../../validators/classfile/class-file.js";
import { classFile, findingsOf, layers, multiReleaseJar } from "../../support/index.js";
import { u2 } from "../../support/pool-builder.js";

test.each([
  ["J", -(2n ** 63n) + 1n, "-9223372036854775807L"],
  ["I", -1, "-1"],
  ["Z", 1, "true"],
  ["F", 0.1, "0.1"],
  ["D", -0, "-0.0"],
  ["Ljava/lang/String;", "é\0😀", '"é\\u0000😀"'],
])("a constant of type %s keeps its value", (type, value, spelled) => {
  const file = new ClassFile(classFile("A", { members: [{ is: `final é:${type}`, value }] }));
  expect(file.details(`é:${type}`).constant).toBe(spelled);
});

test("a damaged annotation is passed over, as on a JVM", () => {
  const attributes = (pool) => [pool.attribute("RuntimeVisibleAnnotations", u2(500))];
  const file = new ClassFile(classFile("A", { attributes, members: [{ is: "f()V", throws: ["B"] }] }));
  expect(file.details("f:()V")).toEqual({ exceptions: ["B"], constant: undefined });
  const sealed = new ClassFile(classFile("A", { release: 17, attributes, permits: ["B"] }));
  expect(sealed.permitted).toEqual(["B"]);
  expect(sealed.readModule()).toBeUndefined();
});

test("a layer for a Java that we do not know is checked", () => {
  expect(
    findingsOf(multiReleaseJar(layers({ 8: { A: { members: ["public f()V"] } }, 40: { A: {} } }))),
  ).toEqual(["error api-changed: A lacks the public method void f() that the base class has"]);
});
