import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { multiReleaseJar, run, versioned, writeFiles } from "../../support/index.js";
import { jdkTool } from "../../support/jdk.js";
import { seededRandom } from "../../support/random.js";
import { mutate, randomProgram } from "./program.js";
import { sources } from "./source.js";

export const RELEASES = [8, 11, 17];

export function mustRun(program, args, cwd) {
  const { status, stdout, stderr } = run(program, args, { cwd });
  if (status !== 0) throw new Error(`${program} failed in ${cwd}:\n${stderr.slice(0, 3000)}`);
  return stdout;
}

/** Makes a program for each seed, changes it for each later release, and compiles every release whole into `out<release>`. */
export function compileCases(folder, seeds) {
  const cases = seeds.map((seed) => {
    const random = seededRandom(seed);
    const layers = [{ types: randomProgram(random), steps: [] }];
    for (const release of RELEASES.slice(1)) layers.push(mutate(random, layers.at(-1).types, release));
    return { root: `case${seed}`, random, layers };
  });
  RELEASES.forEach((release, layer) => {
    const files = Object.assign({}, ...cases.map(({ root, layers }) => sources(layers[layer].types, root)));
    writeFiles(join(folder, `src${release}`), { ...files, list: Object.keys(files).join("\n") });
    mustRun(
      jdkTool("javac"),
      [
        "-J-XX:TieredStopAtLevel=1",
        "-J-XX:+UseSerialGC",
        "--release",
        `${release}`,
        "-nowarn",
        "-proc:none",
        "-d",
        `../out${release}`,
        "@list",
      ],
      join(folder, `src${release}`),
    );
  });
  return cases;
}

/** Builds `<root>.jar` in `folder` for each seed, with each release packed only in part. */
export function buildCases(folder, seeds) {
  return compileCases(folder, seeds).map((one) => {
    const bytes = multiReleaseJar(
      Object.assign({}, ...RELEASES.map((release, layer) => pack(folder, one, release, layer))),
    );
    writeFileSync(join(folder, `${one.root}.jar`), bytes);
    const client = `${one.root}/client/Client.class`;
    writeFiles(join(folder, "clients"), { [client]: readFileSync(join(folder, "out8", client)) });
    return { root: one.root, bytes, steps: one.layers.flatMap(({ steps }) => steps) };
  });
}

export const topLevel = (path) => /(\w+)[\w$]*\.class$/.exec(path)[1];

/** The paths of a program's classes, without its client. */
export function classesOf(out, root) {
  return ["p", "q"].flatMap((name) =>
    readdirSync(join(out, root, name))
      .sort()
      .map((file) => `${root}/${name}/${file}`),
  );
}

/** A layer mostly has the changed classes and some of the others. Now and then it is whole, or loses a nested class. */
function pack(folder, { root, random, layers }, release, layer) {
  const out = join(folder, `out${release}`);
  const paths = classesOf(out, root);
  const changed = layers[layer].steps.map(({ name }) => name);
  // A class that no layer has could come from another jar, so no rule may judge it.
  const isAdded = (name) => name.startsWith(`N${release}x`);
  const share = release === 8 ? 1 : random.pick([0, 0, 0.3, 0.6, 1]);
  const packed = new Set(
    [...new Set(paths.map(topLevel))].filter(
      (name) => isAdded(name) || random.chance(share) || (changed.includes(name) && random.chance(0.9)),
    ),
  );
  const kept = paths.filter(
    (path) => packed.has(topLevel(path)) && !(release > 8 && path.includes("$") && random.chance(0.08)),
  );
  return Object.fromEntries(
    kept.map((path) => [release === 8 ? path : versioned(release, path), readFileSync(join(out, path))]),
  );
}

/** What a JVM throws, as `{ root, release, name, door, error }`. */
export function linkageErrors(folder, cases) {
  writeFileSync(join(folder, "roots"), cases.map(({ root }) => root).join("\n"));
  mustRun(jdkTool("javac"), ["-d", "oracle", join(__dirname, "Oracle.java")], folder);
  return RELEASES.flatMap((release) => {
    const options = [`-Djdk.util.jar.version=${release}`, "-XX:TieredStopAtLevel=1", "-cp", "oracle"];
    const lines = mustRun(jdkTool("java"), [...options, "Oracle", "clients", "roots"], folder)
      .split("\n")
      .filter(Boolean);
    return lines
      .map((line) => line.split("\t"))
      .map(([root, name, door, error]) => ({ root, release, name, door, error }));
  });
}
