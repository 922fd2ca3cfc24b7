import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { multiReleaseJar, run, tempFolder, validate, versioned } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";
import { buildEnvironment } from "../support/recipes.js";

const QUICK = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
const main = (expression) =>
  `package app; public class Main { public static void main(String[] a) { System.out.print(${expression}); } }`;
const layer = (text) =>
  `package org.coin; public class Layer { public static String name() { return "${text}"; } }`;

/** Compiles with JDK 8, which lets a class use its internals, and gives the classes by path. */
function compile(sources) {
  const folder = tempFolder(sources);
  const args = ["-J-XX:TieredStopAtLevel=1", "-nowarn", ...Object.keys(sources)];
  expect(run(jdkTool("javac", 8), args, { cwd: folder })).toMatchObject({ status: 0 });
  const paths = Object.keys(sources).map((path) => path.replace(/java$/, "class"));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));
}

/** What the jar prints on Java 17, or else its error. */
function outputOf(bytes) {
  const folder = tempFolder({ "app.jar": bytes });
  const { stdout, stderr } = run(jdkTool("java", 17), [...QUICK, "-jar", join(folder, "app.jar")]);
  return stdout || stderr;
}

const jarOf = (files, ...headers) => multiReleaseJar(files, "Main-Class: app.Main", ...headers);
const findingOf = (bytes, rule) =>
  validate(bytes, { java: 17 }).findings.find((found) => found.rule === rule);
const expectMended = (bytes, output) => {
  expect(outputOf(bytes)).toBe(output);
  expect(validate(bytes, { java: 17 }).findings).toEqual([]);
};

const LAYER = "org/coin/Layer.class";
let base, newer;
beforeAll(() => {
  base = compile({ "app/Main.java": main("org.coin.Layer.name()"), "org/coin/Layer.java": layer("base") });
  newer = compile({ "org/coin/Layer.java": layer("layer") })[LAYER];
}, 300_000);

test.each([
  ["class-name-mismatch", versioned(11, "coin/Layer.class"), /^move it to (\S+class)/, ""],
  ["version-dir-invalid", versioned("11.0", LAYER), /^rename it to (\S+)/, `/${LAYER}`],
  ["version-dir-misplaced", `lib/${versioned(11, LAYER)}`, /^move its content to (\S+),/, LAYER],
])(
  "%s: the class is used once it is moved as told",
  (rule, name, advice, rest) => {
    const broken = jarOf({ ...base, [name]: newer });
    expect(outputOf(broken)).toBe("base");
    const [, target] = advice.exec(findingOf(broken, rule).fix);
    expectMended(jarOf({ ...base, [target + rest]: newer }), "layer");
  },
  300_000,
);

test.each([
  ["identical-entry", LAYER, /^leave it out/],
  ["versioned-meta-inf", "META-INF/notice.txt", /delete it$/],
])(
  "%s: the jar does the same without the entry",
  (rule, path, advice) => {
    const files = { ...base, [versioned(11, path)]: base[LAYER] };
    const { entry, fix } = findingOf(jarOf(files), rule);
    expect([fix, outputOf(jarOf(files))]).toEqual([expect.stringMatching(advice), "base"]);
    delete files[entry];
    expectMended(jarOf(files), "base");
  },
  300_000,
);

test("jdk-api-removed: the header that it prints opens the package", () => {
  const files = compile({ "app/Main.java": main("new sun.security.x509.SerialNumber(7).getNumber()") });
  const { fix, throws } = findingOf(jarOf(files), "jdk-api-removed");
  expect(outputOf(jarOf(files))).toContain(`java.lang.${throws}`);
  expectMended(jarOf(files, /"(Add-Exports: .*?)"/.exec(fix)[1]), "7");
}, 300_000);

test("class-name-mismatch: maven-shade-plugin moves the paths with the relocation that it prints", () => {
  const project = tempFolder(
    Object.fromEntries(
      Object.entries({ ...base, [versioned(11, LAYER)]: newer }).map(([path, bytes]) => [
        `target/classes/${path}`,
        bytes,
      ]),
    ),
  );
  const shade = (relocation) => {
    writeFileSync(join(project, "pom.xml"), shadingPom(relocation));
    const goals = ["jar:jar", "shade:shade"];
    const args = ["--batch-mode", "--quiet", "-Dmaven.jar.forceCreation", ...goals];
    expect(run("mvn", args, { cwd: project, env: buildEnvironment() })).toMatchObject({ status: 0 });
    return readFileSync(join(project, "target/till-1.jar"));
  };
  const broken = shade("");
  expect(outputOf(broken)).toBe("base");
  const [relocation] = /<relocation>.*/.exec(findingOf(broken, "class-name-mismatch").fix);
  expectMended(shade(relocation), "layer");
}, 600_000);

const shadingPom = (relocation) => `<project>
  <modelVersion>4.0.0</modelVersion><groupId>app</groupId><artifactId>till</artifactId><version>1</version>
  <build><plugins>
    <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version><configuration><archive><manifestEntries>
      <Main-Class>app.Main</Main-Class><Multi-Release>true</Multi-Release>
    </manifestEntries></archive></configuration></plugin>
    <plugin><artifactId>maven-shade-plugin</artifactId><version>3.6.0</version><configuration><relocations>
      <relocation><pattern>org.coin</pattern><shadedPattern>app.shaded.org.coin</shadedPattern></relocation>
      ${relocation}
    </relocations></configuration></plugin>
  </plugins></build>
</project>`;
