import { join } from "node:path";
import { checkTogether } from "../../src/check/check-together.js";
import { checkJar } from "../../src/index.js";
import { NODE_PLATFORM } from "../../src/platform/index.js";
import { memorySource } from "../../src/zip/source.js";
import {
  below,
  distributionFiles,
  errorsOf,
  MINT,
  NEW_COIN,
  OLD_COIN,
  packed,
  reportOf,
  SHOP,
  warFiles,
} from "../packagings/support.js";
import { application, library, mainClass } from "../support/apps.js";
import { plainJar, soundJar, tempFolder, zipFile } from "../support/index.js";
import { originals, SERVICE, shaded } from "../validators/merged/support.js";

const together = (files, options = {}) =>
  checkTogether(
    Object.entries(files).map(([path, content]) => ({ path, source: memorySource(Buffer.from(content)) })),
    options,
    NODE_PLATFORM,
  );
const pathsOf = ({ outcomes }) =>
  outcomes.map(({ path, application }) => (application ? `${path} as an application` : path));
const TOOL = library({ "tool/Main": mainClass([])["shop/Main"] }, {}, "Main-Class: tool.Main");

test("jars of which one has a main class are one program, as on a class path", async () => {
  const files = { "coin.jar": OLD_COIN, "app.jar": application(MINT) };
  const folder = tempFolder(files);
  const report = await checkJar(join(folder, "app.jar"), {
    app: true,
    classPath: [join(folder, "coin.jar")],
  });
  expect(errorsOf(report)).toEqual(["broken-link shop/Main.class"]);
  expect(await together(files)).toEqual({
    outcomes: [{ ...report, path: "app.jar" }],
    main: "app.jar",
    mains: ["app.jar"],
  });
});

test("of several main classes, that which uses another jar is started, unless one is chosen", async () => {
  const files = { "a-tool.jar": TOOL, "app.jar": application(MINT), "coin.jar": NEW_COIN };
  expect(await together(files)).toMatchObject({ main: "app.jar", mains: ["app.jar", "a-tool.jar"] });
  expect(pathsOf(await together(files, { main: "a-tool.jar" }))).toEqual(["a-tool.jar as an application"]);
});

test("a Class-Path finds a jar by its name", async () => {
  const { outcomes } = await together({
    "app.jar": application(MINT, {}, "Class-Path: lib/coin.jar"),
    "coin.jar": NEW_COIN,
  });
  expect(outcomes).toMatchObject([{ status: "valid", libraries: ["coin.jar"] }]);
  expect(outcomes[0].notes).toBeUndefined();
});

test("a shaded library stays on the class path where most of the others were not merged", async () => {
  const jars = originals(SERVICE, "coin.Gold\n", "tin.Tin\n");
  const files = { "app.jar": shaded([], {}), ...jars };
  expect(await together(files)).toMatchObject({
    originals: Object.keys(jars),
    outcomes: [{ libraries: [] }],
  });
  const { outcomes } = await together({ ...files, "a.jar": soundJar(), "b.jar": NEW_COIN });
  expect(outcomes[0].libraries).toEqual([...Object.keys(jars), "a.jar", "b.jar"]);
});

test("other files are checked one by one", async () => {
  const war = packed(warFiles({ "shop/A": {} }));
  expect(pathsOf(await together({ "a.jar": soundJar(), "b.jar": NEW_COIN }))).toEqual(["a.jar", "b.jar"]);
  expect(pathsOf(await together({ "app.jar": TOOL }))).toEqual(["app.jar"]);
  expect(pathsOf(await together({ "app.jar": TOOL, "a.war": war }))).toEqual([
    "app.jar",
    "a.war as an application",
  ]);
  expect(pathsOf(await together({ "app.jar": TOOL, "b.jar": NEW_COIN }, { app: false }))).toEqual([
    "app.jar",
    "b.jar",
  ]);
});

test.each([
  ["a known layout", distributionFiles(OLD_COIN)],
  ["classes", SHOP],
])("a folder with %s gets the command's report", async (_, files) =>
  expect((await together(below("in/", files))).outcomes).toEqual([await reportOf(files, "in")]),
);

test("the previous jar may come alone in a zip", async () => {
  const check = (jars) => together({ "a.jar": plainJar({}) }, { previous: zipFile(jars) });
  expect(errorsOf((await check({ "out/a.jar": soundJar() })).outcomes[0])).toContainEqual(
    expect.stringContaining("release-regressed"),
  );
  await expect(check({ "a.jar": soundJar(), "b.jar": soundJar() })).rejects.toThrow(
    "cannot read the previous jar: it is a zip that holds a.jar and b.jar; give one of them",
  );
});
