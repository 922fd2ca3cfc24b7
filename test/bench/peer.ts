import { copyFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { built } from "../jvm/without-node/setup.js";
import { jdkTool } from "../support/jdk.js";
import { shadedJar } from "./maven.js";
import { alternate, beside, besideHeader, measure, printTable } from "./measure.js";
import { buildJavaSide, check, H2, jar, kept, KOTLIN, mrjar, published, saved, work } from "./setup.js";

/** These show whether a gain holds beyond the inputs that it was found on, so do not profile them. */
const UNTUNED = {
  "lucene-core (not tuned on)": "org.apache.lucene:lucene-core:9.12.1",
  "hazelcast (not tuned on)": "com.hazelcast:hazelcast:5.5.0",
};

function besideValidate(name, budget, command, path, ratio) {
  const sides = [command(path), jar("--validate", "--file", path)].map((side) => () => measure(side, [0, 1]));
  return beside(name, alternate(budget, ...sides), { ratio });
}

function* checks(budget) {
  const row = (name, path, most) => besideValidate(`check ${name}`, budget, check, path, most);
  yield row("h2", published(H2), 0.25);
  yield row("kotlin-compiler-embeddable", published(KOTLIN), 0.25);
  yield row("bcprov", published("org.bouncycastle:bcprov-jdk18on:1.81"), 0.5);
  yield row("a shaded jar", shadedJar(), 0.4);
  for (const [name, coordinates] of Object.entries(UNTUNED)) yield row(name, published(coordinates), 0.25);
}

function* checksWithoutNode(budget) {
  const command = (path) => [jdkTool("java"), "-jar", built("mrjar-check.jar"), "--no-config", path];
  measure(command("--version")); // unpacks the engine
  for (const [name, coordinates] of Object.entries({ h2: H2, ...UNTUNED }))
    yield besideValidate(`\`java -jar\` on ${name}`, budget, command, published(coordinates), 0.6);
}

const filesOf = (...jars) =>
  kept(jars.map((coordinates) => coordinates.split(":").slice(1).join("-")).join("+"), (folder) => {
    for (const one of jars) measure(mrjar("--extract", "--file", published(one), "--dir", folder));
  });

function* writes(budget) {
  const outputs = ["ours.jar", "theirs.jar"].map((name) => join(work, name));
  // Every rule runs, but the findings in other people's files must not keep the jar from being written.
  const config = saved("writing.json", JSON.stringify({ ignore: [{ jar: "**", reason: "benchmark" }] }));
  const lenient = (...args) => mrjar("--config", config, ...args);
  const race = (prepare, ...args) =>
    alternate(
      budget,
      ...[lenient, jar].map((tool, side) => () => {
        prepare(outputs[side]);
        return measure(tool("--file", outputs[side], ...args));
      }),
    );
  const create = (name, files, most, ...options) => {
    const classes = ["--manifest", join(files, "META-INF/MANIFEST.MF"), "-C", files, "."];
    const results = race((output) => rmSync(output, { force: true }), "--create", ...options, ...classes);
    const [ours, theirs] = outputs.map((output) => statSync(output).size);
    return beside(`create ${name}, at ${(ours / theirs).toFixed(3)} of the size`, results, most);
  };

  const small = filesOf("com.google.guava:guava:33.4.0-jre", H2);
  yield create("Guava and h2", small, { ratio: 0.9 });
  for (const [name, coordinates] of Object.entries(UNTUNED))
    yield create(name, filesOf(coordinates), { ratio: 0.9 });
  yield create("the Kotlin compiler", filesOf(KOTLIN));
  yield create("Guava and h2 with --date", small, {}, "--date", "2026-01-01T00:00:00Z");
  saved("notes.txt", "one more entry");
  const copy = (output) => copyFileSync(published(KOTLIN), output);
  yield beside("update one entry", race(copy, "--update", "-C", work, "notes.txt"));
}

export const checking = (budget) => printTable(besideHeader("JDK"), checks(budget));
export const writing = (budget) => printTable(besideHeader("JDK"), writes(budget));

export function executable(budget) {
  buildJavaSide();
  printTable(besideHeader("JDK"), checksWithoutNode(budget));
}
