import { checkJar } from "../src/index.js";
import { BOMBS } from "./support/bombs.js";
import {
  classFile,
  findingsOf,
  mrjar,
  mrjarCheck,
  multiReleaseJar,
  plainJar,
  tempFolder,
  versioned,
} from "./support/index.js";

const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=384" };

test.each(Object.keys(BOMBS))("%s gives exit 2, and names the limit", (name) => {
  const [option, build] = BOMBS[name];
  expect(mrjarCheck(["bomb"], { cwd: tempFolder({ bomb: build() }), env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`^mrjar-check: bomb: .*; raise it with --${option}\n$`),
  });
});

const bytes = classFile("A");
const jar = plainJar({ "A.class": bytes, zeros: Buffer.alloc(1000) });

test.each([
  ["max-entries", 3],
  ["max-class-size", bytes.length],
  ["max-manifest-size", 25],
])("--%s allows just so much, in both commands", (option, needed) => {
  const cwd = tempFolder({ "a.jar": jar });
  for (const run of [
    (limit) => mrjarCheck([limit, "a.jar"], { cwd }),
    (limit) => mrjar(["--validate", limit, "-f", "a.jar"], { cwd }),
  ])
    expect([needed - 1, needed].map((value) => run(`--${option}=${value}`).status)).toEqual([2, 0]);
});

test("the library takes limits too", async () => {
  await expect(checkJar(jar, { limits: { maxInflated: 1000 } })).rejects.toThrow("--max-inflated");
  await expect(checkJar(jar, { limits: { maxInflated: 2000 } })).resolves.toMatchObject({ status: "valid" });
});

test.each([
  ["constants", 8, "it is cut short inside its constant pool"],
  ["interfaces", -8, "it is cut short, or a count or length in it exceeds its bytes"],
  ["fields", -6, "it is cut short, or a count or length in it exceeds its bytes"],
  ["methods", -4, "it is cut short, or a count or length in it exceeds its bytes"],
  ["attributes", -2, "it is cut short, or a count or length in it exceeds its bytes"],
])("a count of %s that exceeds a class's bytes is a finding", (_, at, cause) => {
  const lying = Buffer.from(at > 0 ? bytes.subarray(0, -14) : bytes);
  lying.writeUInt16BE(0xffff, at > 0 ? at : lying.length + at);
  expect(findingsOf(multiReleaseJar({ [versioned(11, "A.class")]: lying }))).toEqual([
    `error corrupt-class: A.class cannot be parsed: ${cause}`,
  ]);
});
