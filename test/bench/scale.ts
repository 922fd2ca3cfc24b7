import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { tarFile } from "../containers/archive-builders.js";
import { emptyEntries, mergedClasses, nestedZips, shadedJar } from "../support/scale-inputs.js";
import { zipFile } from "../support/zip-builder.js";
import { bootApplication, sparkApplication } from "./maven.js";
import { measure, peak, printTable, seconds, target } from "./measure.js";
import { check, jarsIn, keptFile, KOTLIN, published } from "./setup.js";

const CROWD = 200_000;
/** A check that has not ended by then is stopped, and misses its target. */
const PATIENCE_SECONDS = 120;
/** The exit codes of a refusal, of `timeout`, and of a Node that aborts. */
const FAILURES = { 2: "refused", 124: "stopped", 134: "aborted" };

function run(nodeOptions, ...given) {
  const [node, ...args] = check(...given);
  const exits = [0, 1, ...Object.keys(FAILURES).map(Number)];
  return measure(["timeout", PATIENCE_SECONDS, node, ...nodeOptions, ...args], exits);
}

function row(name, result, goal = "") {
  const cpu = `${result.cpu.toFixed(2)} s`;
  return [name, seconds([result]), cpu, peak([result]), goal];
}

const checked = (name, result, goal) =>
  row(name, result, result.status in FAILURES ? `${FAILURES[result.status]}: missed` : goal);

function inflatedSize(path) {
  let size = 0;
  unzipSync(readFileSync(path), { filter: ({ originalSize }) => void (size += originalSize) });
  return size;
}

/** Neither time nor memory may grow faster than the inflated bytes. Ten times as many real classes can be larger ones. */
function* tenfold(names, inputs, checkOne) {
  const [few, many] = inputs.map(checkOne);
  const growth = Number((inflatedSize(inputs[1]) / inflatedSize(inputs[0])).toFixed(1));
  yield checked(names[0], few);
  const bounds = [
    [many.wall / few.wall, growth, " times the time"],
    [many.memory / few.memory, growth, " times the memory"],
  ];
  yield checked(names[1], many, target(...bounds));
}

function* spark() {
  const { jar, libraries } = sparkApplication();
  const result = run([], "--app", "--java", "17", "--class-path", join(libraries, "*"), jar);
  const goal = target([result.cpu, 10, " s of CPU"], [result.memory, 600, " MB"]);
  yield checked(`--app on Spark's ${jarsIn(libraries).length} jars`, result, goal);
}

function* realClasses() {
  const jars = () => [
    ...[sparkApplication(), bootApplication()].flatMap(({ libraries }) => jarsIn(libraries)),
    published(KOTLIN),
  ];
  const inputs = [11_800, 118_000].map((count) =>
    keptFile(`${count} real classes.jar`, () => mergedClasses(jars(), count)),
  );
  const names = ["--app on 11,800 real classes with no main class", "--app on 118,000 of them"];
  yield* tenfold(names, inputs, (path) => run([], "--app", path));
}

function* shaded() {
  const inSmallHeap = (...args) => run(["--max-old-space-size=512"], ...args);
  const guava = readFileSync(published("com.google.guava:guava:33.6.0-jre"));
  const tenth = keptFile("27700 entries.jar", () => shadedJar(guava, 27_300, 400));
  const whole = keptFile("277000 entries.jar", () => shadedJar(guava, 273_000, 4000));
  const names = ["check a shaded jar of 27,700 entries", "check one of 277,000 entries"];
  yield* tenfold(names, [tenth, whole], (path) => inSmallHeap(path));
  yield checked("check that jar with --java 8", inSmallHeap("--java", "8", whole), "a verdict: met");
  const inUsualHeap = ["27,700 entries with --java 8, in the usual heap", "277,000 entries likewise"];
  yield* tenfold(inUsualHeap, [tenth, whole], (path) => run([], "--java", "8", path));
  const inTar = keptFile("277000 entries.tar", () => tarFile({ "whole.jar": readFileSync(whole) }));
  yield checked("check that jar inside a tar", inSmallHeap(inTar), "a verdict: met");
}

function sideBySide() {
  const content = zipFile(emptyEntries(CROWD));
  return zipFile(Array.from({ length: 10 }, (_, index) => ({ name: `${index}.zip`, content, stored: true })));
}

const CROWDED = [
  ["ten zips of 200,000 entries inside each other", "--max-entries", () => nestedZips(10, CROWD)],
  ["ten such zips side by side", "--max-ratio", sideBySide],
];

function* rows() {
  yield* spark();
  yield* realClasses();
  yield* shaded();
  for (const [name, option, build] of CROWDED) {
    const result = measure(check(keptFile(`${name}.gz`, () => gzipSync(build()))), [2]);
    if (!result.stderr.includes(option)) throw new Error(`${name}: ${result.stderr}`);
    yield row(`refuse ${name}, in gzip`, result);
  }
}

export const scale = () => printTable(["Work", "Time", "CPU", "Memory", "Target"], rows());
