import { Graph } from "../../../validators/reach/graph.js";
import { ClassFile } from "../../../validators/classfile/class-file.js";
import { Listing } from "../../../validators/classfile/code/listing.js";
import { addExportsOption } from "../../../validators/model/libraries.js";
import {
  application,
  checkAmong,
  checkApp,
  forSomeData,
  layeredLibrary,
  library,
  mainClass,
  placesOf,
  running,
} from "../../support/apps.js";
import { links } from "../../support/links.js";

const MINT = "invokestatic coin/Coin.mint()V";
const RUN_TILL = "invokestatic till/Till.run()V";
const BROKEN = "broken-link till-2.0.jar!/till/Till.class";
const pom = (name, version, dependencies = "") => ({
  [`META-INF/maven/org.${name}/${name}/pom.properties`]: `version=${version}\n`,
  [`META-INF/maven/org.${name}/${name}/pom.xml`]: `<project><properties><v>2.5</v></properties><dependencies>${dependencies}</dependencies></project>`,
});
const onCoin = (more = "") =>
  `<dependency><groupId>org.coin</groupId><artifactId>coin</artifactId><version>\${v}</version>${more}</dependency>`;

test("each method is read once, however many Javas and layers there are", async () => {
  const coin = { "coin/Coin": { members: ["public static mint()V"] } };
  const jars = {
    "till.jar": library({ "till/Till": running(MINT) }),
    "coin.jar": layeredLibrary({ 8: coin, 11: coin, 17: coin, 21: coin }),
  };
  const read = jest.spyOn(Graph.prototype, "read");
  await checkApp(application(RUN_TILL), jars);
  const methods = read.mock.calls.flatMap(([{ method }]) => method ?? []);
  read.mockRestore();
  expect(methods.map(({ name }) => name).sort()).toEqual(["main", "mint", "mint", "mint", "mint", "run"]);
  expect(new Set(methods).size).toBe(methods.length);
});

test("the code of a class is listed once for the graph and the rules, and a target is resolved once", async () => {
  const OPEN = "invokevirtual java/lang/reflect/Field.setAccessible(Z)V";
  const names = [..."abcdefgh"].map((name) => `till/${name}`);
  const jars = {
    "till.jar": library(
      Object.fromEntries(names.map((name) => [name, running([MINT, OPEN], { superName: "coin/Coin" })])),
    ),
    // Each of its callers has to be checked for access.
    "coin.jar": library({ "coin/Coin": { members: ["protected static mint()V"] } }),
  };
  const [listed, asked] = [jest.spyOn(Listing.prototype, "kept"), jest.spyOn(ClassFile.prototype, "member")];
  const report = await checkApp(application(names.map((name) => `invokestatic ${name}.run()V`)), jars);
  const counts = [listed.mock.calls.length, asked.mock.calls.filter(([{ name }]) => name === "mint").length];
  jest.restoreAllMocks();
  expect(report.findings).toEqual([]);
  expect(counts).toEqual([names.length + 2, 1]);
});

test("a loaded provider with no usable constructor fails an application", async () => {
  const load = [
    "ldc coin/Face",
    "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;)Ljava/util/ServiceLoader;",
  ];
  const classes = {
    "coin/Face": {},
    "coin/Card": { superName: "coin/Face", members: ["public <init>(I)V"] },
  };
  const jars = { "coin.jar": library(classes, { "META-INF/services/coin.Face": "coin.Card\n" }) };
  expect(placesOf(await checkApp(application(load), jars))).toEqual([
    "error provider-unusable coin.jar!/META-INF/services/coin.Face",
  ]);
  expect(placesOf(await checkApp(application([]), jars))).toEqual([]);
});

describe.each([true, false])("with app %s, a call of a private method", (app) => {
  const statusIn = async (catches) => {
    const jars = { "coin.jar": library({ "coin/Coin": { members: ["private static mint()V"] } }) };
    return (
      await checkAmong(library(mainClass(MINT, { catches }), {}, "Main-Class: shop.Main"), jars, { app })
    ).status;
  };
  test("passes inside a handler for the error that it throws", async () =>
    expect(await statusIn("java/lang/IllegalAccessError")).not.toBe("invalid"));
  test("fails inside a handler for another", async () =>
    expect(await statusIn("java/lang/NoSuchMethodError")).toBe("invalid"));
});

test("a lost inherited method is blamed on the superclass and its layer", () => {
  const classes = { "demo/A": running("invokevirtual demo/Sub.f()V"), "demo/Sub": { superName: "demo/Top" } };
  const [finding] = links({
    8: { ...classes, "demo/Top": { flags: "", members: ["f()V"] } },
    11: { "demo/Top": { flags: "" } },
  });
  expect(finding.message).toContain("is missing with META-INF/versions/11/demo/Top.class");
  expect(finding.fix).toMatch(/^make the release 11 copy of demo.Top match/);
});

test("a fault within a jar that only a class path brings to light is a warning", async () => {
  const jar = library({ "demo/A": running("invokestatic demo/B.gone()V"), "demo/B": {} });
  expect(placesOf(await checkAmong(jar, { "coin.jar": library({ "coin/Coin": {} }) }))).toEqual([
    "warning broken-link demo/A.class",
  ]);
});

test("a package-info class that is too new is a warning", async () => {
  const jar = library({ "demo/A": {}, "demo/package-info": { release: 11 } });
  expect(placesOf(await checkAmong(jar, {}, { minJava: 8, classPath: undefined }))).toEqual([
    "warning base-too-new demo/package-info.class",
  ]);
});

describe("of two libraries that disagree", () => {
  const check = (version, code = RUN_TILL) =>
    checkApp(application(code), {
      "till-2.0.jar": library({ "till/Till": running(MINT) }, pom("till", "2.0", onCoin())),
      [`coin-${version}.jar`]: library({ "coin/Coin": {} }, pom("coin", version)),
    });

  test("the one that is used is blamed if it is older than the pom asks, with the version to pin", async () => {
    const [finding] = (await check("1.0")).findings;
    expect(finding).toMatchObject({ cause: "version of coin-1.0.jar", needs: "org.coin:coin:2.5" });
    expect(finding.fix).toContain("<artifactId>coin</artifactId><version>2.5</version>");
  });

  test("the caller is blamed if that one is newer", async () => {
    expect((await check("3.0")).findings).toMatchObject([{ cause: "version of till-2.0.jar" }]);
  });

  test("a link to which no way is found is one warning for the pair", async () => {
    expect(placesOf(await check("1.0", []))).toEqual(["warning broken-link till-2.0.jar"]);
  });

  test("but none where the method catches the error", async () => {
    const till = library({ "till/Till": running(MINT, { run: { catches: "java/lang/NoSuchMethodError" } }) });
    expect(
      placesOf(
        await checkApp(application([]), { "till.jar": till, "coin.jar": library({ "coin/Coin": {} }) }),
      ),
    ).toEqual([]);
  });
});

test.each([
  ["requires it", "", [`error ${BROKEN}`]],
  ["calls it optional", "<optional>true</optional>", []],
  ["expects it to be provided", "<scope>provided</scope>", []],
])("a package that is nowhere, where the pom %s", async (_, more, expected) => {
  const code = forSomeData("new org/coin/Coin");
  const jars = { "till-2.0.jar": library({ "till/Till": running(code) }, pom("till", "2.0", onCoin(more))) };
  expect(placesOf(await checkApp(application(RUN_TILL), jars))).toEqual(expected);
});

test("a library that is too new is one error, whatever newer API it uses", async () => {
  const till = running("invokevirtual java/lang/String.isBlank()Z", { release: 11 });
  expect(
    placesOf(
      await checkApp(application(RUN_TILL), { "till.jar": library({ "till/Till": till }) }, { java: 8 }),
    ),
  ).toEqual(["error base-too-new till.jar"]);
});

test("the name of a module is never put into a command unless it is plain", () => {
  expect(addExportsOption("coin/org.coin", "shop")).toBe("--add-exports coin/org.coin=shop");
  expect(addExportsOption("$(id)/org.coin", "shop")).not.toContain("$");
});

test.each([
  ["says nothing", {}, [`error ${BROKEN}`]],
  ["calls it optional", pom("till", "2.0", onCoin("<optional>true</optional>")), []],
])(
  "a supertype that is nowhere, of a class that is made for some data, where the library %s",
  async (_, files, expected) => {
    const classes = {
      "till/Till": { superName: "org/coin/Coin" },
      "till/Gate": running(forSomeData("new till/Till")),
    };
    const report = await checkApp(application("invokestatic till/Gate.run()V"), {
      "till-2.0.jar": library(classes, files),
    });
    expect(placesOf(report)).toEqual(expected);
  },
);

test("a supertype that is nowhere is an error deep in a library that lacks a required dependency of another name", async () => {
  const classes = {
    "till/Till": { superName: "bell/Bell" },
    "till/Inner": running(forSomeData("new till/Till")),
    "till/Gate": running(forSomeData("invokestatic till/Inner.run()V")),
  };
  const check = (files) =>
    checkApp(application("invokestatic till/Gate.run()V"), { "till-2.0.jar": library(classes, files) });
  expect((await check(pom("till", "2.0", onCoin()))).findings).toMatchObject([
    { severity: "error", fix: expect.stringContaining("requires org.coin:coin") },
  ]);
  expect((await check({})).findings).toEqual([]);
  const optional = onCoin("<optional>true</optional>").replaceAll("coin", "gong");
  expect((await check(pom("till", "2.0", onCoin() + optional))).findings).toEqual([]);
});
