import { existsSync } from "node:fs";
import { join } from "node:path";
import { run, tempFolder, writeFiles } from "../support/index.js";
import { buildEnvironment, clockSources, published, recipe } from "../support/recipes.js";

const MINUTES = 60_000;

const plugin = (name, version, body = "") =>
  `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version>${body}</plugin>`;

const JAVA_11 = `<executions><execution><id>java11</id><goals><goal>compile</goal></goals><configuration>
  <release>11</release><multiReleaseOutput>true</multiReleaseOutput>
  <compileSourceRoots><root>\${project.basedir}/src/main/java11</root></compileSourceRoots>
</configuration></execution></executions>`;

const FLAG = `<configuration><archive><manifestEntries>
  <Multi-Release>\${flag}</Multi-Release>
</manifestEntries></archive></configuration>`;

function rootPom(body) {
  return `<project><modelVersion>4.0.0</modelVersion>
    <groupId>test.mrjar</groupId><artifactId>root</artifactId><version>1.0</version>${body}
    <properties>
      <flag>true</flag><maven.compiler.release>8</maven.compiler.release>
      <maven.install.skip>true</maven.install.skip><maven.test.skip>true</maven.test.skip>
    </properties>
    <build>
      <pluginManagement><plugins>
        ${plugin("resources", "3.3.1")}${plugin("surefire", "3.5.2")}${plugin("install", "3.1.4")}
        ${plugin("compiler", "3.14.1", JAVA_11)}${plugin("jar", "3.4.2", FLAG)}
      </plugins></pluginManagement>
      <plugins>${recipe("Maven", "xml")}</plugins>
    </build>
  </project>`;
}

const modulePom = (name) => `<project><modelVersion>4.0.0</modelVersion>
  <parent><groupId>test.mrjar</groupId><artifactId>root</artifactId><version>1.0</version></parent>
  <artifactId>${name}</artifactId></project>`;

function deploy(cwd, ...options) {
  const repository = tempFolder();
  const args = [
    "--batch-mode",
    "deploy",
    `-DaltDeploymentRepository=local::file://${repository}`,
    ...options,
  ];
  const { status, stdout, stderr } = run("mvn", args, { cwd, env: buildEnvironment() });
  return { status, log: stdout + stderr, published: published(repository) };
}

test(
  "mvn deploy stops on a jar that lost its flag, and publishes the sound one",
  () => {
    const project = tempFolder({ "pom.xml": rootPom(""), ...clockSources(".", true) });

    expect(deploy(project, "-Dflag=false", "-Dmaven.jar.detectMultiReleaseJar=false")).toEqual({
      status: 1,
      log: expect.stringContaining("error multi-release-missing"),
      published: [],
    });
    expect(deploy(project, "-Dmaven.jar.forceCreation")).toEqual({
      status: 0,
      log: expect.stringContaining("target/root-1.0.jar: valid"),
      published: ["root-1.0.jar", "root-1.0.pom"],
    });
  },
  5 * MINUTES,
);

test(
  "a fault in the last module of a reactor holds back the parent and the first module too",
  () => {
    const project = tempFolder({
      "pom.xml": rootPom(
        "<packaging>pom</packaging><modules><module>first</module><module>last</module></modules>",
      ),
      "mrjar-check.json": '{ "expectReleases": [11] }',
      "first/pom.xml": modulePom("first"),
      "last/pom.xml": modulePom("last"),
      ...clockSources("first", true),
      ...clockSources("last", false),
    });

    expect(deploy(project)).toEqual({
      status: 1,
      log: expect.stringMatching(/first-1.0.jar: valid.*last-1.0.jar: invalid.*error api-changed/s),
      published: [],
    });

    // The faulty jar is still there while the parent is verified.
    expect(existsSync(join(project, "last/target/last-1.0.jar"))).toBe(true);
    writeFiles(project, clockSources("last", true));
    expect(deploy(project)).toMatchObject({
      status: 0,
      published: ["first-1.0.jar", "first-1.0.pom", "last-1.0.jar", "last-1.0.pom", "root-1.0.pom"],
    });
  },
  5 * MINUTES,
);
