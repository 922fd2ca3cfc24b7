import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  invalidJar,
  mrjarCheck,
  plainJar,
  soundJar,
  tempFolder,
  warningJar,
  writeFiles,
} from "../../support/index.js";

function checkIn(cwd, ...args) {
  const { status, stdout, stderr } = mrjarCheck(["--format=json", ...args], { cwd });
  return { status, stderr, report: stdout && JSON.parse(stdout) };
}

const POM = "<project/>";

describe("--prepublish", () => {
  const files = {
    "app/pom.xml": POM,
    "app/target/a.jar": warningJar(),
    "app/target/a-sources.jar": "no zip",
    "app/mrjar-check.json": '{ "strict": true }',
  };

  test.each([[["--prepublish", "app"]], [["--prepublish=app"]], [["--prepublish", "-v", "app"]]])(
    "%j takes the configuration of that directory, and says what it found",
    (args) => {
      expect(checkIn(tempFolder(files), ...args)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(
          /^mrjar-check: Maven: found 1 jar to publish \(besides 1 .*: app\/target\/a.jar\n$/,
        ),
        report: { jars: [{ path: "app/target/a.jar", status: "warn" }] },
      });
    },
  );

  test("without a value it takes the working directory", () => {
    expect(checkIn(join(tempFolder(files), "app"), "--prepublish", "--no-strict")).toMatchObject({
      status: 0,
      report: { jars: [{ path: "target/a.jar" }] },
    });
  });

  test("a test jar is checked, but not against the promises", () => {
    const cwd = tempFolder({
      "pom.xml": POM,
      "target/a.jar": soundJar(),
      "target/a-tests.jar": invalidJar(),
    });
    expect(checkIn(cwd, "--prepublish", "--expect-releases=17").report.jars).toMatchObject([
      { path: "target/a.jar", findings: [{ rule: "expectation-unmet" }] },
      { path: "target/a-tests.jar", findings: [{ rule: "api-changed" }] },
    ]);
  });

  test.each([
    [{ "a.jar": "" }, "there is no pom.xml, Gradle script or package.json"],
    [{ "pom.xml": "<project><packaging>pom</packaging></project>" }, "run mvn package first"],
    [{ "build.gradle": "", "build/libs/a-javadoc.jar": "" }, "run gradle assemble first"],
    [{ "package.json": '{ "name": "p", "version": "1.0.0" }' }, "npm pack would include none"],
  ])("finding nothing in %j is a failure", (project, advice) => {
    expect(checkIn(tempFolder(project), "--prepublish")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(advice),
      report: { status: "invalid", unreadable: [{ path: "." }] },
    });
  });

  test("the previous jar is compared with its namesake, or with all when it has none", () => {
    const jars = { "target/a-2.jar": plainJar({}), "target/b-2.jar": plainJar({}) };
    const cwd = tempFolder({ "pom.xml": POM, ...jars, "b-1.jar": soundJar(), "last.jar": soundJar() });
    const failing = (previous) =>
      checkIn(cwd, "--prepublish", "--previous", previous).report.jars.flatMap(({ path, status }) =>
        status === "invalid" ? path : [],
      );
    expect(failing("b-1.jar")).toEqual(["target/b-2.jar"]);
    expect(failing("last.jar")).toEqual(Object.keys(jars));
  });

  test("a module's own promises hold in the root's run, and another module's previous jar is skipped", () => {
    const cwd = tempFolder({
      "pom.xml": "<project><modules><module>a</module><module>b</module></modules></project>",
      ...{
        "a/pom.xml": POM,
        "a/target/a-2.jar": plainJar({}),
        "a/mrjar-check.json": '{ "expectReleases": [11] }',
      },
      ...{ "b/pom.xml": POM, "b/target/b-2.jar": plainJar({}), "a-1.jar": soundJar() },
    });
    expect(checkIn(cwd, "--prepublish").report.jars.map(({ status }) => status)).toEqual([
      "invalid",
      "valid",
    ]);
    expect(checkIn(cwd, "--prepublish=b", "--non-recursive", "--previous=a-1.jar")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("no jar here has the name of a-1.jar"),
    });
  });

  test.each([
    [{ extends: ".." }, ["expectation-unmet"], false],
    [{}, [], true],
  ])("a module with %j has the findings %j of the root's promise", (config, rules, isNoted) => {
    const cwd = tempFolder({
      "pom.xml": "<project><modules><module>a</module></modules></project>",
      "mrjar-check.json": '{ "expectModule": "demo" }',
      "a/pom.xml": POM,
      "a/target/a.jar": soundJar(),
      "a/mrjar-check.json": JSON.stringify({ ...config, expectReleases: [11] }),
    });
    const { report, stderr } = checkIn(cwd, "--prepublish");
    expect(report.jars[0].findings.map(({ rule }) => rule)).toEqual(rules);
    expect(stderr.includes("a/mrjar-check.json hides mrjar-check.json")).toBe(isNoted);
  });

  test.each(["pom.xml", "mrjar-check.json", "base.json"])("--output does not replace %s", (file) => {
    const files = {
      "pom.xml": POM,
      "mrjar-check.json": '{ "baseline": "base.json" }',
      "base.json": '{ "version": 1, "jars": [] }',
    };
    const cwd = tempFolder({ ...files, "target/a.jar": soundJar() });
    expect(mrjarCheck(["--prepublish", "--output", file], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, file), "utf8")).toBe(files[file]);
  });

  test("what a calling npm hands down does not change the listing", () => {
    const cwd = tempFolder({ "package.json": '{ "name": "p", "version": "1.0.0" }', "a.jar": invalidJar() });
    const env = {
      ...process.env,
      npm_config_workspaces: "true",
      npm_config_json: "false",
      npm_execpath: "yarn.js",
    };
    expect(mrjarCheck(["--prepublish"], { cwd, env })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("a.jar: invalid"),
    });
  });
});

test.each([
  [
    ["--prepublish", "a.jar"],
    "--prepublish takes the directory of a project, not a.jar: it is not a directory",
  ],
  [
    ["--prepublish", "gone"],
    "--prepublish takes the directory of a project, not gone: no such file or directory",
  ],
  [["--non-recursive", "a.jar"], "--non-recursive needs --prepublish"],
  [["--strict", "--no-strict", "a.jar"], "--strict and --no-strict exclude each other"],
  [["--baseline", "gone.json", "a.jar"], "cannot read the baseline gone.json: no such file or directory"],
  [
    ["--write-baseline", "a.jar", "a.jar"],
    "--write-baseline would overwrite a.jar, which is not a baseline; name another file",
  ],
])("refuses %j in one line", (args, message) => {
  expect(checkIn(tempFolder({ "a.jar": soundJar() }), ...args)).toEqual({
    status: 2,
    stderr: `mrjar-check: ${message}\n`,
    report: "",
  });
});

test("options win over the configuration", () => {
  const cwd = tempFolder({ "a.jar": soundJar(), "mrjar-check.json": '{ "expectReleases": [17] }' });
  const statuses = [[], ["--expect-releases=11"], ["--no-config"]].map(
    (args) => checkIn(cwd, "a.jar", ...args).status,
  );
  expect(statuses).toEqual([1, 0, 0]);
});

test.each([
  [{}, [], "invalid"],
  [{}, ["--max-java=10"], "valid"],
  [{}, ["--java=8"], "valid"],
  [{ java: 8 }, [], "valid"],
  [{ java: 8 }, ["--max-java=11"], "invalid"],
])("a fault from Java 11 on, under %j and %j, leaves the jar %s", (config, args, status) => {
  const cwd = tempFolder({ "a.jar": invalidJar(), "mrjar-check.json": JSON.stringify(config) });
  const [jar] = checkIn(cwd, "a.jar", ...args).report.jars;
  expect(jar.status).toBe(status);
  expect(jar.suppressed.map(({ suppressedBy }) => suppressedBy)).toEqual(status === "valid" ? ["javas"] : []);
});

test("a baseline that the configuration names is written, holds for the next version, and hides nothing new", () => {
  const cwd = tempFolder({
    "a-1.0.jar": invalidJar(),
    "mrjar-check.json": '{ "baseline": "etc/base.json" }',
  });
  const accepted = {
    jars: [{ status: "valid", suppressed: [{ rule: "api-changed", suppressedBy: "baseline" }] }],
  };
  expect(checkIn(cwd, "a-1.0.jar", "--write-baseline", "etc/base.json")).toMatchObject({
    status: 0,
    stderr: "mrjar-check: wrote 1 finding to etc/base.json\n",
    report: accepted,
  });

  writeFiles(cwd, { "out/a-1.1.jar": invalidJar(), "out/b-1.1.jar": invalidJar() });
  expect(checkIn(join(cwd, "out"), "a-1.1.jar")).toMatchObject({ status: 0, report: accepted });
  expect(checkIn(join(cwd, "out"), "b-1.1.jar").status).toBe(1);
});

test("no baseline is written from a run with an unreadable input", () => {
  const cwd = tempFolder({ "a.jar": invalidJar() });
  expect(checkIn(cwd, "a.jar", "gone.jar", "--write-baseline=base.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("base.json was not written"),
    report: { jars: [{ status: "invalid" }] },
  });
  expect(existsSync(join(cwd, "base.json"))).toBe(false);
});

test.each(["text", "markdown", "html", "json", "sarif", "junit", "github"])(
  "%s shows an unreadable input and an unused ignore",
  (format) => {
    const cwd = tempFolder({
      "a.jar": soundJar(),
      "mrjar-check.json": '{ "ignore": [{ "jar": "x", "reason": "y" }] }',
    });
    expect(mrjarCheck(["a.jar", "gone.jar", "--format", format, "-o", "report"], { cwd })).toMatchObject({
      status: 2,
      stdout: "",
    });
    const report = readFileSync(join(cwd, "report"), "utf8");
    expect(report).toContain("no such file or directory");
    expect(report).toMatch(/mrjar-check.json:1:14:`? this ignore matched nothing \(jar x\)/);
  },
);
