import fc from "fast-check";
import { ClassFile } from "../../../validators/classfile/class-file.js";
import { parsed } from "../../../validators/classfile/format-error.js";
import { NameFilter } from "../../../validators/classfile/name-filter.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../support/fuzz.js";
import { classFile } from "../../support/index.js";
import { u4 } from "../../support/pool-builder.js";
import { CLASSES, withCode } from "./fixtures.js";

describe("instructions", () => {
  const owners = (bytes) => new ClassFile(bytes).references().map(({ owner }) => owner);
  const newB = "new demo/B";

  // Each operand is the opcode of `new`, so a wrong length finds a reference too many or too few.
  test.each([
    ["bipush", 0x10, 1],
    ["sipush", 0x11, 2],
    ["aload", 0x19, 1],
    ["astore", 0x3a, 1],
    ["iinc", 0x84, 2],
    ["ifeq", 0x99, 2],
    ["jsr", 0xa8, 2],
    ["ret", 0xa9, 1],
    ["newarray", 0xbc, 1],
    ["ifnonnull", 0xc7, 2],
    ["goto_w", 0xc8, 4],
    ["wide", 0xc4, 3],
    ["monitorexit", 0xc3, 0],
  ])("%s has its length", (_, opcode, operands) => {
    expect(owners(withCode([opcode, ...Array(operands).fill(0xbb)], newB))).toEqual([
      "java/lang/Object",
      "demo/B",
    ]);
  });

  test.each([
    ["two cases", [0xaa, 0, 0, 0, ...u4(0), ...u4(-1), ...u4(0), ...Array(8).fill(0xbb)], ["demo/B"]],
    ["one pair", [0xab, 0, 0, 0, ...u4(0), ...u4(1), ...Array(8).fill(0xbb)], ["demo/B"]],
    ["every int as a case", [0xaa, 0, 0, 0, ...u4(0), ...u4(-(2 ** 31)), ...u4(2 ** 31 - 1)], []],
    ["2^29 pairs", [0xab, 0, 0, 0, ...u4(0), ...u4(2 ** 29)], []],
  ])("a switch with %s ends where it says", (_, instruction, found) => {
    expect(owners(withCode(instruction, newB)).slice(1)).toEqual(found);
  });
});

test("a value is followed through the stack to where it is used as another class", () => {
  const [aload0, lload1, dup2X1, pop2] = [0x2a, 0x1f, 0x5d, 0x58];
  const bytes = withCode([aload0, lload1, dup2X1, pop2], "invokestatic demo/C.f(JLdemo/B;)V");
  expect(new ClassFile(bytes).conversions()).toMatchObject([{ owner: "demo/A", to: "demo/B", offset: 4 }]);
});

test("a literal is followed to the call that takes it", () => {
  const [aload0, astore3, aload3] = [0x2a, 0x4e, 0x2d];
  const load = "invokestatic demo/Loader.load(Ljava/lang/Class;Ldemo/A;)V";
  const bytes = withCode("ldc demo/Codec", [astore3, aload3, aload0], load, [aload0, aload0], load);
  expect(new ClassFile(bytes).constantCalls()).toMatchObject([
    { owner: "demo/Loader", literals: [{ kind: "class", value: "demo/Codec" }, undefined] },
  ]);
});

test.each([
  [{ classes: ["demo/B"] }, true],
  [{ classes: ["demo/Site"] }, true],
  [{ classes: ["demo/Parameter"] }, false],
  [{ packages: ["other"] }, true],
  [{ packages: ["java"] }, false],
  [{ members: [["demo/B", "f"]] }, true],
  [{ members: [["demo/B", "g"]] }, false],
  [{ called: ["f"] }, true],
  [{ called: ["h"] }, false],
  [{}, false],
])("whether a class may mention %j", (names, expected) => {
  const bytes = withCode(
    "invokestatic demo/B.f(Ldemo/Parameter;)V",
    "new other/C",
    "implement demo/Site.g()V",
  );
  expect(new ClassFile(bytes).mayMention(new NameFilter(names))).toBe(expected);
});

test("the scan knows the names of the methods that can override another", () => {
  const members = ["field:I", "private hidden()V", "static shared()V", "first()V", "public last()V"];
  const file = new ClassFile(classFile("demo/A", { members }));
  const declares = (name) => file.mayMention(new NameFilter({ declared: [name] }));
  expect(["field", "hidden", "shared", "first", "last"].filter(declares)).toEqual(["first", "last"]);
});

test.each([true, false])(
  "a class spells the classes in its descriptors, with the hint %s",
  (withDescriptors) => {
    const spelled = (bytes) => {
      const file = new ClassFile(bytes, undefined, undefined, { likelyName: "", withDescriptors });
      const names = ["demo/B", "demo/Parameter", "demo/Other"];
      return names.filter((name) => file.maySpell(new NameFilter({ classes: [name] })));
    };
    expect(spelled(withCode("invokestatic demo/B.f([Ldemo/Parameter;)V"))).toEqual([
      "demo/B",
      "demo/Parameter",
    ]);
    expect(spelled(classFile("demo/A", { members: ["own(Ldemo/Parameter;)V"] }))).toEqual(["demo/Parameter"]);
  },
);

test("the name that is likely counts only if the class has it", () => {
  const nameOf = (name, likelyName) =>
    new ClassFile(classFile(name), undefined, undefined, { likelyName, withDescriptors: false }).name;
  expect(nameOf("demo/Abc", "demo/Abd")).toBe("demo/Abc");
  // These are the two bytes of the name's last letter, each taken for a character.
  expect(nameOf("demo/\xe9", "demo/\xc3\xa9")).toBe("demo/\xe9");
});

test("answers stay true while other classes are read", () => {
  const [a, b] = ["a", "bé"].map((name) => new ClassFile(classFile(name, { members: [`${name}:I`] })));
  expect([a, b, a].map((file) => [file.name, ...file.members.map(({ key }) => key)])).toEqual([
    ["a", "a:I"],
    ["bé", "bé:I"],
    ["a", "a:I"],
  ]);
});

test("the bytes are asked for again only for what was not scanned, and then kept with the members", () => {
  const bytes = withCode("new demo/B");
  const read = jest.fn(() => bytes);
  const file = new ClassFile(bytes, { read });
  expect([file.name, file.supertypes, read.mock.calls.length]).toEqual(["demo/A", ["java/lang/Object"], 0]);
  expect([file.members.length, file.references().length, read.mock.calls.length]).toEqual([1, 2, 1]);
});

test(
  "a mutated class that passes the scan answers every question",
  () => {
    const answers = fc.property(fc.constantFrom(...CLASSES), edits, (sound, list) => {
      const file = parsed(() => new ClassFile(mutated(sound, list)));
      if (file instanceof Error) return;
      for (const { owner } of [...file.references(), ...file.conversions(), ...file.constantCalls()])
        expect(typeof owner).toBe("string");
      for (const { key } of file.members) expect(file.details(key)).toBeDefined();
    });
    fc.assert(answers, FUZZ);
  },
  FUZZ_TIMEOUT,
);
