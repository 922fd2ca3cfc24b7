import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { checkInput } from "../../src/check/check-input.js";
import { isApplication } from "../../src/check/check-jar.js";
import { expandPaths } from "../../src/cli/check/inputs.js";
import { DEFAULT_LIMITS } from "../../src/common/limits.js";
import { checkJar } from "../../src/index.js";
import { tarFile } from "../containers/archive-builders.js";
import { application, library, mainClass, running } from "../support/apps.js";
import {
  invalidJar,
  layers,
  MANIFEST,
  manifest,
  mrjarCheck,
  plainJar,
  soundJar,
  tempFolder,
  zipFile,
} from "../support/index.js";
import {
  below,
  bootFiles,
  distributionFiles,
  dockerFiles,
  errorsOf,
  MINT,
  NEW_COIN,
  ociFiles,
  OLD_COIN,
  outcomesAmong,
  packed,
  reportOf,
  SHOP,
  warFiles,
  withoutFolders,
} from "./support.js";

const JIB = { Entrypoint: ["java", "-cp", "/app/classes:/app/libs/*", "shop.Main"] };
const jibLayers = (coin) => [{ "app/libs/coin.jar": coin }, below("app/classes/", SHOP)];
const extracted = plainJar(
  SHOP,
  "Main-Class: shop.Main",
  "Spring-Boot-Version: 3.4.1",
  "Class-Path: lib/coin.jar",
);
const utf = (text) => `\0${String.fromCharCode(text.length)}${text}`;

const quarkusFiles = (coin) => ({
  "quarkus-run.jar": plainJar(
    {},
    "Main-Class: io.quarkus.bootstrap.runner.QuarkusEntryPoint",
    "Class-Path: lib/boot/runner.jar",
  ),
  "lib/boot/runner.jar": library({
    "io/quarkus/bootstrap/runner/QuarkusEntryPoint": mainClass([])["shop/Main"],
  }),
  "lib/main/a-stale.jar": coin === NEW_COIN ? OLD_COIN : NEW_COIN,
  "lib/main/coin.jar": coin,
  "app/shop.jar": zipFile(SHOP),
  "quarkus/quarkus-application.dat": Buffer.from(
    `\xf0\x31\x54\x32\0\0\0\x02${utf("shop.Main")}\0\x02${utf("app/shop.jar")}\0${utf("lib/main/coin.jar")}\0`,
    "latin1",
  ),
});

const LAYOUTS = [
  ["a Boot jar", "boot", (coin) => bootFiles({ "coin.jar": coin }), "BOOT-INF/classes/"],
  ["a war", "war", (coin) => warFiles(mainClass(MINT), { "coin.jar": coin }), "WEB-INF/classes/"],
  [
    "an ear",
    "ear",
    (coin) => ({
      "META-INF/application.xml": "<application><module><ejb>beans.jar</ejb></module></application>",
      "beans.jar": zipFile(SHOP),
      "lib/coin.jar": coin,
    }),
    "beans.jar!/",
  ],
  ["a Quarkus application", "quarkus", quarkusFiles, "app/shop.jar!/"],
  ["a distribution", "distribution", distributionFiles, "lib/shop-1.0.jar!/"],
  ["an image of Docker", "image", (coin) => dockerFiles(jibLayers(coin), JIB), "app/classes/"],
  ["an OCI image", "image", (coin) => ociFiles(jibLayers(coin), JIB), "app/classes/"],
  [
    "an extracted Boot jar",
    "boot",
    (coin) => ({ "shop.jar": extracted, "lib/coin.jar": coin, "lib/spring-boot-3.4.1.jar": library({}) }),
    "shop.jar!/",
  ],
  [
    "the layers of a Boot jar",
    "boot",
    (coin) => ({ ...below("application/", bootFiles({})), "dependencies/BOOT-INF/lib/coin.jar": coin }),
    "BOOT-INF/classes/",
  ],
];

const FORMS = [
  ["a directory", withoutFolders],
  ["a zip", packed],
  ["a zip with a top folder", (files) => packed(below("shop-1.0/", files))],
  ["a tar", (files) => tarFile(below("./", withoutFolders(files)))],
  ["a tar.gz with a top folder", (files) => gzipSync(tarFile(below("shop-1.0/", withoutFolders(files))))],
];

describe.each(LAYOUTS)("%s", (_, packaging, filesWith, home) => {
  test.each(FORMS)("is one application as %s", async (_, wrap) => {
    const sound = await reportOf(wrap(filesWith(NEW_COIN)), "in");
    expect(sound).toMatchObject({ application: true, packaging, findings: [] });
    expect(errorsOf(await reportOf(wrap(filesWith(OLD_COIN)), "in"))).toEqual([
      `broken-link ${home}shop/Main.class`,
    ]);
  });

  test("is the same to the library", async () => {
    const files = withoutFolders(filesWith(OLD_COIN));
    const folder = tempFolder({
      ...below("dir/", files),
      "a.tgz": gzipSync(tarFile(files)),
      "a.zip": packed(below("a/", files)),
    });
    for (const name of ["dir", "a.tgz", "a.zip"])
      expect(await checkJar(join(folder, name))).toMatchObject({ packaging, status: "invalid" });
  });

  test("has its jars checked one by one on request", async () => {
    const outcomes = await outcomesAmong({ in: tarFile(withoutFolders(filesWith(invalidJar()))) }, "in", {
      app: false,
    });
    expect(outcomes.filter(({ application }) => application)).toEqual([]);
    expect(outcomes.filter(({ status }) => status === "invalid")).toMatchObject([
      { path: expect.stringMatching(/^in!.*coin.jar$/) },
    ]);
  });
});

test("the runner of Quarkus stands for its folder, and names the jars that it does not load", async () => {
  expect(await outcomesAmong(quarkusFiles(OLD_COIN), "quarkus-run.jar")).toMatchObject([
    {
      packaging: "quarkus",
      status: "invalid",
      notes: ["1 jar was not checked (not listed in quarkus/quarkus-application.dat): a-stale.jar"],
    },
  ]);
  expect((await reportOf(quarkusFiles(OLD_COIN)["quarkus-run.jar"], "quarkus-run.jar")).notes).toContain(
    "it was not checked as an application: quarkus/quarkus-application.dat is not beside it",
  );
});

test("the jar that Boot has extracted stands for its folder, but not without its libraries", async () => {
  const lib = { "lib/coin.jar": OLD_COIN, "lib/spring-boot-3.4.1.jar": library({}) };
  const folder = tempFolder({ "shop.jar": extracted, "tool.jar": application(MINT), ...lib });
  const broken = { packaging: "boot", status: "invalid" };
  expect(await checkJar(join(folder, "shop.jar"))).toMatchObject(broken);
  expect(await outcomesAmong({ "shop.jar": extracted, ...lib }, "shop.jar")).toMatchObject([broken]);
  expect(await checkJar(join(folder, "tool.jar"))).not.toHaveProperty("application");
  expect(await reportOf(extracted, "shop.jar")).toMatchObject({ mayBeApplication: true });
});

test("a jar that fails as a library is told first of --app, if it has a main class", async () => {
  const classes = layers({ 8: mainClass([]), 11: mainClass([]) });
  expect(await reportOf(plainJar(classes, "Main-Class: shop.Main"), "a.jar")).toMatchObject({
    status: "invalid",
    notes: [expect.stringContaining("with --app")],
  });
  expect(await reportOf(plainJar(classes), "a.jar")).not.toHaveProperty("notes");
});

test("classes with a main method, and a main class with libraries, are told that only --app follows those", async () => {
  const folder = tempFolder({
    ...below("main/", layers({ 8: mainClass([]) })),
    ...below("other/", layers({ 8: { "shop/A": {} } })),
    "a.jar": application([]),
    "coin.jar": OLD_COIN,
  });
  const isTold = async (name, options) =>
    (await checkInput(join(folder, name), { limits: DEFAULT_LIMITS, ...options }))[0].mayBeApplication ===
    true;
  const classPath = [join(folder, "coin.jar")];
  expect([await isTold("main"), await isTold("a.jar", { classPath })]).toEqual([true, true]);
  expect([await isTold("other"), await isTold("a.jar"), await isTold("main", { app: false })]).toEqual([
    false,
    false,
    false,
  ]);
});

test("a plain jar stays a library, also with a main class or a web application among its resources", async () => {
  const folder = tempFolder({
    "main.jar": application(MINT),
    "server.jar": packed(warFiles({ "shop/A": {} })),
    "server.war": packed(warFiles({ "shop/A": {} })),
    "text.war": "Not Found",
  });
  const answers = ["main.jar", "server.jar", "server.war", "text.war"].map((name) =>
    isApplication(join(folder, name), DEFAULT_LIMITS),
  );
  expect(await Promise.all(answers)).toEqual([false, false, true, false]);
  expect(await checkJar(join(folder, "main.jar"))).not.toHaveProperty("application");
  expect(await checkJar(join(folder, "server.war"))).toHaveProperty("application");
});

test("a directory stands for the jars and the applications below it", () => {
  const folder = tempFolder({ "a.jar": soundJar(), ...below("install/shop/", distributionFiles(NEW_COIN)) });
  const names = (app) =>
    expandPaths([folder], app).map(({ path }) => path.slice(folder.length).replaceAll("\\", "/"));
  expect(names(undefined)).toEqual(["/a.jar", "/install/shop"]);
  expect(names(false)).toEqual(["/a.jar", "/install/shop/lib/coin.jar", "/install/shop/lib/shop-1.0.jar"]);
});

test.each([
  ["a directory", below("in/", { "a.jar": application(MINT), "b.jar": NEW_COIN })],
  ["a zip", { in: zipFile({ "a.jar": application(MINT), "b.jar": NEW_COIN }) }],
])("jars side by side in %s are not taken for as many applications", async (_, files) => {
  const outcomes = await outcomesAmong(files, "in", { app: true });
  expect(outcomes.map(({ status, application, notes }) => [status, application, notes])).toEqual([
    ["valid", undefined, [expect.stringMatching(/^the jars in in were checked one by one.*no start script/)]],
    ["valid", undefined, undefined],
  ]);
});

describe("a directory of classes", () => {
  test("is checked as a jar of its files", async () => {
    const files = layers({ 8: { "demo/A": { members: ["public run()V"] } }, 11: { "demo/A": {} } });
    const flagged = { [MANIFEST]: manifest("Multi-Release: true"), ...files };
    expect(await reportOf(flagged, "in")).toEqual(await reportOf(zipFile(flagged), "in"));
    expect(errorsOf(await reportOf(files, "in"))).toContainEqual(
      expect.stringContaining("multi-release-missing"),
    );
  });

  test("is an application on request, with the main class that is given", async () => {
    const folder = tempFolder({ ...below("classes/", SHOP), "old.jar": OLD_COIN });
    const options = { app: true, mainClass: "shop.Main", classPath: [join(folder, "old.jar")] };
    expect(errorsOf(await checkJar(join(folder, "classes"), options))).toEqual([
      "broken-link shop/Main.class",
    ]);
  });
});

describe("a runtime", () => {
  const check = (files) =>
    checkJar(library({ "shop/A": running("new java/util/Date") }), { app: true, runtime: tempFolder(files) });

  test.each([
    ['JAVA_VERSION="17.0.9"\nMODULES="java.base"\n', 17],
    ['\uFEFFJAVA_VERSION="21"\r\nMODULES="java.base java.sql"\r\n', 21],
    ['JAVA_VERSION="1.8.0_392"\n', 8],
  ])("gives its Java: %j", async (release, java) =>
    expect(await check({ release })).toMatchObject({ status: "valid", promised: { from: java, to: java } }),
  );

  test("that is none is refused", () =>
    expect(check({ "bin/java": "" })).rejects.toThrow(
      /^cannot read the runtime .*: it has no file named release/,
    ));
});

test("an image may come through a pipe", () => {
  const input = gzipSync(tarFile(dockerFiles(jibLayers(OLD_COIN), JIB)));
  const { status, stdout } = mrjarCheck(["--format", "json", "-"], { input });
  expect([status, JSON.parse(stdout).jars]).toMatchObject([1, [{ path: "-", packaging: "image" }]]);
});
