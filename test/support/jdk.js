import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The Javas that the tests ask. */
export const JAVAS = [8, 11, 17, 21, 25];

const FOLDERS = ["/usr/lib/jvm", "/Library/Java/JavaVirtualMachines"];

/** The home of a JDK: `JAVA<N>_HOME`, `JAVA_HOME` if it is that release, or one installed in a usual place. */
export function findJdk(release) {
  const installed = FOLDERS.filter(existsSync).flatMap((folder) =>
    readdirSync(folder).flatMap((name) => [join(folder, name), join(folder, name, "Contents/Home")]),
  );
  const version = new RegExp(`^JAVA_VERSION="(1\\.)?${release}\\b`, "m");
  const matches = (home) =>
    home && existsSync(join(home, "release")) && version.test(readFileSync(join(home, "release"), "utf8"));
  return process.env[`JAVA${release}_HOME`] || [process.env.JAVA_HOME, ...installed].find(matches);
}

/** The path of a JDK's tool, such as `javac`. */
export function jdkTool(name, release = 25) {
  const home = findJdk(release);
  if (!home) throw new Error(`this needs a JDK ${release}: install one, or set JAVA${release}_HOME`);
  return join(home, "bin", name);
}
