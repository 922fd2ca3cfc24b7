import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { Budget, DEFAULT_LIMITS } from "../../../src/limits.js";
import { nodePlatform } from "../../../src/platform/index.js";
import { ClassReader } from "../../../validators/classfile/class-reader.js";
import { Declarations } from "../../../validators/classfile/declarations.js";
import { parsed } from "../../../validators/classfile/format-error.js";
import { readConversions, readReferences } from "../../../validators/classfile/references.js";
import { readSummary } from "../../../validators/classfile/summary.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../support/fuzz.js";
import { classFile, commandPath, mrjarCheck, ROOT, run } from "../../support/index.js";
import { u4 } from "../../support/pool-builder.js";

function compiled() {
  const reader = new ClassReader(nodePlatform(new Budget({ ...DEFAULT_LIMITS, maxRatio: Infinity })));
  expect(reader.calls.memory).toBeInstanceOf(WebAssembly.Memory);
  return reader;
}
const plain = () => new ClassReader();

/** All that the kernel says of a class, without symbols, which differ between readers. */
function everything(reader, bytes) {
  const keyOf = (symbol) => (symbol === 0 ? undefined : reader.signature(symbol).key);
  const spelled = (references) =>
    references.map((one) => ({ ...one, member: one.member?.key, from: keyOf(one.from) }));
  const attempt = (read) => {
    const result = parsed(() => read(reader.load(bytes)));
    return result instanceof Error ? result.message : result;
  };
  return {
    summary: attempt(() => readSummary(reader)),
    members: attempt(() =>
      new Declarations(reader).list().map(({ symbol, flags }) => [keyOf(symbol), flags]),
    ),
    references: attempt(() => spelled(readReferences(reader))),
    conversions: attempt(() => spelled(readConversions(reader, () => true))),
  };
}

const withCode = (...code) => classFile("demo/A", { members: [{ is: "static run(Ldemo/A;J)V", code }] });
const SAMPLE = join(ROOT, "sample-jars/invalid.jar");
const CLASSES = [
  ...Object.values(unzipSync(readFileSync(SAMPLE), { filter: ({ name }) => name.endsWith(".class") })),
  withCode(
    [0xaa, ...Array(19).fill(0)],
    [0x2a, 0x59],
    "invokestatic demo/B.f(Ldemo/B;)V",
    "lambda demo/B.go()V",
    "refer demo/B.go(J)V Ldemo/A; J",
  ),
];

test(
  "the kernel says the same of a mutated class as WebAssembly and as JavaScript",
  () => {
    const readers = [compiled(), plain()];
    const agree = fc.property(fc.constantFrom(...CLASSES), edits, (sound, list) => {
      const [one, other] = readers.map((reader) => everything(reader, mutated(sound, list)));
      expect(one).toEqual(other);
    });
    fc.assert(agree, FUZZ);
  },
  FUZZ_TIMEOUT,
);

describe.each([
  ["WebAssembly", compiled],
  ["JavaScript", plain],
])("as %s", (_, newReader) => {
  const owners = (bytes) => everything(newReader(), bytes).references.map(({ owner }) => owner);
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

  test("a value is followed through the stack to where it is used as another class", () => {
    const [aload0, lload1, dup2X1, pop2] = [0x2a, 0x1f, 0x5d, 0x58];
    const bytes = withCode([aload0, lload1, dup2X1, pop2], "invokestatic demo/C.f(JLdemo/B;)V");
    expect(everything(newReader(), bytes).conversions).toMatchObject([{ owner: "demo/A", to: "demo/B" }]);
  });

  test.each([[["a/B", "a/C"]], [["a/é", "a/B"]], [["a/\0", "a/B"]], [["", "a/B"]]])(
    "expecting the names %j changes none of them",
    (names) => {
      const reader = newReader();
      reader.expect(names);
      expect(names.map((name) => readSummary(reader.load(classFile(name))).name)).toEqual(names);
    },
  );

  test("readers that take turns keep their own names while their memories grow", () => {
    const namesOf = (letter) =>
      Array.from({ length: 5000 }, (_, index) => `${letter}é${index}${"x".repeat(80)}`);
    const sides = ["a", "b"].map((letter) => {
      const reader = newReader();
      reader.load(classFile("A", { members: namesOf(letter).map((name) => `${name}:I`) }));
      return { letter, reader, declarations: new Declarations(reader) };
    });
    for (const { letter, reader, declarations } of sides) {
      expect(declarations.list().map(({ symbol }) => reader.signature(symbol).name)).toEqual(namesOf(letter));
      expect(declarations.member({ name: namesOf(letter)[77], descriptor: "I", key: "77" })).toBeDefined();
      expect(declarations.member({ name: namesOf("c")[77], descriptor: "I", key: "other" })).toBeUndefined();
    }
  });
});

test.each([
  ["Node has no WebAssembly", [process.execPath, "--no-expose-wasm"]],
  [
    "there is no address space for it",
    ["sh", "-c", 'ulimit -v 4000000 || true; exec "$0" "$@"', process.execPath],
  ],
])("the command gives the same report when %s", (_, [program, ...args]) => {
  const usual = mrjarCheck(["--no-config", SAMPLE]);
  expect(usual.status).toBe(1);
  expect(run(program, [...args, commandPath("mrjar-check"), "--no-config", SAMPLE])).toEqual(usual);
});
