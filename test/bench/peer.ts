import { copyFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { shadedJar } from "./maven.js";
import { alternate, measure, peak, printTable, ratio, seconds } from "./measure.js";
import { check, jar, mrjar, published, saved, work } from "./setup.js";

const CHECKED = {
  h2: "com.h2database:h2:2.3.232",
  "kotlin-compiler-embeddable": "org.jetbrains.kotlin:kotlin-compiler-embeddable:2.2.0",
  bcprov: "org.bouncycastle:bcprov-jdk18on:1.81",
};

const HEADER = ["Work", "Wall ratio", "CPU ratio", "Our time", "JDK's time", "Our memory", "JDK's memory"];

function row(name, [ours, theirs]) {
  return [
    name,
    ratio(ours, theirs, "wall"),
    ratio(ours, theirs, "cpu"),
    seconds(ours),
    seconds(theirs),
    peak(ours),
    peak(theirs),
  ];
}

function* checks(runs) {
  const jars = Object.entries(CHECKED).map(([name, coordinates]) => [name, published(coordinates)]);
  for (const [name, path] of [...jars, ["a shaded jar", shadedJar()]]) {
    const sides = [check(path), jar("--validate", "--file", path)].map(
      (command) => () => measure(command, [0, 1]),
    );
    yield row(`check ${name}`, alternate(3 * runs, ...sides));
  }
}

function filesOf(folder, ...jars) {
  for (const path of jars) measure(mrjar("--extract", "--file", path, "--dir", join(work, folder)));
  return join(work, folder);
}

function* writes(runs) {
  const large = published(CHECKED["kotlin-compiler-embeddable"]);
  const inputs = {
    "Guava and h2": filesOf("small", published("com.google.guava:guava:33.4.0-jre"), published(CHECKED.h2)),
    "the Kotlin compiler": filesOf("large", large),
  };
  const outputs = ["ours.jar", "theirs.jar"].map((name) => join(work, name));
  const race = (prepare, ...args) =>
    alternate(
      runs,
      ...[mrjar, jar].map((tool, side) => () => {
        prepare(outputs[side]);
        return measure(tool("--file", outputs[side], ...args));
      }),
    );

  for (const [name, files] of Object.entries(inputs)) {
    const classes = ["--manifest", join(files, "META-INF/MANIFEST.MF"), "-C", files, "."];
    for (const date of [[], ["--date", "2026-01-01T00:00:00Z"]]) {
      const results = race((output) => rmSync(output, { force: true }), "--create", ...date, ...classes);
      const [ours, theirs] = outputs.map((output) => statSync(output).size);
      const how = date.length > 0 ? " with --date" : "";
      yield row(`create ${name}${how}, at ${(ours / theirs).toFixed(3)} of the size`, results);
    }
  }
  saved("notes.txt", "one more entry");
  yield row(
    "update one entry",
    race((output) => copyFileSync(large, output), "--update", "-C", work, "notes.txt"),
  );
}

export const checking = (runs) => printTable(HEADER, checks(runs));
export const writing = (runs) => printTable(HEADER, writes(runs));
