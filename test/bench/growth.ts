import { mkdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { BOMBS } from "../support/bombs.js";
import { deepHierarchy, manyClasses, manyReleases, manyVersionedClasses } from "../support/large-jars.js";
import { alternate, measure, middle, peak, printTable, ratio, seconds, target } from "./measure.js";
import { check, keptFile, mrjar, REPOSITORY, saved, work } from "./setup.js";

function manyJars(count) {
  const bytes = manyVersionedClasses(50);
  mkdirSync(join(work, `jars${count}`));
  for (let index = 0; index < count; index++) saved(`jars${count}/${index}.jar`, bytes);
  return join(work, `jars${count}`);
}

const inOneJar = (build) => (count) => keptFile(`${build.name} ${count}.jar`, () => build(count));

const DIRECTIONS = [
  ["classes", 6000, inOneJar(manyClasses)],
  ["versioned classes", 3000, inOneJar(manyVersionedClasses)],
  ["releases", 100, inOneJar(manyReleases)],
  ["superclasses", 1000, inOneJar(deepHierarchy)],
  ["jars", 100, manyJars],
];

function* tenfold(budget) {
  for (const [name, count, build] of DIRECTIONS) {
    const [few, many] = alternate(
      budget,
      ...[count, 10 * count].map(build).map((path) => () => measure(check(path))),
    );
    const growth = ratio(many, few, "wall");
    yield [`${count} ${name}`, seconds(few), seconds(many), growth, target([growth, 10])];
  }
}

export const scaling = (budget) =>
  printTable(["Input", "Time", "Ten times as many", "Ratio", "Target"], tenfold(budget));

export function repository() {
  const results = alternate(
    0,
    ...[["--jobs", "1"], []].map(
      (jobs) => () => measure(check("--format", "json", ...jobs, REPOSITORY), [0, 1, 2]),
    ),
  );
  if (results[0][0].stdout !== results[1][0].stdout)
    throw new Error("the serial and the parallel report differ");
  const jars = JSON.parse(results[0][0].stdout).jars.length;
  const rows = results.map((result, side) => [
    ["--jobs 1", "all cores"][side],
    jars,
    seconds(result),
    Math.round(jars / middle(result, "wall")),
    peak(result),
  ]);
  printTable(["Local Maven repository", "Jars", "Time", "Jars a second", "Memory"], rows);
}

function* extremes() {
  const row = (name, result) => [name, seconds([result]), peak([result])];
  truncateSync(saved("resource", ""), 2 ** 31);
  yield row(
    "create a jar with a 2 GiB resource",
    measure(mrjar("cf", join(work, "huge.jar"), "-C", work, "resource")),
  );
  yield row("check that jar", measure(check(join(work, "huge.jar"))));
  for (const [name, [option, build]] of Object.entries(BOMBS)) {
    const result = measure(check(keptFile(name, build)), [2]);
    if (!result.stderr.includes(`--${option}`)) throw new Error(`${name}: ${result.stderr}`);
    yield row(`refuse ${name}`, result);
  }
}

export const limits = () => printTable(["Work", "Time", "Memory"], extremes());
