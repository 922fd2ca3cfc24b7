import { checkJar } from "../src/index.js";
import { BOMBS } from "./support/bombs.js";
import {
  classFile,
  findingsOf,
  layers,
  mrjar,
  mrjarCheck,
  multiReleaseJar,
  plainJar,
  tempFolder,
  versioned,
  zipFile,
} from "./support/index.js";
import { PoolBuilder, table, u2, u4 } from "./support/pool-builder.js";
import { signed } from "./support/signing.js";

const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=384" };

test.each(Object.keys(BOMBS))("%s gives exit 2, and names the limit", (name) => {
  const [option, build] = BOMBS[name];
  expect(mrjarCheck(["bomb"], { cwd: tempFolder({ bomb: build() }), env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(`^mrjar-check: bomb(!/.*)?: .*; raise it with --${option}\n$`),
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

test("a finding cuts a huge constant or descriptor short", () => {
  const copy = (side, ...more) => ({
    members: [{ is: "public static final S:Ljava/lang/String;", value: side.repeat(60_000) }, ...more],
  });
  const files = layers({ 8: { A: copy("a", `public f(${"I".repeat(60_000)})V`) }, 11: { A: copy("b") } });
  expect(findingsOf(multiReleaseJar(files))).toEqual([
    "error api-changed: A lacks the public method ... f(...) that the base class has",
    expect.stringMatching(
      /^warning api-drift: .{20,80}"b{1999}\.\.\., but "a{1999}\.\.\. in the base class$/,
    ),
  ]);
});

test("thousands of findings about long names, and of signers in one block, are refused", () => {
  const members = Array.from({ length: 15_000 }, (_, number) => `public f${number}()V`);
  const name = "x".repeat(3000);
  const jar = multiReleaseJar(layers({ 8: { [name]: { members } }, 11: { [name]: {} } }));
  expect(() => findingsOf(jar)).toThrow("--max-ratio");
  const signers = zipFile(
    signed({ "a.txt": "a" }, { ber: true, cosigners: Array(300).fill({ key: "ed25519" }) }),
  );
  expect(() => findingsOf(signers)).toThrow("--max-ratio");
});

test("thousands of fields that share one long constant are refused within a small heap", () => {
  const copy = (letter) => {
    const pool = new PoolBuilder();
    const header = [...u2(1), ...pool.class("A"), ...pool.class("java/lang/Object"), ...u2(0)];
    const rest = [
      ...pool.text("Ljava/lang/String;"),
      ...table([pool.attribute("ConstantValue", pool.value(letter.repeat(60_000)))]),
    ];
    const fields = Array.from({ length: 30_000 }, (_, number) => [
      ...u2(0x19),
      ...pool.text(`f${number}`),
      ...rest,
    ]);
    const start = [...u4(0xcafebabe), ...u4(52), ...u2(pool.count)];
    return Buffer.from(start.concat(pool.bytes, header, table(fields), u2(0), u2(0)));
  };
  const bomb = multiReleaseJar({ "A.class": copy("a"), [versioned(9, "A.class")]: copy("b") });
  expect(mrjarCheck(["a.jar"], { cwd: tempFolder({ "a.jar": bomb }), env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--max-ratio"),
  });
});
