import { findingsOf, layers, moduleInfo, multiReleaseJar } from "../../support/index.js";

const findings = (before, after, shared = {}, extra = {}) =>
  findingsOf(
    multiReleaseJar({
      ...layers({
        8: { "demo/A": { ...shared, members: before } },
        17: { "demo/A": { ...shared, members: after } },
      }),
      ...extra,
    }),
  );
const constant = (type, value) => [{ is: `public static final X:${type}`, value }];

test.each([
  [
    ["public f()V"],
    [{ is: "public f()V", throws: ["java/io/IOException"] }],
    "declares that the method void f() throws java.io.IOException, but nothing in the base class",
  ],
  [
    ["public native f()V"],
    ["public f()V"],
    "has the method void f() as non-native, but native in the base class",
  ],
  [
    [],
    ["public toString()Ljava/lang/String;"],
    "declares the method String toString(), which the base class inherits from java.lang.Object",
  ],
  [constant("I", -1), constant("I", 2), "has the field int X as 2, but -1 in the base class"],
  [
    constant("J", 2n ** 62n + 1n),
    constant("J", 2n ** 62n),
    "has the field long X as 4611686018427387904L, but 4611686018427387905L in the base class",
  ],
  [constant("D", 0), constant("D", -0), "has the field double X as -0.0, but 0.0 in the base class"],
  [constant("F", 0.1), constant("F", 0.2), "has the field float X as 0.2, but 0.1 in the base class"],
  [
    constant("Ljava/lang/String;", "a\0😀"),
    constant("Ljava/lang/String;", undefined),
    'has the field String X as computed at run time, but "a\\u0000😀" in the base class',
  ],
])("case %# links but differs", (before, after, message) => {
  expect(findings(before, after)).toEqual([`warning api-drift: demo.A ${message}`]);
});

test("equal constants and reordered exceptions are no drift", () => {
  const members = (throws) => [...constant("D", NaN), { is: "public f()V", throws }];
  expect(findings(members(["a/X", "a/Y"]), members(["a/Y", "a/X"]))).toEqual([]);
});

test("an override of a method that only the newer JDK has is no new API", () => {
  const shared = { flags: "public abstract", interfaces: ["java/lang/CharSequence"] };
  expect(findings([], ["public isEmpty()Z"], shared)).toEqual([
    "warning api-drift: demo.A declares the method boolean isEmpty(), which the base class inherits from java.lang.CharSequence",
  ]);
});

test("dropping the only implementation of an inherited method is an error", () => {
  expect(findings(["public run()V"], [], { interfaces: ["java/lang/Runnable"] })).toEqual([
    "error api-changed: demo.A has the method void run() as abstract, but not in the base class",
  ]);
});

test("below another library's class an instance method may be an override, and a static one may not", () => {
  expect(findings([], ["public f()V", "public static g()V"], { superName: "other/Base" })).toEqual([
    "error api-changed: demo.A adds the public method void g() that the base class lacks",
    "warning api-drift: demo.A adds the public method void f() that the base class lacks",
  ]);
});

test("nobody can use a protected member of a final class", () => {
  expect(findings(["protected f()V"], [], { flags: "public final" })).toEqual([
    "warning api-drift: demo.A lacks the protected method void f() that the base class has",
  ]);
});

test.each([
  [[], "warning api-drift"],
  [["demo to friend"], "error api-changed"],
])("with the exports %j a lost method is a %s", (exports, verdict) => {
  expect(findings(["public f()V"], [], {}, { "module-info.class": moduleInfo("demo", { exports }) })).toEqual(
    [`${verdict}: demo.A lacks the public method void f() that the base class has`],
  );
});

test("an override of a bridged method names the superclass that has it", () => {
  const base = {
    "demo/S": { flags: "", members: ["public f()V"] },
    "demo/A": { superName: "demo/S", members: ["public bridge synthetic f()V"] },
  };
  expect(
    findingsOf(
      multiReleaseJar(
        layers({ 8: base, 11: { "demo/A": { superName: "demo/S", members: ["public f()V"] } } }),
      ),
    ),
  ).toEqual([
    "warning api-drift: demo.A declares the method void f(), which the base class inherits from demo.S",
  ]);
});
