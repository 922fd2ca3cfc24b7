import fc from "fast-check";
import { parsed } from "../../../validators/classfile/format-error.js";
import { KernelHost } from "../../../validators/classfile/kernel-host.js";
import { scanClass, scanParts } from "../../../validators/classfile/scanner.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../support/fuzz.js";
import { classFile, commandPath, mrjarCheck, run } from "../../support/index.js";
import { CLASSES, SAMPLE } from "./fixtures.js";

/** All that the kernel says of a class. */
function everything(host, bytes) {
  const scanDescriptors = () => scanClass(bytes, host, { likelyName: "", withDescriptors: true });
  return [scanClass, scanParts, scanDescriptors].map((scan) => {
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
