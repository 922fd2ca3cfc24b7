import { application, checkApp, library, running } from "../support/apps.js";
import { tempFolder } from "../support/index.js";

const coinWith = (...methods) =>
  library({ "org/mint/Coin": { members: methods.map((name) => `public static ${name}()V`) } });
const tillWith = (files) =>
  library(
    {
      "org/till/Till": running("invokestatic org/mint/Coin.mint()V"),
      "org/till/Later": running("invokestatic org/mint/Coin.melt()V"),
    },
    files,
  );
const app = application("invokestatic org/till/Till.run()V");

const coordinates = (id) => {
  const [group, name, version] = id.split(":");
  return `<groupId>${group}</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ""}`;
};
const uses = (id, more = "") =>
  `<dependencies><dependency>${coordinates(id)}${more}</dependency></dependencies>`;
const manages = (...given) => `<dependencyManagement>${uses(...given)}</dependencyManagement>`;
const parent = (id) => `<parent>${coordinates(id)}</parent>`;
const TILL = "org.till.parts:till:1.0";

/** The first finding, with these poms and jars in Maven's repository, or in Gradle's cache. */
async function findingWith(artifacts, { inGradle = false, jars } = {}) {
  const files = Object.entries(artifacts).map(([id, content]) => {
    const [group, name, version] = id.split(":");
    const folder = inGradle
      ? `caches/modules-2/files-2.1/${group}/${name}/${version}/1f`
      : `m2/${group.replaceAll(".", "/")}/${name}/${version}`;
    const isPom = typeof content === "string";
    return [
      `${folder}/${name}-${version}.${isPom ? "pom" : "jar"}`,
      isPom ? `<project>${coordinates(id)}${content}</project>` : content,
    ];
  });
  const home = tempFolder(Object.fromEntries(files));
  jest.replaceProperty(process, "env", {
    ...process.env,
    MAVEN_ARGS: `-Dmaven.repo.local="${home}/m2"`,
    GRADLE_USER_HOME: home,
  });
  const { findings } = await checkApp(
    app,
    jars ?? { "till-1.0.jar": tillWith(), "coin-1.0.jar": coinWith() },
  );
  return findings[0];
}

afterEach(() => jest.restoreAllMocks());

test.each([
  ["its own pom", { [TILL]: uses("org.mint:coin:2.0") }],
  [
    "a property of its parent",
    {
      [TILL]: parent("org.till:top:1") + uses("org.mint:coin"),
      "org.till:top:1": `<properties><v>2.0</v></properties>${manages("org.mint:coin:${v}")}`,
    },
  ],
  [
    "a bill of materials",
    {
      [TILL]: manages("org.mint:bom:2.0", "<scope>import</scope>"),
      "org.mint:bom:2.0": manages("org.mint:coin:${project.version}"),
    },
  ],
  [
    "the pom of a dependency",
    { [TILL]: uses("org.bank:bank:3"), "org.bank:bank:3": uses("org.mint:coin:2.0") },
  ],
])("a jar without a packed pom gets the version that it was built against from %s", async (_, poms) => {
  expect(await findingWith(poms)).toMatchObject({
    needs: "org.mint:coin:2.0",
    fix: expect.stringContaining('implementation("org.mint:coin:2.0!!") in Gradle; to see'),
  });
});

test.each([false, true])(
  "the fix says that the version has all that is missing (in Gradle's cache: %s)",
  async (inGradle) => {
    const { fix } = await findingWith(
      { [TILL]: uses("org.mint:coin:2.0"), "org.mint:coin:2.0": coinWith("mint", "melt") },
      { inGradle },
    );
    expect(fix).toContain("2.0 is in the local repository, and has all that till-1.0.jar uses of it");
  },
);

test("the fix says what the version lacks, also where no finding is about that", async () => {
  const { fix } = await findingWith({
    [TILL]: uses("org.mint:coin:2.0"),
    "org.mint:coin:2.0": coinWith("mint"),
  });
  expect(fix).toContain("it lacks void org.mint.Coin.melt(), which till-1.0.jar uses");
});

test.each([
  [
    "a damaged jar",
    { [TILL]: uses("org.mint:coin:2.0"), "org.mint:coin:2.0": Buffer.from("no zip") },
    "org.mint:coin:2.0",
  ],
  ["a damaged pom", { [TILL]: "<" }, undefined],
  ["a range", { [TILL]: uses("org.mint:coin:[2,3)") }, undefined],
  [
    "a circle of parents and properties",
    { [TILL]: `${parent(TILL)}<properties><v>\${v}\${v}</v></properties>${uses("org.mint:coin:${v}")}` },
    undefined,
  ],
])("%s in the repository does not end the check", async (_, artifacts, needs) => {
  const finding = await findingWith(artifacts);
  expect([finding.needs, finding.fix]).toEqual([needs, expect.not.stringContaining("local repository")]);
});

const recorded = (name, version) => ({
  [`META-INF/maven/org.mint/${name}/pom.properties`]: `version=${version}\n`,
});
const modules = (version) => ({
  "till-1.0.jar": tillWith(),
  "mint-coin-1.0.jar": library({ "org/mint/Coin": {} }, recorded("mint-coin", "1.0")),
  [`mint-a-${version}.jar`]: library({}, recorded("mint-a", version)),
  [`mint-b-${version}.jar`]: library({}, recorded("mint-b", version)),
});

test("where no pom tells, the version of the other modules of its project is advised, and is no `needs`", async () => {
  const { needs, fix } = await findingWith({}, { jars: modules("2.0") });
  expect([needs, fix]).toEqual([
    undefined,
    expect.stringContaining('implementation("org.mint:mint-coin:2.0!!")'),
  ]);
});

test("a module with the bare name of the project is pinned with the others", async () => {
  const jars = { ...modules("1.0"), "mint-1.0.jar": library({}, recorded("mint", "1.0")) };
  const { fix } = await findingWith({ [TILL]: uses("org.mint:mint-coin:2.0") }, { jars });
  expect(fix).toContain("likewise for mint-a, mint-b and mint");
});

test("the modules that share the old version are pinned too", async () => {
  const { fix } = await findingWith({ [TILL]: uses("org.mint:mint-coin:2.0") }, { jars: modules("1.0") });
  expect(fix).toContain("in Gradle, and likewise for mint-a and mint-b");
});

test.each([
  ["has", { "org.mint:coin-jvm:2.0": coinWith("mint", "melt") }, expect.stringContaining("has all that")],
  [
    "lacks",
    { "org.mint:coin-jvm:2.0": coinWith("mint") },
    expect.stringContaining("lacks void org.mint.Coin.melt(),"),
  ],
  ["may have", {}, expect.not.stringContaining("local repository")],
])("a version whose classes are in a dependency of its own %s what that has", async (_, brought, fix) => {
  const artifacts = {
    [TILL]: uses("org.mint:coin:2.0"),
    "org.mint:coin:2.0": library({}),
    "org.mint:coin:2.0:pom": uses("org.mint:coin-jvm:2.0"),
  };
  expect(await findingWith({ ...artifacts, ...brought })).toMatchObject({ needs: "org.mint:coin:2.0", fix });
});

test.each([
  ["has", { "org/mint/rare/Medal": {} }, { needs: "org.mint:coin:2.0", cause: "version of coin-1.0.jar" }],
  ["lacks", {}, { cause: "absent org/mint/rare" }],
])("a package that is nowhere, and that the expected version of a library %s", async (_, classes, advice) => {
  const till = library({ "org/till/Till": running("new org/mint/rare/Medal") });
  const finding = await findingWith(
    { [TILL]: uses("org.mint:coin:2.0"), "org.mint:coin:2.0": library(classes) },
    { jars: { "till-1.0.jar": till, "coin-1.0.jar": coinWith() } },
  );
  expect(finding).toMatchObject({ severity: "error", ...advice });
});

test.each([
  ["a superclass", "1.0", "2.0", "mint-core-1.0.jar"],
  ["an interface", "2.0", "1.0", "mint-api-1.0.jar"],
])(
  "a member that is no longer inherited is blamed on the library in another version, that of %s",
  async (_, core, api, blamed) => {
    const till = running("invokevirtual org/till/Till.open()V", {
      superName: "org/mint/core/Base",
      interfaces: ["org/mint/api/Aware"],
    });
    const { findings } = await checkApp(app, {
      "mint-till-2.0.jar": library({ "org/till/Till": till }),
      [`mint-api-${api}.jar`]: library({ "org/mint/api/Aware": { flags: "public interface abstract" } }),
      [`mint-core-${core}.jar`]: library({ "org/mint/core/Base": {} }),
    });
    expect(findings).toMatchObject([{ cause: `version of ${blamed}` }]);
  },
);
