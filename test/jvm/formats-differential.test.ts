import { UnreadableJarError } from "../../src/index.js";
import { validate } from "../support/index.js";
import { seededRandom } from "../support/random.js";
import { mutatedClass } from "./formats/classes.js";
import { mutatedManifest } from "./formats/manifests.js";
import { askJvms, compileSeeds } from "./formats/oracle.js";
import { mutatedZip } from "./formats/zips.js";

/** These jars need no compiler, so five of them cost less than one of the other differential test. */
const JARS = 5 * Number(process.env.MRJAR_DIFFERENTIAL_JARS ?? 60);
const FIRST_SEED = Number(process.env.MRJAR_SEED ?? 1);

const FORMAT_ERRORS = ["ClassFormatError", "UnsupportedClassVersionError"];

/** The findings of the rules that are under test, or `undefined` for a jar that we refuse to read. */
function findingsOf(bytes, rules) {
  try {
    return validate(bytes).findings.filter(({ rule }) => rules.includes(rule));
  } catch (error) {
    if (error instanceof UnreadableJarError) return undefined;
    throw error;
  }
}

const affects = ({ javas = [] }, java) => javas.some(({ from, to = Infinity }) => from <= java && java <= to);
const isError = ({ severity }) => severity === "error";

/** Each judge gives the disagreements between the findings that name a Java and what that Java did. */
function* judgeZip(findings, { list, read, stream, load }, { hasScript, hasBareDescriptor }, java) {
  const says = (pattern) => findings.some(({ consequence }) => pattern.test(consequence));
  const isRefused = list.throws === "ZipException";
  if (isRefused !== says(/refuses the whole jar/)) yield isRefused ? "missed refusal" : "false refusal";
  if (isRefused) return;
  if ((list.throws !== undefined) !== says(/listing the entries/)) yield "listing";
  if (list.throws !== undefined) return;
  if ((read.throws ?? load.throws) !== undefined && !findings.some(isError)) yield "missed error";
  if (read.throws !== undefined) return;

  // These two stop JarInputStream, but are valid: see the rule's page.
  if (hasScript || (hasBareDescriptor && java === 8)) return;
  const isStreamed = stream.value !== undefined && stream.value === read.value;
  if (!isStreamed && !says(/JarInputStream/)) yield "missed fault of JarInputStream";
  // An error can also be for headers that lie, where a JVM does not happen to check them.
  if (isStreamed && says(/classes load, but .* JarInputStream/)) yield "false fault of JarInputStream";
}

function* judgeRefusal({ list }) {
  if (list.throws === undefined) yield "we refuse to read it";
}

function* judgeManifest(findings, { manifest, load }) {
  const thrown = manifest.throws ?? load.throws;
  const predicted = findings.flatMap(({ throws }) => throws ?? []);
  if (thrown === undefined ? predicted.length > 0 : !predicted.includes(thrown))
    yield `${thrown} for ${predicted}`;
}

function* judgeClass(findings, { load }, { release }, java) {
  const predicted = findings.map(({ throws }) => throws);
  if (java < release || load.throws === undefined) {
    if (predicted.length > 0) yield "false error";
  } else if (FORMAT_ERRORS.includes(load.throws)) {
    // Of a class that cannot be parsed, we do not judge the version.
    const isUnparsed = findings.some(({ message }) => message.includes("cannot be parsed"));
    if (!predicted.includes(load.throws) && !isUnparsed) yield "missed error";
  }
  // Any other error is for a changed name or supertype, and can hide a fault in the format.
}

describe.each([
  ["zip headers", () => mutatedZip, ["zip-header-mismatch", "crc-mismatch"], judgeZip],
  ["manifests", () => mutatedManifest, ["manifest-malformed"], judgeManifest],
  [
    "versioned classes",
    (seeds = compileSeeds()) =>
      (random) =>
        mutatedClass(random, seeds),
    ["corrupt-class", "class-version-too-high"],
    judgeClass,
  ],
])("mutated %s", (title, prepare, rules, judge) => {
  test(
    `${JARS} jars get the verdicts of Java 8, 11, 17, 21 and 25`,
    () => {
      const mutate = prepare();
      const jars = Array.from({ length: JARS }, (_, index) => mutate(seededRandom(FIRST_SEED + index)));
      const answers = askJvms(jars, process.env.MRJAR_KEEP && `${process.env.MRJAR_KEEP}/${title}`);
      const problems = [];
      let faulty = 0;
      jars.forEach((jar, index) => {
        const findings = findingsOf(jar.bytes, rules);
        if (findings?.length !== 0) faulty++;
        for (const [java, answer] of answers[index]) {
          const found = findings?.filter((finding) => affects(finding, java));
          for (const problem of found === undefined
            ? judgeRefusal(answer)
            : judge(found, answer, jar, java)) {
            const said = JSON.stringify(Object.values(answer).find(({ throws }) => throws) ?? "no error");
            const messages = found?.map(({ message }) => message);
            problems.push(
              `seed ${FIRST_SEED + index} (${jar.steps}), Java ${java}: ${problem}; it: ${said}; we: ${messages}`,
            );
          }
        }
      });
      process.stderr.write(`${JARS} mutated ${title}: ${faulty} with a fault\n`);
      expect(problems).toEqual([]);
      // The mutations must keep making both kinds, or agreement would mean nothing.
      expect(Math.min(faulty, JARS - faulty)).toBeGreaterThan(JARS / 10);
    },
    120_000 + JARS * 200,
  );
});
