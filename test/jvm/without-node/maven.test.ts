import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { run, tempFolder, writeFiles } from "../../support/index.js";
import { jdkTool } from "../../support/jdk.js";
import { clockSources, published } from "../../support/recipes.js";
import { CONTAINER_SOURCES } from "./container.js";
import { dependsOn, modulePom, plugin, rootPom } from "./maven-project.js";
import { counter, PROVIDERS } from "./services.js";
import { addPlugins, blocks, freshLocalRepository, machineWithoutNode } from "./setup.js";
import { FLIP, javaHome } from "./started.js";

jest.setTimeout(600_000);

const machine = machineWithoutNode(tempFolder(), 17);
const localRepository = freshLocalRepository();
const onJava = (release) => ({ JAVA_HOME: javaHome(release) });

function mvn(cwd, args, env = {}) {
  const options = { cwd, env: { ...machine, ...env } };
  const { status, stdout } = run("mvn", ["--batch-mode", "-ntp", localRepository, ...args], options);
  expect(stdout).not.toMatch(/^(\[\w+\])?\s+at \S+ ?\(|restricted method/m);
  return { status, log: stdout };
}

const json = (project, file) => JSON.parse(readFileSync(join(project, file), "utf8"));
const findingsOf = (project, module) =>
  json(project, `${module}/target/mrjar-check/report.json`).jars.flatMap(({ findings }) =>
    findings.map(({ severity, rule }) => `${severity} ${rule}`),
  );
const source = (module, name, body) => ({
  [`${module}/src/main/java/user/${name}.java`]: `package user; public class ${name} { ${body} }`,
});
const CALLS_CLOCK = "public static void main(String[] a) { System.out.print(new demo.Clock().nanos()); }";

test("mvn deploy publishes all modules or none, and compares each with its last release", () => {
  const repository = tempFolder();
  const more = `<distributionManagement><repository>
    <id>releases</id><url>file://${repository}</url>
  </repository></distributionManagement>`;
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["first", "last"], { more }),
      ...modulePom("first"),
      ...modulePom("last"),
      ...clockSources("first", true),
      ...clockSources("last", false),
    }),
  );

  expect(mvn(project, ["deploy"])).toEqual({
    status: 1,
    log: expect.stringMatching(/first-1.0.jar: valid.*\[ERROR\] target.last-1.0.jar: invalid.*api-changed/s),
  });
  expect(published(repository)).toEqual([]);
  expect(findingsOf(project, "last")).toEqual(["error api-changed"]);

  writeFiles(project, clockSources("last", true));
  expect(mvn(project, ["deploy", "-T2"], onJava(25))).toEqual({
    status: 0,
    log: expect.stringContaining("There is no earlier release to compare with"),
  });
  const release = ["first-1.0.jar", "first-1.0.pom", "last-1.0.jar", "last-1.0.pom", "root-1.0.pom"];
  expect(published(repository)).toEqual(release);

  for (const lost of ["last/src/main/java11", "last/target"])
    rmSync(join(project, lost), { recursive: true });
  expect(mvn(project, ["deploy", "-Drevision=1.1"])).toEqual({
    status: 1,
    log: expect.stringContaining("Comparing with test.mrjar:last:jar:1.0"),
  });
  expect(published(repository)).toEqual(release);
  expect([findingsOf(project, "first"), findingsOf(project, "last")]).toEqual([
    [],
    ["error release-regressed"],
  ]);
  expect(readFileSync(join(project, "last/target/mrjar-check/report.html"), "utf8")).toMatch(/^<!doctype/i);
});

test("the build supplies the class path, the oldest Java, the attached jars and --app; a baseline accepts them all", () => {
  const attached = plugin(
    "jar",
    "3.4.2",
    `<executions><execution><id>extra</id><goals><goal>jar</goal></goals>
      <configuration><classifier>extra</classifier></configuration></execution></executions>`,
  );
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["library", "caller", "target8", "web"]),
      ...modulePom("library", "<properties><mrjar.skip>true</mrjar.skip></properties>"),
      ...clockSources("library", false),
      ...modulePom("caller", `${dependsOn("library")}<build><plugins>${attached}</plugins></build>`),
      ...source("caller", "Main", CALLS_CLOCK),
      ...modulePom(
        "target8",
        `<properties><maven.compiler.release/>
          <maven.compiler.source>1.8</maven.compiler.source><maven.compiler.target>1.8</maven.compiler.target>
        </properties>`,
      ),
      ...source("target8", "Flip", "public void flip(java.nio.ByteBuffer buffer) { buffer.flip(); }"),
      ...modulePom("web", `<packaging>war</packaging>${dependsOn("library")}`),
      ...source("web", "Main", CALLS_CLOCK),
    }),
  );

  expect(mvn(project, ["verify", "--fail-at-end", "-T2"]).status).toBe(1);
  expect(existsSync(join(project, "library/target/mrjar-check"))).toBe(false);
  expect(findingsOf(project, "caller")).toEqual(["error broken-link", "error broken-link"]);
  expect(findingsOf(project, "target8")).toEqual(["error jdk-api-unavailable"]);
  expect(findingsOf(project, "web")).toContain("error broken-link");
  expect(json(project, "web/target/mrjar-check/report.json").jars).toHaveLength(1);

  expect(mvn(project, ["verify", "--offline", "-T2", "-Dmrjar.writeBaseline"]).status).toBe(0);
  expect(json(project, "mrjar-baseline.json").jars.map(({ path }) => path)).toEqual([
    "caller/target/caller-1.0-extra.jar",
    "caller/target/caller-1.0.jar",
    "target8/target/target8-1.0.jar",
    "web/target/web-1.0.war",
  ]);
  expect(mvn(join(project, "target8"), ["verify", "--offline"]).status).toBe(0);
});

test("a war and the ear around it are applications, which may use what is provided and nothing else", () => {
  const withTag = (name, tag) => dependsOn(name).replace("</dependency>", `${tag}$&`);
  const web = (tag) => modulePom("web", `<packaging>war</packaging>${withTag("server", tag)}`);
  const ear = `<packaging>ear</packaging><build><plugins>${plugin("ear", "3.3.0")}</plugins></build>`;
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["server", "web", "whole"]),
      ...modulePom("server"),
      ...web("<scope>provided</scope>"),
      ...modulePom("whole", ear + withTag("web", "<type>war</type>")),
      ...CONTAINER_SOURCES,
    }),
  );
  const verify = (...args) => mvn(project, ["verify", "-Dmrjar.previous=none", ...args]);
  expect(verify()).toMatchObject({ status: 0 });
  expect([findingsOf(project, "web"), findingsOf(project, "whole")]).toEqual([[], []]);

  // Maven packs no optional dependency.
  writeFiles(project, web("<optional>true</optional>"));
  expect(verify("-Dmrjar.writeBaseline").status).toBe(0);
  expect(json(project, "mrjar-baseline.json").jars.map(({ path }) => path)).toEqual([
    "web/target/web-1.0.war",
    "whole/target/whole-1.0.ear",
  ]);
});

test("the last release is sought only where releases can be read, and a failure is told once", async () => {
  const asked = [];
  const server = createServer((request, response) => {
    if (request.url.includes("/only/")) asked.push(request.url.split("/test/")[0]);
    response.writeHead(request.url.includes("/only/") ? 500 : 404).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const place = (tag, id, path, more = "") =>
    `<${tag}><id>${id}</id><url>http://127.0.0.1:${server.address().port}${path}</url>${more}</${tag}>`;
  const more = `<repositories>
      ${place("repository", "releases", "/releases")}
      ${place("repository", "nightly", "/nightly", "<releases><enabled>false</enabled></releases>")}
      ${place("repository", "snapshots", "/snapshots")}
    </repositories><distributionManagement>
      ${place("repository", "staging", "/service/local/staging/deploy/maven2")}
      ${place("snapshotRepository", "snapshots", "/snapshots/")}
    </distributionManagement>`;
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["only"], { more }),
      ...modulePom("only"),
      ...clockSources("only", true),
    }),
  );
  try {
    const { stdout } = await promisify(execFile)("mvn", ["--batch-mode", localRepository, "verify"], {
      cwd: project,
      env: machine,
    });
    expect(asked).toEqual(["/releases"]);
    expect(stdout.match(/^\[WARNING\].*maven-metadata.*/gm)).toEqual([
      expect.stringContaining("The last release may be missed"),
    ]);
  } finally {
    server.close();
  }
});

test("mainClass, runtime, since and sinceJava reach the check", () => {
  const target8 = `<properties><maven.compiler.release/>
    <maven.compiler.source>1.8</maven.compiler.source><maven.compiler.target>1.8</maven.compiler.target></properties>`;
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["flip"]),
      ...modulePom("flip", target8),
      "flip/src/main/java/Flip.java": FLIP,
    }),
  );
  const verify = (...settings) =>
    mvn(project, [
      "verify",
      ...["previous=none", "app", "mainClass=Flip", ...settings].map((one) => `-Dmrjar.${one}`),
    ]);

  expect(verify()).toEqual({
    status: 1,
    log: expect.stringMatching(/Flip\.main.*ByteBuffer|ByteBuffer.*Flip\.main/s),
  });
  expect(verify(`runtime=${javaHome(17)}`)).toMatchObject({ status: 0 });
  expect(verify("sinceJava=8")).toMatchObject({ status: 0 });
  copyFileSync(join(project, "flip/target/flip-1.0.jar"), join(project, "old.jar"));
  expect(verify(`since=${join(project, "old.jar")}`)).toMatchObject({ status: 0 });
});

test("on Java 8, the settings of the docs take effect, and a named release must exist", () => {
  const plugins = blocks("Maven")[1].replace("</executions>", `$&${blocks("Settings")[0]}`);
  const java8 = "<properties><maven.compiler.release/></properties>";
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["plain"], { plugins }),
      ...modulePom("plain", java8),
      ...source("plain", "Empty", ""),
    }),
  );
  expect(mvn(project, ["verify"], onJava(8))).toEqual({
    status: 1,
    log: expect.stringContaining("expectation-unmet"),
  });
  expect(json(project, "plain/target/mrjar-check/report.sarif").runs[0].results).not.toEqual([]);
  expect(readFileSync(join(project, "plain/target/mrjar-check/report.xml"), "utf8")).toContain("<failure");

  writeFiles(project, { "pom.xml": rootPom(["plain"]) });
  expect(mvn(project, ["verify", "--offline", "-Dmrjar.previous=0.9"], onJava(8))).toEqual({
    status: 1,
    log: expect.stringMatching(/cannot fetch the release that `previous` names: .*plain:jar:0.9/),
  });
});

test("where the embedded Node does not load, an installed one is used, or the message says what to do", () => {
  const project = addPlugins(
    tempFolder({ "pom.xml": rootPom(["only"]), ...modulePom("only"), ...clockSources("only", true) }),
  );
  // The library of another processor is fetched, and fails to load as it does without glibc.
  const processor = process.arch === "arm64" ? "amd64" : "aarch64";
  const MAVEN_OPTS = `${machine.MAVEN_OPTS} -Dos.arch=${processor}`;

  expect(mvn(project, ["verify"], { MAVEN_OPTS })).toEqual({
    status: 1,
    log: expect.stringMatching(
      /cannot use the embedded Node: its library does not load.*Install Node 20.15/s,
    ),
  });
  expect(mvn(project, ["verify"], { MAVEN_OPTS, PATH: process.env.PATH })).toEqual({
    status: 0,
    log: expect.stringContaining("only-1.0.jar: valid"),
  });
});

test("a build that shades and then repairs gives a jar that runs its Java 11 code", () => {
  const shade = plugin(
    "shade",
    "3.6.0",
    `<executions><execution><goals><goal>shade</goal></goals><configuration>
      <createDependencyReducedPom>false</createDependencyReducedPom>
      <relocations><relocation><pattern>demo</pattern><shadedPattern>hidden.demo</shadedPattern></relocation></relocations>
      <transformers><transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
        <mainClass>user.Main</mainClass>
      </transformer></transformers>
    </configuration></execution></executions>`,
  );
  const application = (name, plugins) => ({
    ...modulePom(name, `${dependsOn("library")}<build><plugins>${plugins}</plugins></build>`),
    ...source(name, "Main", CALLS_CLOCK),
  });
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["library", "shaded", "repaired"], { plugins: "" }),
      ...modulePom("library"),
      ...clockSources("library", true),
      ...application("shaded", shade),
      ...application("repaired", shade + blocks("Repairing a shaded jar")[0]),
    }),
  );
  const output = (name) =>
    run(jdkTool("java", 17), ["-jar", join(project, name, `target/${name}-1.0.jar`)]).stdout;

  expect(mvn(project, ["verify"])).toMatchObject({ status: 0 });
  expect(findingsOf(project, "repaired")).toEqual([]);
  expect([output("shaded"), output("repaired")]).toEqual(["8", "11"]);
});

test("shade and assembly fail for an overwritten service file, and run after the printed fix or a repair", () => {
  const shade = (transformer = "") =>
    plugin(
      "shade",
      "3.6.0",
      `<executions><execution><goals><goal>shade</goal></goals><configuration>
        <relocations><relocation><pattern>tin</pattern><shadedPattern>hidden.tin</shadedPattern></relocation></relocations>
        <transformers>${transformer}
          <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
            <mainClass>user.Main</mainClass>
          </transformer>
        </transformers>
      </configuration></execution></executions>`,
    );
  const assembly = (descriptor = "<descriptorRefs><ref>jar-with-dependencies</ref></descriptorRefs>") =>
    plugin(
      "assembly",
      "3.7.1",
      `<executions><execution><phase>package</phase><goals><goal>single</goal></goals><configuration>
        ${descriptor}<archive><manifest><mainClass>user.Main</mainClass></manifest></archive>
      </configuration></execution></executions>`,
    );
  const both = (dependsOn("gold") + dependsOn("tin")).replace("</dependencies><dependencies>", "");
  const application = (name, plugins) => ({
    ...modulePom(name, `${both}<build><plugins>${plugins}</plugins></build>`),
    ...counter(name),
  });
  const [, check] = blocks("Maven");
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["gold", "tin", "shaded", "assembled", "repaired"], { plugins: "" }),
      ...modulePom("gold"),
      ...modulePom("tin"),
      ...PROVIDERS,
      ...application("shaded", shade() + check),
      ...application("assembled", assembly() + check),
      ...application("repaired", shade() + blocks("Repairing a shaded jar")[0]),
    }),
  );
  const verify = () => mvn(project, ["verify", "--fail-at-end", "-Dmrjar.previous=none"]);
  const counts = () =>
    [
      "shaded/target/shaded-1.0.jar",
      "assembled/target/assembled-1.0-jar-with-dependencies.jar",
      "repaired/target/repaired-1.0.jar",
    ].map((jar) => run(jdkTool("java", 17), ["-jar", join(project, jar)]).stdout);
  const pasted = (module, pattern) =>
    pattern.exec(json(project, `${module}/target/mrjar-check/report.json`).jars.at(-1).findings[0].fix)[0];

  expect(verify()).toMatchObject({ status: 1 });
  expect(["shaded", "assembled", "repaired"].map((module) => findingsOf(project, module))).toEqual([
    ["error resource-overwritten"],
    ["error resource-overwritten"],
    [],
  ]);
  expect(counts()).toEqual(["1", "1", "2"]);

  writeFiles(project, {
    ...application("shaded", shade(pasted("shaded", /<transformer .*?\/>/)) + check),
    ...application("assembled", assembly(pasted("assembled", /<inlineDescriptors>.*>/)) + check),
  });
  expect(verify()).toMatchObject({ status: 0 });
  expect(counts()).toEqual(["2", "2", "2"]);
});

test("the version to pin comes from the build's own local repository", () => {
  const spring = (name, version) =>
    `<dependency><groupId>org.springframework</groupId><artifactId>spring-${name}</artifactId><version>${version}</version></dependency>`;
  const dependencies = `<dependencies>${spring("beans", "6.1.14")}${spring("core", "6.0.9")}</dependencies>`;
  const project = addPlugins(
    tempFolder({
      "pom.xml": rootPom(["shop"]),
      ...modulePom("shop", `<packaging>war</packaging>${dependencies}`),
      ...source(
        "shop",
        "Main",
        'public int run() { return new org.springframework.beans.PropertyValue("a", 1).hashCode(); }',
      ),
    }),
  );
  const args = ["verify", "-Dmrjar.previous=none", "-Dmrjar.minJava=17"];
  expect(mvn(project, args, { HOME: tempFolder() })).toEqual({
    status: 1,
    log: expect.stringContaining('implementation("org.springframework:spring-core:6.1.14!!")'),
  });
});
