import { join } from "node:path";
import { ROOT, run, tempFolder, writeFiles } from "../support/index.js";
import { buildEnvironment, clockSources, published, recipe } from "../support/recipes.js";

const MINUTES = 60_000;

// A home of its own gives this file a daemon of its own, which it can stop.
const home = join(ROOT, "node_modules/.cache/gradle");
writeFiles(home, {
  "gradle.properties": "org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
});
const env = { ...buildEnvironment(), GRADLE_USER_HOME: home };

function gradle(cwd, ...args) {
  const { GRADLE_HOME } = process.env;
  try {
    return run(GRADLE_HOME ? join(GRADLE_HOME, "bin", "gradle") : "gradle", args, { cwd, env });
  } catch (cause) {
    throw new Error("this needs Gradle 9.1 or later: put it on the PATH, or set GRADLE_HOME", { cause });
  }
}

afterAll(() => void gradle(home, "--stop"));

const MODULE = `
plugins { id "java-library"; id "maven-publish" }
group = "test.mrjar"
sourceSets { java11 { java.srcDirs = ["src/main/java11"] } }
compileJava.options.release = 8
compileJava11Java.options.release = 11
java { withSourcesJar() }
jar {
  into("META-INF/versions/11") { from sourceSets.java11.output }
  manifest.attributes("Multi-Release": "true")
}
publishing {
  publications { maven(MavenPublication) { from components.java } }
  repositories { maven { url = uri(property("repository")) } }
}`;

function publish(cwd) {
  const repository = tempFolder();
  // --continue runs whatever does not wait for the check, so a missing dependency shows.
  const options = ["--offline", "--continue", "--configuration-cache", `-Prepository=${repository}`];
  const { status, stdout, stderr } = gradle(cwd, "publish", ...options);
  return { status, log: stdout + stderr, published: published(repository) };
}

const filesOf = (name) => [`${name}-sources.jar`, `${name}.jar`, `${name}.pom`];

test.each([
  ["groovy", "build.gradle"],
  ["kotlin", "build.gradle.kts"],
])(
  "with the %s recipe, a fault in one subproject holds back all of them",
  (language, script) => {
    const project = tempFolder({
      "settings.gradle": 'include "first", "last"',
      "gradle.properties": "version=1.0",
      [script]: recipe("Gradle", language),
      "first/build.gradle": MODULE,
      "last/build.gradle": MODULE,
      ...clockSources("first", true),
      ...clockSources("last", false),
    });

    expect(publish(project)).toEqual({
      status: 1,
      log: expect.stringMatching(/first-1.0.jar: valid.*last-1.0.jar: invalid.*error api-changed/s),
      published: [],
    });

    writeFiles(project, { "gradle.properties": "version=1.1", ...clockSources("last", true) });
    expect(publish(project)).toEqual({
      status: 0,
      log: expect.stringContaining("left out last/build/libs/last-1.0.jar"),
      published: [...filesOf("first-1.1"), ...filesOf("last-1.1")],
    });
  },
  5 * MINUTES,
);

test(
  "the recipe also fits a project without subprojects",
  () => {
    const project = tempFolder({
      "settings.gradle": 'rootProject.name = "only"',
      "build.gradle": `${MODULE}\nversion = "1.0"\n${recipe("Gradle", "groovy")}`,
      ...clockSources(".", false),
    });
    expect(publish(project)).toEqual({
      status: 1,
      log: expect.stringContaining("error api-changed"),
      published: [],
    });

    writeFiles(project, clockSources(".", true));
    expect(publish(project)).toMatchObject({ status: 0, published: filesOf("only-1.0") });
  },
  5 * MINUTES,
);
