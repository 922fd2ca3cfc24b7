import { utimesSync } from "node:fs";
import { join, relative } from "node:path";
import { findPublication } from "../../src/prepublish/index.js";
import { tempFolder } from "../support/index.js";

const pom = (body = "") =>
  `<?xml version="1.0"?>\n<project xmlns="http://maven.apache.org/POM/4.0.0">${body}</project>`;
const modules = (...names) =>
  `<modules>${names.map((name) => `<module>${name}</module>`).join("")}</modules>`;
const POM_ONLY = "<packaging>pom</packaging>";

const project = (files, jars) =>
  tempFolder({ ...files, ...Object.fromEntries(jars.map((jar) => [jar, ""])) });
const jarsIn = (folder, recursive = true) =>
  findPublication(folder, recursive).jars.map((jar) => relative(folder, jar));

/** Of a project that has all these files, exactly the `found` ones are found. */
function expectFound(files, found, others = []) {
  expect(jarsIn(project(files, [...others, ...found]))).toEqual(found);
}

describe("Maven", () => {
  test("leaves out by-products and copies of dependencies", () => {
    const byProducts = [
      "a-1-sources.jar",
      "a-1-test-sources.jar",
      "a-1-javadoc.jar",
      "original-a-1.jar",
      "a-1.jar.original",
    ];
    const copies = [
      "dependency/x.jar",
      "lib/x.jar",
      "a-1/WEB-INF/lib/x.jar",
      "test-classes/x.jar",
      "../lib/x.jar",
    ];
    expectFound(
      { "pom.xml": pom() },
      ["target/a-1-all.jar", "target/a-1.ear", "target/a-1.jar", "target/a-1.war"],
      [...byProducts, ...copies].map((name) => `target/${name}`),
    );
  });

  test("follows modules, however they are named", () => {
    const listed = modules("\n a \n", "group\\b/other.xml", "<![CDATA[c]]>", "r&amp;d", "${more}", ".");
    const files = {
      "pom.xml": pom(`${POM_ONLY}<!-- ${modules("old")} -->${listed}<properties><more>e</more></properties>
        <profiles><profile>${modules("p", "absent")}</profile></profiles>
        <build><plugins><plugin><configuration a="x>y">${modules("java.base")}<skip/></configuration></plugin></plugins></build>`),
      "a/pom.xml": Buffer.from(`\ufeff${pom(POM_ONLY + modules("../deep"))}`, "utf16le"),
      "group/b/other.xml": pom(),
      ...Object.fromEntries(["deep", "c", "r&d", "e", "p", "old"].map((name) => [`${name}/pom.xml`, pom()])),
    };
    const found = ["deep", "group/b", "c", "r&d", "e", "p"].map((name) => `${name}/target/x.jar`);
    expectFound(files, found, ["old/target/x.jar"]);
  });

  test("finds the modules of a parent that lists none", () => {
    expectFound({ "pom.xml": pom(POM_ONLY), "a/pom.xml": pom() }, ["a/target/a.jar"], ["b/target/b.jar"]);
  });

  test("inherits the output folder and the version", () => {
    const files = {
      "pom.xml":
        pom(`<artifactId>p</artifactId>${POM_ONLY}${modules("a")}<properties><revision>2.0</revision></properties>
        <build><directory>\${project.basedir}/out</directory></build>`),
      "a/pom.xml": pom("<parent><artifactId>p</artifactId><version>${revision}</version></parent>"),
    };
    expectFound(files, ["a/out/a-2.0.jar"], ["a/target/a-2.0.jar", "a/out/a-1.0.jar"]);
  });

  test("leaves out other versions, and names them", () => {
    const stale = ["a-0.9.jar", "a-1.0-SNAPSHOT.jar", "a-1.0-rc1.jar", "a-1.0.1.jar", "a-0.9-all.jar"].map(
      (name) => `target/${name}`,
    );
    const current = ["a-1.0-11.jar", "a-1.0-all.jar", "a-1.0-dev.jar", "a-1.0.jar", "a.jar", "b-0.9.jar"].map(
      (name) => `target/${name}`,
    );
    const folder = project({ "pom.xml": pom("<version>1.0</version>") }, [...stale, ...current]);
    expect(jarsIn(folder)).toEqual(current);
    expect(findPublication(folder, true).account).toContain(
      `left out ${folder}/target/a-0.9.jar, which is of another version`,
    );
  });

  test.each(["<?m2e a > b?>1", "<!-- 2 -->1", "<![CDATA[1]]>", "&#49;"])(
    "reads the version %s",
    (version) => {
      const files = { "pom.xml": pom(`<name>S&oslash;ren</name><version>${version}</version>`) };
      expectFound(files, ["target/a-1.jar"], ["target/a-0.9.jar"]);
    },
  );

  test("an artifact's own name may start with original-", () => {
    const shaded = "target/original-original-sin-1.jar";
    expectFound({ "pom.xml": pom("<version>1</version>") }, ["target/original-sin-1.jar"], [shaded]);
  });

  test("a classifier is not taken for an old version", () => {
    const plugin = "<plugin><configuration><classifier>beta2</classifier></configuration></plugin>";
    expectFound(
      { "pom.xml": pom(`<version>1.0</version><build><plugins>${plugin}</plugins></build>`) },
      ["target/a-1.0-beta2.jar", "target/a-1.0-m2.jar", "target/a-1.0.jar"],
      ["target/a-1.0-M2.jar", "target/a-1.0-beta1.jar"],
    );
  });

  test("takes the version that the last build wrote down", () => {
    const files = {
      "pom.xml": pom("<version>${revision}</version>"),
      "target/maven-archiver/pom.properties": "version=2\r\n",
    };
    expectFound(files, ["target/a-2.jar"], ["target/a-1.jar"]);
  });

  test("a parent on its own has nothing to publish, and a module that was not built is a fault", () => {
    const folder = project(
      { "pom.xml": pom(POM_ONLY + modules("a", "b")), "a/pom.xml": pom(), "b/pom.xml": pom() },
      ["a/target/a.jar"],
    );
    expect(findPublication(folder, false)).toEqual({
      jars: [],
      testJars: [],
      account: [expect.stringContaining("a pom and no jar")],
    });
    expect(findPublication(join(folder, "b"), false).lack).toContain("run mvn package first");
    expect(findPublication(folder, true).account).toContain(`${folder}/b/target holds no jar`);
  });

  test.each([
    [pom(modules("gone")), "gone/pom.xml: no such file or directory"],
    ["<project><modules>", "is not well-formed XML: Missing end tag for element modules (line 1, column 19)"],
    ["<project><a></b></project>", "Missing end tag for element a"],
    [pom("<build><directory>${out}</directory></build>"), "cannot tell where ${out} is"],
  ])("refuses %s", (text, message) => {
    expect(() => jarsIn(project({ "pom.xml": text }, ["target/a.jar"]))).toThrow(message);
  });
});

describe("Gradle", () => {
  test("finds every subproject, and no other build", () => {
    const files = {
      "settings.gradle.kts": 'includeBuild("logic")\ninclude(":a", ":src:b", ":own")',
      "logic/settings.gradle": "",
      "own/settings.gradle": "",
    };
    const libs = (folders) => folders.map((folder) => `${folder}build/libs/x.jar`);
    expectFound(files, libs(["", "a/", "group/c/", "own/", "src/b/"]), [
      ...libs(["buildSrc/", "logic/", "node_modules/m/", ".gradle/", "build/tmp/", "a/src/test/fixture/"]),
      "gradle/wrapper/gradle-wrapper.jar",
      "build/libs/x-sources.jar",
    ]);
  });

  test.each([
    { "build.gradle": "version = '1.1'\r\n" },
    { "build.gradle.kts": 'allprojects {\n  version = "1.1" // next\n}' },
    { "build.gradle": "", "gradle.properties": "version=1.1" },
    { "build.gradle": "", "build/publications/maven/pom-default.xml": pom("<version>1.1</version>") },
    {
      "build.gradle": "version = '1.1'",
      "build/publications/maven/pom-default.xml": pom("<version>1.0</version>"),
    },
  ])("knows the version from %j", (files) =>
    expectFound(files, ["build/libs/a-1.1.jar"], ["build/libs/a-1.0.jar"]),
  );

  test("a declared classifier is not taken for an old version", () => {
    expectFound(
      { "build.gradle": "version = '1.0'\nshadowJar { archiveClassifier.set('rc4') }" },
      ["build/libs/a-1.0-rc4.jar", "build/libs/a-1.0.jar"],
      ["build/libs/a-1.0-rc1.jar"],
    );
  });

  test("keeps a jar that is newer than that of the declared version", () => {
    const jars = ["build/libs/a-1.0.jar", "build/libs/a-2.0.jar"];
    const folder = project({ "build.gradle": "version = '1.0'" }, jars);
    utimesSync(join(folder, jars[0]), 1e9, 1e9);
    expect(jarsIn(folder)).toEqual(jars);
  });

  test("can leave out the subprojects", () => {
    expect(
      jarsIn(project({ "build.gradle": "" }, ["build/libs/r.jar", "a/build/libs/a.jar"]), false),
    ).toEqual(["build/libs/r.jar"]);
  });
});

describe("npm", () => {
  const manifest = (fields) => ({
    "package.json": JSON.stringify({ name: "p", version: "1.0.0", ...fields }),
  });

  test("finds what npm pack includes, and runs no script", () => {
    const files = {
      ...manifest({
        files: ["lib"],
        dependencies: { b: "1" },
        bundleDependencies: ["b"],
        scripts: { prepack: "exit 1" },
      }),
      "lib/.npmignore": "old.jar",
      "node_modules/b/package.json": '{ "name": "b", "version": "1.0.0" }',
    };
    const others = ["lib/old.jar", "lib/a-sources.jar", "test/t.jar", "node_modules/c/c.jar"];
    expectFound(files, ["lib/a b.jar", "node_modules/b/b.jar"], others);
  });

  test("passes on npm's complaint", () => {
    expect(() => jarsIn(project({ "package.json": "{}" }, ["a.jar"]))).toThrow(
      /npm pack fails .*name and version/,
    );
  });

  test("a mixed project gets each jar once, and a package.json for tools is no package", () => {
    const builds = { "pom.xml": pom(), "build.gradle": "" };
    const built = ["target/a.jar", "build/libs/b.jar"];
    expectFound({ ...builds, ...manifest() }, [...built, "lib/c.jar"]);
    expectFound({ ...builds, ...manifest({ private: true }) }, built, ["lib/c.jar"]);
  });
});
