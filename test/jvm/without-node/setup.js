// What the tests and the benchmark of the plugins and the executable jar share.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { jdkTool } from "../../support/jdk.js";

/** A result of `npm run build:jvm`. Tests and the benchmark run in the root of the checkout. */
export function built(name) {
  const path = resolve("build", name);
  if (!existsSync(path)) throw new Error(`this needs ${path}: run npm run build:jvm`);
  return path;
}

/** The code blocks under a heading of docs/plugins.md. */
export function blocks(heading) {
  const section = readFileSync("docs/plugins.md", "utf8")
    .split(/^## /m)
    .find((part) => part.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, text]) => text);
}

/** The environment of a machine with this JDK and no Node, whose programs and cache lie in `folder`. */
export function machineWithoutNode(folder, release) {
  const bin = join(folder, "bin");
  mkdirSync(bin);
  const linked = new Set(["node", "nodejs", "npm", "npx", "mrjar", "mrjar-check"]);
  for (const directory of process.env.PATH.split(delimiter).filter(existsSync)) {
    for (const name of readdirSync(directory).filter((program) => !linked.has(program))) {
      symlinkSync(resolve(directory, name), join(bin, name));
      linked.add(name);
    }
  }
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|MRJAR_|GITHUB_|FORCE_COLOR)/i.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    PATH: bin,
    JAVA_HOME: dirname(dirname(jdkTool("java", release))),
    MRJAR_CACHE: join(folder, "cache"),
    MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ""} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC`,
  };
}

/** Gives a project the plugins, where the docs put them. */
export function addPlugins(project) {
  mkdirSync(join(project, "tools"));
  symlinkSync(built("maven"), join(project, "tools/maven"));
  return project;
}

/**
 * The option for a local repository that is not the user's, where old copies of the plugin would linger. It keeps the
 * downloads of earlier runs, and forgets the plugin and the projects under test.
 */
export function freshLocalRepository() {
  const repository = resolve("node_modules/.cache/maven");
  for (const group of ["org/mrjarcheck", "test/mrjar"])
    rmSync(join(repository, group), { recursive: true, force: true });
  return `-Dmaven.repo.local=${repository}`;
}
