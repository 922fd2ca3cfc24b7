// What the Maven and Gradle plugins add to a build.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { modulePom, rootPom } from "../jvm/without-node/maven-project.js";
import { addPlugins, blocks, freshLocalRepository } from "../jvm/without-node/setup.js";
import { alternate, measure, median, printTable, seconds, target } from "./measure.js";
import { buildJavaSide, H2, published, work } from "./setup.js";

function project(files) {
  const folder = mkdtempSync(join(work, "project-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return addPlugins(folder);
}

/** Each module publishes a copy of h2 as its jar, so that the rest of the build is short and hides nothing. */
function mavenBuild(names) {
  const attach = `<plugin><groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId>
    <version>3.6.0</version><executions><execution><goals><goal>attach-artifact</goal></goals><configuration>
      <artifacts><artifact><file>${published(H2)}</file><type>jar</type></artifact></artifacts>
    </configuration></execution></executions></plugin>`;
  const body = `<packaging>pom</packaging><properties><maven.compiler.release>11</maven.compiler.release></properties>
    <build><plugins>${attach}</plugins></build>`;
  const modules = Object.assign({}, ...names.map((name) => modulePom(name, body)));
  const command = ["mvn", "--batch-mode", freshLocalRepository(), "verify", "--file"];
  return [blocks("Maven")[1], ""].map((plugins) => [
    ...command,
    project({ "pom.xml": rootPom(names, { plugins }), ...modules }),
  ]);
}

function gradleBuild(names) {
  const module = `plugins { id "java"; id "maven-publish" }
    jar.enabled = false
    compileJava.options.release = 11
    publishing.publications.create("maven", MavenPublication) { artifact file(${JSON.stringify(published(H2))}) }`;
  const [repositories, plugin] = blocks("Gradle");
  return [plugin, ""].map((script) => [
    ...[...GRADLE, "check", "--rerun-tasks", "--configuration-cache", "--project-dir"],
    project({
      "settings.gradle": `${repositories}include(${names.map((name) => `"${name}"`).join(", ")})`,
      "build.gradle": script,
      ...Object.fromEntries(names.map((name) => [`${name}/build.gradle`, module])),
    }),
  ]);
}

const GRADLE = ["gradle", "--gradle-user-home", resolve("node_modules/.cache/gradle-plugin")];

function row(title, budget, [withIt, without], expected) {
  const checked = () => {
    const result = measure(withIt);
    if (result.stdout.match(/h2-2.3.232.jar: (valid|warn)/g)?.length !== expected)
      throw new Error(result.stdout);
    return result;
  };
  const sides = [checked, () => measure(without)];
  // The first build fills the local repository or starts the daemon. A difference needs more rounds than a ratio.
  for (const side of sides) side();
  const [ours, bare] = alternate(2 * budget, ...sides);
  const added = median(ours.map(({ wall }, round) => wall - bare[round].wall));
  return [title, seconds(bare), seconds(ours), `${added.toFixed(2)} s`, target([added, 2, " s"])];
}

function* rows(budget) {
  for (const [tool, build] of Object.entries({ Maven: mavenBuild, Gradle: gradleBuild })) {
    for (const count of [1, 10]) {
      const names = Array.from({ length: count }, (_, index) => `module${index}`);
      yield row(`${tool}, ${count} × h2`, budget, build(names), count);
    }
  }
}

export function plugins(budget) {
  buildJavaSide();
  try {
    printTable(["Build", "Without", "With", "Added", "Target"], rows(budget));
  } finally {
    spawnSync(GRADLE[0], [...GRADLE.slice(1), "--stop"]);
  }
}
