import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/index.js";
import { built } from "./setup.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const JARS = [".jar", "-sources.jar", "-javadoc.jar"];

test.each([
  ["mrjar-check-launcher", JARS],
  ["mrjar-check-maven-plugin", JARS],
  ["mrjar-check-gradle-plugin", JARS],
  ["org.mrjarcheck.gradle.plugin", []],
])("%s has the files and the pom that Maven Central asks for", (name, jars) => {
  const stem = join(built("maven"), "org/mrjarcheck", name, version, `${name}-${version}`);
  const files = [".pom", ...jars].flatMap((end) => [end, `${end}.sha1`, `${end}.md5`]);
  expect(files.filter((end) => !existsSync(stem + end))).toEqual([]);

  const pom = readFileSync(`${stem}.pom`, "utf8");
  const elements = ["name", "description", "url", "licenses", "developers", "scm"];
  expect(elements.filter((element) => !new RegExp(`^  <${element}\\b`, "m").test(pom))).toEqual([]);
  expect(pom).not.toMatch(/\$\{|<parent>/);
});
