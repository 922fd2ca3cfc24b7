import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { commandPath, ROOT, tempFolder } from "./commands.js";
import { jdkTool } from "./jdk.js";

/** The one code block in that language under a heading of docs/prepublish.md. */
export function recipe(heading, language) {
  const page = readFileSync(join(ROOT, "docs/prepublish.md"), "utf8");
  const section = page.split(/^## /m).find((part) => part.startsWith(`${heading}\n`));
  const blocks = [...section.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))];
  expect(blocks).toHaveLength(1);
  return blocks[0][1];
}

/** The environment of a machine that has mrjar-check installed. */
export function withCommandInstalled() {
  const bin = tempFolder();
  const script = `#!/bin/sh\nexec "${process.execPath}" "${commandPath("mrjar-check")}" "$@"\n`;
  writeFileSync(join(bin, "mrjar-check"), script, { mode: 0o755 });
  return { ...withoutNpmVariables(), PATH: bin + delimiter + process.env.PATH };
}

/** The environment without what `npm test` and a CI server hand down. */
export function withoutNpmVariables() {
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|GITHUB_WORKSPACE$)/i.test(name)),
  );
}

export function buildEnvironment() {
  return {
    ...withCommandInstalled(),
    MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ""} -XX:TieredStopAtLevel=1`,
    JAVA_HOME: dirname(dirname(jdkTool("java"))),
  };
}

/** The sources of a module with one class, whose Java 11 copy lacks a method unless it is `sound`. */
export function clockSources(module, sound) {
  const clock = (body) => `package demo; public class Clock { ${body} }`;
  return {
    [`${module}/src/main/java/demo/Clock.java`]: clock("public long nanos() { return 8; }"),
    [`${module}/src/main/java11/demo/Clock.java`]: clock(sound ? "public long nanos() { return 11; }" : ""),
  };
}

/** The names of the jars and poms in a Maven repository on disk. */
export function published(repository) {
  const files = existsSync(repository) ? readdirSync(repository, { recursive: true }) : [];
  return files
    .filter((file) => /\.(jar|pom)$/.test(file))
    .map((file) => basename(file))
    .sort();
}
