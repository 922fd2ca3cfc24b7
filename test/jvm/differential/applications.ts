import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { plainJar, writeFiles } from "../../support/index.js";
import { jdkTool } from "../../support/jdk.js";
import { classesOf, compileCases, mustRun, RELEASES, topLevel } from "./cases.js";

const LIBRARIES = ["a", "b", "c"];

/**
 * Splits each program over an application and three libraries. The three releases of the program serve as three versions,
 * and each jar is taken from one of them. Now and then a second version of a library is on the class path too.
 */
export function buildApplications(folder, seeds) {
  return compileCases(folder, seeds).map(({ root, random, layers }) => {
    const homes = new Map(layers.at(-1).types.map(({ name }) => [name, random.pick(LIBRARIES)]));
    const jarOf = (library, release, more = []) => {
      const out = join(folder, `out${release}`);
      const paths = [
        ...classesOf(out, root).filter((path) => (homes.get(topLevel(path)) ?? "app") === library),
        ...more,
      ];
      const bytes = plainJar(Object.fromEntries(paths.map((path) => [path, readFileSync(join(out, path))])));
      return [`${root}/${library}-${release}.jar`, bytes];
    };
    const libraries = [...LIBRARIES, ...(random.chance(0.15) ? [random.pick(LIBRARIES)] : [])];
    const jars = Object.fromEntries([
      jarOf("app", random.pick(RELEASES), [`${root}/client/Client.class`]),
      ...libraries.map((library) => jarOf(library, random.pick(RELEASES))),
    ]);
    writeFiles(folder, jars);
    return { root, jars: Object.keys(jars), steps: layers.flatMap(({ steps }) => steps) };
  });
}

/** What a JVM throws, as `{ root, error }`. */
export function applicationErrors(folder, applications) {
  writeFileSync(
    join(folder, "applications"),
    applications.map(({ root, jars }) => [root, ...jars].join(" ")).join("\n"),
  );
  const options = ["-XX:TieredStopAtLevel=1", join(__dirname, "AppOracle.java"), "applications"];
  const lines = mustRun(jdkTool("java"), options, folder).split("\n").filter(Boolean);
  return lines.map((line) => line.split("\t")).map(([root, error]) => ({ root, error }));
}
