import { encodeModifiedUtf8 } from "../../../validators/classfile/modified-utf8.js";
import { signatureOf } from "../../../validators/classfile/class-model.js";
import { readNest } from "../../../validators/classfile/declarations.js";
import {
  listCode,
  readReferences,
  readUses,
  referencesSection,
} from "../../../validators/classfile/code/read-code.js";
import { MemberTable } from "../../../validators/classfile/member-table.js";
import fc from "fast-check";
import { parsed } from "../../../validators/classfile/format-error.js";
import { KernelHost } from "../../../validators/classfile/kernel-host.js";
import { scanClass, scanParts } from "../../../validators/classfile/scanner.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../support/fuzz.js";
import { classFile, commandPath, mrjarCheck, run } from "../../support/index.js";
import { CLASSES, SAMPLE } from "./fixtures.js";

function readCode(bytes, host) {
  const table = new MemberTable(bytes, undefined, host);
  const plain = (value) => JSON.stringify(value, (key, part) => (key === "bytes" ? undefined : part));
  const listing = listCode(table, true);
  return {
    listed: listing.words.slice(listing.start(0), listing.start(1 + 2 * table.count)),
    members: table.all.map(({ key, flags, code, detail }) => [key, flags, code, detail]),
    references: plain(readReferences(table)),
    uses: plain(readUses(table, table.all, false)),
    nest: parsed(() => readNest(table)),
  };
}

/** All that the kernel says of a class. */
function everything(host, bytes) {
  const scanDescriptors = () => scanClass(bytes, host, { likelyName: "", withDescriptors: true });
  return [scanClass, scanParts, scanDescriptors, readCode].map((scan) => {
    const result = parsed(() => scan(bytes, host));
    if (result instanceof Error) return result.message;
    const { hashes, start, end, descriptorsEnd = end, ...rest } = result;
    return { ...rest, mentions: end - start, hashes: hashes?.slice(start, descriptorsEnd) };
  });
}

test(
  "the kernel says the same of a mutated class as WebAssembly and as JavaScript",
  () => {
    const hosts = [new KernelHost(), new KernelHost(false)];
    expect(hosts.map(({ calls }) => "memory" in calls)).toEqual([true, false]);
    const agree = fc.property(fc.constantFrom(...CLASSES), edits, (sound, list) => {
      const [one, other] = hosts.map((host) => everything(host, mutated(sound, list)));
      expect(one).toEqual(other);
    });
    fc.assert(agree, FUZZ);
  },
  FUZZ_TIMEOUT,
);

test.each(["", "a", "abcd", "abcde", "<init>", "<clinit>", "é", "a\0b", "\ud83d\ude00", "a:b"])(
  "a member that is named %j is found by the fingerprint of that text",
  (name) => {
    const bytes = classFile("A", { members: ["MARK()V"] });
    const at = Buffer.from(bytes).indexOf("MARK");
    const text = encodeModifiedUtf8(name);
    const table = new MemberTable(
      Buffer.concat([bytes.subarray(0, at - 1), Buffer.of(text.length), text, bytes.subarray(at + 4)]),
    );
    expect(table.find(signatureOf(name, "()V"))?.name).toBe(name);
    expect([table.find(signatureOf(`${name}x`, "()V")), table.find(signatureOf(name, "()I"))]).toEqual([
      undefined,
      undefined,
    ]);
  },
);

test.each([true, false])(
  "the heap grows for a class with much code (WebAssembly: %s)",
  (triesWebAssembly) => {
    const code = Array.from({ length: 3000 }, (_, index) => `invokestatic B.f${index}()V`);
    const members = Array.from({ length: 40 }, (_, index) => ({ is: `run${index}()V`, code }));
    const table = new MemberTable(classFile("A", { members }), undefined, new KernelHost(triesWebAssembly));
    const listing = listCode(table, false);
    const references = table.all.flatMap((from) =>
      listing.addReferences([], referencesSection(from.index), from),
    );
    expect(references).toHaveLength(120_000);
    expect([references.at(-1).from.name, references.at(-1).member.key]).toEqual(["run39", "f2999:()V"]);
  },
);

test.each([true, false])("the memory grows for a large class (WebAssembly: %s)", (triesWebAssembly) => {
  const host = new KernelHost(triesWebAssembly);
  const interfaces = Array.from({ length: 5000 }, (_, index) => `é${index}${"x".repeat(80)}`);
  expect(scanClass(classFile("A"), host).name).toBe("A");
  expect(scanClass(classFile("B", { interfaces }), host).supertypes.slice(1)).toEqual(interfaces);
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
