import { appendFileSync, copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, tempFolder, writeFiles } from "../../support/index.js";
import { jdkTool } from "../../support/jdk.js";
import { clockSources, published } from "../../support/recipes.js";
import { CONTAINER_SOURCES } from "./container.js";
import { counter, PROVIDERS } from "./services.js";
import { addPlugins, blocks, machineWithoutNode } from "./setup.js";
import { FLIP, javaHome } from "./started.js";

jest.setTimeout(600_000);

// A home of its own gives this file a daemon of its own, which it can stop.
const home = join(ROOT, "node_modules/.cache/gradle-plugin");
writeFiles(home, {
  "gradle.properties": `org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
org.gradle.configuration-cache=true`,
});
const env = { ...machineWithoutNode(tempFolder(), 17), GRADLE_USER_HOME: home };
const program = process.env.GRADLE_HOME ? join(process.env.GRADLE_HOME, "bin", "gradle") : "gradle";

// The programs of the machine without Node are deleted by then.
afterAll(() => void run(program, ["--stop"], { cwd: home, env: { ...env, PATH: process.env.PATH } }));

function gradle(cwd, ...args) {
  // --continue runs whatever does not wait for the check, so a missing dependency shows.
  const options = ["--continue", "--parallel", "--warning-mode=fail"];
  const { status, stdout, stderr } = run(program, [...args, ...options], { cwd, env });
  expect(stdout + stderr).not.toMatch(/^\s+at \S+\(|deprecated/m);
  return { status, log: stdout + stderr };
}

const [REPOSITORIES, PLUGIN] = blocks("Gradle");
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
repositories { maven { url = rootProject.uri("releases") } }
publishing {
  publications { maven(MavenPublication) { from components.java } }
  repositories { maven { url = rootProject.uri("releases") } }
}
`;
const CALLER =
  "package user; public class Main { public static void main(String[] a) { System.out.print(new demo.Clock().nanos()); } }";

const json = (project, file) => JSON.parse(readFileSync(join(project, file), "utf8"));
const findingsOf = (project, module) =>
  json(project, `${module}/build/reports/mrjar-check/report.json`).jars.flatMap(({ findings }) =>
    findings.map(({ severity, rule }) => `${severity} ${rule}`),
  );
const filesOf = (name) => [`${name}-sources.jar`, `${name}.jar`, `${name}.pom`];

test.each([
  ["Groovy", ""],
  ["Kotlin", ".kts"],
])(
  "in %s, gradle publish uploads all projects or none, and compares each with its last release",
  (_, suffix) => {
    const project = addPlugins(
      tempFolder({
        [`settings.gradle${suffix}`]: `${REPOSITORIES}include("first", "last")`,
        [`build.gradle${suffix}`]: PLUGIN,
        "gradle.properties": "version=1.0",
        "first/build.gradle": MODULE,
        "last/build.gradle": MODULE,
        ...clockSources("first", true),
        ...clockSources("last", false),
      }),
    );
    const releases = () => published(join(project, "releases"));

    expect(gradle(project, "publish")).toEqual({
      status: 1,
      log: expect.stringMatching(/What went wrong.*last-1.0.jar: invalid.*api-changed/s),
    });
    expect(releases()).toEqual([]);

    writeFiles(project, clockSources("last", true));
    expect(gradle(project, "publish")).toEqual({
      status: 0,
      log: expect.stringMatching(/Reusing configuration cache.*:first:mrjarCheck UP-TO-DATE/s),
    });
    const release = [...filesOf("first-1.0"), ...filesOf("last-1.0")];
    expect(releases()).toEqual(release);

    rmSync(join(project, "last/src/main/java11"), { recursive: true });
    expect(gradle(project, "publish", "-Pversion=1.1", "--no-configuration-cache")).toEqual({
      status: 1,
      log: expect.stringContaining("Comparing with last-1.0.jar"),
    });
    expect(releases()).toEqual(release);
    expect([findingsOf(project, "first"), findingsOf(project, "last")]).toEqual([
      [],
      ["error release-regressed"],
    ]);
  },
);

test("the build supplies the class path and the oldest Java; the baseline and the configuration count as inputs", () => {
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}include("compiled", "running", "caller", "target8")`,
      "build.gradle": PLUGIN,
      "compiled/build.gradle": MODULE,
      ...clockSources("compiled", true),
      "running/build.gradle": MODULE,
      "running/src/main/java/demo/Clock.java": "package demo; public class Clock {}",
      "caller/build.gradle": `${MODULE}dependencies { compileOnly project(":compiled"); runtimeOnly project(":running") }`,
      "caller/src/main/java/user/Main.java": CALLER,
      "target8/build.gradle":
        'plugins { id "java" }\njava { sourceCompatibility = 8; targetCompatibility = 8 }',
      "target8/src/main/java/Flip.java":
        "public class Flip { public void flip(java.nio.ByteBuffer buffer) { buffer.flip(); } }",
    }),
  );
  const check = () => gradle(project, "check", "--offline");

  expect(gradle(project, "check").status).toBe(1);
  expect(findingsOf(project, "caller")).toEqual(["error broken-link"]);
  expect(findingsOf(project, "target8")).toEqual(["error jdk-api-unavailable"]);

  expect(gradle(project, "mrjarCheck", "--write-baseline").status).toBe(0);
  expect(json(project, "mrjar-baseline.json").jars.map(({ path }) => path)).toEqual([
    "caller/build/libs/caller.jar",
    "target8/build/libs/target8.jar",
  ]);
  expect(check().status).toBe(0);
  expect(check()).toEqual({ status: 0, log: expect.stringContaining(":caller:mrjarCheck UP-TO-DATE") });

  writeFiles(project, { "compiled/mrjar-check.json": '{ "expectReleases": [17] }' });
  expect(check()).toEqual({ status: 1, log: expect.stringContaining("expectation-unmet") });
  rmSync(join(project, "mrjar-baseline.json"));
  expect(check()).toEqual({ status: 1, log: expect.stringContaining("broken-link") });
  expect(gradle(project, "check", "-Pmrjar.skip").status).toBe(0);
});

test("a war may use what is provided, an ear is an application, and a release may be a GString", () => {
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}include("server", "web", "whole", "for11")`,
      "build.gradle": PLUGIN,
      "server/build.gradle": 'plugins { id "java" }',
      "web/build.gradle": 'plugins { id "war" }\ndependencies { providedCompile project(":server") }',
      "whole/build.gradle": `plugins { id "ear"; id "java" }
        dependencies { deploy files(rootProject.file("web/build/libs/web.war")).builtBy(":web:war") }`,
      ...CONTAINER_SOURCES,
      "for11/build.gradle": `plugins { id "java" }
        def version = 11
        compileJava.options.compilerArgs += ["--release", "\${version}"]`,
      "for11/src/main/java/Empty.java": "class Empty {}",
    }),
  );
  expect(gradle(project, "check").status).toBe(1);
  expect([findingsOf(project, "web"), findingsOf(project, "for11")]).toEqual([[], []]);
  expect(findingsOf(project, "whole")).toEqual([expect.stringMatching(/^error /)]);

  appendFileSync(join(project, "whole/build.gradle"), '\ndependencies { compileOnly project(":server") }');
  expect(gradle(project, "check")).toMatchObject({ status: 0 });
});

test("mainClass, runtime, since and sinceJava reach the check", () => {
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}rootProject.name = "flip"`,
      "src/main/java/Flip.java": FLIP,
    }),
  );
  const check = (setting) => {
    writeFiles(project, {
      "build.gradle": `${PLUGIN}
        apply plugin: "java"
        java { sourceCompatibility = 8; targetCompatibility = 8 }
        mrjarCheck { app = true; mainClass = "Flip"; ${setting} }`,
    });
    return gradle(project, "mrjarCheck");
  };

  expect(check("")).toEqual({
    status: 1,
    log: expect.stringMatching(/Flip\.main.*ByteBuffer|ByteBuffer.*Flip\.main/s),
  });
  expect(check(`runtime = file("${javaHome(17)}")`)).toMatchObject({ status: 0 });
  expect(check("sinceJava = 8")).toMatchObject({ status: 0 });
  copyFileSync(join(project, "build/libs/flip.jar"), join(project, "old.jar"));
  expect(check('since = file("old.jar")')).toMatchObject({ status: 0 });
});

test("a subproject has the settings of the docs from the root", () => {
  const project = addPlugins(
    tempFolder({
      "settings.gradle.kts": `${REPOSITORIES}include("only")`,
      "build.gradle.kts": PLUGIN + blocks("Settings")[1],
      "only/build.gradle": MODULE,
      ...clockSources("only", true),
    }),
  );
  expect(gradle(project, "check")).toEqual({ status: 1, log: expect.stringContaining("expectation-unmet") });
  expect(json(project, "only/build/reports/mrjar-check/report.sarif").runs[0].results).toHaveLength(1);
});

test("a repaired jar runs its Java 11 code, and its task stays up to date", () => {
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}rootProject.name = "app"\ninclude("library")`,
      "library/build.gradle": MODULE,
      ...clockSources("library", true),
      "src/main/java/user/Main.java": CALLER,
      "build.gradle": `${PLUGIN}
        apply plugin: "java"
        dependencies { implementation project(":library") }
        tasks.register("shadowJar", Jar) {
          archiveClassifier = "all"
          manifest.attributes("Main-Class": "user.Main")
          dependsOn configurations.runtimeClasspath
          from sourceSets.main.output, zipTree("library/build/libs/library.jar")
        }
        ${blocks("Repairing a shaded jar")[1]}`,
    }),
  );
  const output = () => run(jdkTool("java", 17), ["-jar", join(project, "build/libs/app-all.jar")]).stdout;

  expect(gradle(project, "shadowJar", "-Pmrjar.skip")).toMatchObject({ status: 0 });
  expect(output()).toBe("8");
  expect(gradle(project, ":check")).toMatchObject({ status: 0 });
  expect(output()).toBe("11");
  expect(gradle(project, ":check").log).toContain(":shadowJar UP-TO-DATE");
});

test("Shadow fails for an overwritten service file, and runs after the printed fix or a repair", () => {
  const application = (name, more = "") => ({
    [`${name}/build.gradle`]: `
      apply plugin: "java"
      apply plugin: "com.gradleup.shadow"
      dependencies { implementation project(":gold"), project(":tin") }
      jar.manifest.attributes("Main-Class": "user.Main")
      ${more}`,
    ...counter(name),
  });
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}include("gold", "tin", "shaded", "repaired")`,
      "gradle.properties": "mrjar.previous=none",
      "build.gradle": `buildscript {
          repositories { mavenCentral() }
          dependencies { classpath "com.gradleup.shadow:shadow-gradle-plugin:9.2.2" }
        }
        ${PLUGIN}`,
      "gold/build.gradle": 'apply plugin: "java"',
      "tin/build.gradle": 'apply plugin: "java"',
      ...PROVIDERS,
      ...application("shaded"),
      ...application("repaired", blocks("Repairing a shaded jar")[1]),
    }),
  );
  const counts = () =>
    ["shaded", "repaired"].map(
      (name) =>
        run(jdkTool("java", 17), ["-jar", join(project, `${name}/build/libs/${name}-all.jar`)]).stdout,
    );

  expect(gradle(project, "check")).toMatchObject({ status: 1 });
  expect([findingsOf(project, "shaded"), findingsOf(project, "repaired")]).toEqual([
    ["error resource-overwritten"],
    [],
  ]);
  expect(counts()).toEqual(["1", "2"]);

  const [{ fix }] = json(project, "shaded/build/reports/mrjar-check/report.json").jars.flatMap(
    ({ findings }) => findings,
  );
  writeFiles(project, application("shaded", /tasks\.shadowJar \{.*\}/.exec(fix)[0]));
  expect(gradle(project, "check")).toMatchObject({ status: 0 });
  expect(counts()).toEqual(["2", "2"]);
});

test("the distribution of an application is checked, and the version to pin comes from the build's own cache", () => {
  const script = (core) => `
    apply plugin: "application"
    repositories { mavenCentral() }
    application.mainClass = "user.Main"
    dependencies {
      implementation "org.springframework:spring-beans:6.1.14"
      implementation("org.springframework:spring-core:${core}!!")
    }`;
  const project = addPlugins(
    tempFolder({
      "settings.gradle": `${REPOSITORIES}include("shop")`,
      "gradle.properties": "mrjar.previous=none",
      "build.gradle": PLUGIN,
      "shop/build.gradle": script("6.0.9"),
      "shop/src/main/java/user/Main.java": `package user; public class Main { public static void main(String[] a) {
        new org.springframework.beans.factory.support.RootBeanDefinition().getConstructorArgumentValues().hashCode();
        new org.springframework.beans.PropertyValue("a", 1).hashCode(); } }`,
    }),
  );
  // No variable leads to the home, and the user's own repositories are out of sight.
  const elsewhere = { ...env, GRADLE_USER_HOME: undefined, HOME: tempFolder() };
  const check = () =>
    run(program, ["-g", home, "check", "installDist", "--continue"], { cwd: project, env: elsewhere }).status;
  const start = () => run(join(project, "shop/build/install/shop/bin/shop"), [], { env });

  expect([check(), start().stderr]).toEqual([1, expect.stringContaining("NoSuchMethodError")]);
  const { jars } = json(project, "shop/build/reports/mrjar-check/report.json");
  expect(jars.find(({ path }) => path.endsWith("shop.zip")).findings).toContainEqual(
    expect.objectContaining({ severity: "error", needs: "org.springframework:spring-core:6.1.14" }),
  );

  writeFiles(project, { "shop/build.gradle": script("6.1.14") });
  expect([check(), start().status]).toEqual([0, 0]);
});
