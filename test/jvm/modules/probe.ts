import { join } from "node:path";
import { run, tempFolder, writeFiles } from "../../support/index.js";
import { JAVAS, jdkTool } from "../../support/jdk.js";

const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

export function java(release, args, cwd) {
  return run(jdkTool("java", release), [...QUICK_START, ...args], { cwd });
}

let compiled;

/** `--release 8` would hide the module API, which the probe uses only where it exists. */
function probeClasses() {
  if (compiled === undefined) {
    compiled = tempFolder();
    const sources = ["Probe.java", "ModulePlace.java"].map((name) => join(__dirname, name));
    const options = [...QUICK_START.map((flag) => `-J${flag}`), "-source", "8", "-target", "8"];
    const { status, stderr } = run(jdkTool("javac", 11), [...options, "-d", compiled, ...sources]);
    if (status !== 0) throw new Error(stderr);
  }
  return compiled;
}

/**
 * Runs the `steps` of each `{ name, bytes, steps }` on the class path and the module path of every Java. For each case
 * it gives a list of `{ java, path, step, outcome, detail }`, as Probe.java describes them.
 */
export function probe(cases, folder = tempFolder()) {
  writeFiles(folder, {
    ...Object.fromEntries(cases.map(({ name, bytes }) => [`${name}.jar`, bytes])),
    list: cases.map(({ name, steps }) => [`${name}.jar`, ...steps].join("\t")).join("\n"),
  });
  const results = new Map(cases.map(({ name }) => [`${name}.jar`, []]));
  for (const release of JAVAS) {
    const modules = release === 8 ? [] : ["--add-modules", "ALL-SYSTEM"];
    const { status, stdout, stderr } = java(
      release,
      [...modules, "-cp", probeClasses(), "Probe", "list"],
      folder,
    );
    if (status !== 0) throw new Error(`the probe failed on Java ${release}:\n${stderr}`);
    for (const line of stdout.split("\n").filter(Boolean)) {
      const [jar, path, step, outcome, detail] = line.split("\t");
      results.get(jar).push({ java: release, path, step, outcome, detail });
    }
  }
  return [...results.values()];
}

export function affects({ javas }, release) {
  return javas?.some(({ from, to = Infinity }) => from <= release && release <= to) ?? false;
}
