import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { tarFile } from "../containers/archive-builders.js";
import { emptyEntries, nestedZips, shadedJar } from "../support/scale-inputs.js";
import { zipFile } from "../support/zip-builder.js";
import { alternate, measure, peak, printTable, ratio, seconds } from "./measure.js";
import { check, published, saved } from "./setup.js";

const CROWD = 200_000;

function inSmallHeap(...given) {
  const [node, ...args] = check(...given);
  return measure([node, "--max-old-space-size=512", ...args]);
}

function* shaded(runs) {
  const guava = readFileSync(published("com.google.guava:guava:33.6.0-jre"));
  const tenth = saved("tenth.jar", shadedJar(guava, 27_300, 400));
  const bytes = shadedJar(guava, 273_000, 4000);
  const whole = saved("whole.jar", bytes);
  const [few, many] = alternate(Math.min(runs, 3), ...[tenth, whole].map((path) => () => inSmallHeap(path)));
  yield ["check a shaded jar of 27,700 entries", seconds(few), peak(few)];
  yield [
    `check one of 277,000 entries (${ratio(many, few, "wall")} times as long)`,
    seconds(many),
    peak(many),
  ];
  const forJava = [inSmallHeap("--java", "17", whole)];
  yield ["check that jar with --java 17", seconds(forJava), peak(forJava)];
  const inTar = [inSmallHeap(saved("whole.tar", tarFile({ "whole.jar": bytes })))];
  yield ["check that jar inside a tar", seconds(inTar), peak(inTar)];
}

function sideBySide() {
  const content = zipFile(emptyEntries(CROWD));
  return zipFile(Array.from({ length: 10 }, (_, index) => ({ name: `${index}.zip`, content, stored: true })));
}

const CROWDED = [
  ["ten zips of 200,000 entries inside each other", "--max-entries", () => nestedZips(10, CROWD)],
  ["ten such zips side by side", "--max-ratio", sideBySide],
];

function* rows(runs) {
  yield* shaded(runs);
  for (const [name, option, build] of CROWDED) {
    const result = measure(check(saved("crowded.gz", gzipSync(build()))), [2]);
    if (!result.stderr.includes(option)) throw new Error(`${name}: ${result.stderr}`);
    yield [`refuse ${name}, in gzip`, seconds([result]), peak([result])];
  }
}

export const scale = (runs) => printTable(["Work", "Time", "Memory"], rows(runs));
