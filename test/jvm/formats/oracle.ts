import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run, tempFolder, writeFiles } from "../../support/commands.js";
import { JAVAS, jdkTool } from "../../support/jdk.js";
import { SEEDS } from "./classes.js";

const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

function succeed(program, args, options) {
  // A JVM can loop for ever on some damaged zips.
  const { status, stdout, stderr } = run(program, args, { timeout: 600_000, ...options });
  if (status !== 0) throw new Error(`${program} failed: ${stdout.slice(-2000)}${stderr}`);
  return stdout;
}

function compile(file, ...options) {
  const folder = tempFolder();
  const quickStart = QUICK_START.map((option) => `-J${option}`);
  succeed(jdkTool("javac"), [...quickStart, ...options, "-d", folder, join(__dirname, file)]);
  return folder;
}

export function compileSeeds() {
  const folder = compile("Seeds.java", "--release", "17", "-g", "-parameters");
  return Object.fromEntries(
    Object.keys(SEEDS).map((name) => [name, readFileSync(join(folder, `demo/${name}.class`))]),
  );
}

let oracle;

/**
 * What each Java makes of each `{ bytes, load }`, in one run of Oracle.java for all jars: for each jar, a map from the Java to
 * `{ list, manifest, read, stream, load }`. Each of those has a `value`, or `throws` and a `message`.
 */
export function askJvms(jars, folder = tempFolder()) {
  oracle ??= compile("Oracle.java", "--release", "8", "-Xlint:-options");
  writeFiles(folder, Object.fromEntries(jars.map(({ bytes }, index) => [`${index}.jar`, bytes])));
  const input = jars.map(({ load }, index) => `${index}.jar\t${load}\n`).join("");
  const answers = JAVAS.map((java) =>
    succeed(jdkTool("java", java), [...QUICK_START, "-cp", oracle, "Oracle"], { cwd: folder, input }).split(
      "\n",
    ),
  );
  return jars.map((_, index) => new Map(JAVAS.map((java, at) => [java, JSON.parse(answers[at][index])])));
}
