import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkJar } from "../../../src/index.js";
import { application, library, placesOf } from "../../support/apps.js";
import { classFile, moduleInfo, tempFolder } from "../../support/index.js";

const MINT = "invokestatic coin/Coin.mint()V";
const MINTING = { members: ["public static mint()V"] };
const coin = library({ "coin/Coin": MINTING });

function check(files, { classPath, modulePath, ...options } = {}, prepare = () => {}) {
  const folder = tempFolder({ "app.jar": application(MINT), ...files });
  prepare(folder);
  const inFolder = (paths) => paths?.map((path) => join(folder, path));
  return checkJar(join(folder, "app.jar"), {
    app: true,
    classPath: inFolder(classPath),
    modulePath: inFolder(modulePath),
    ...options,
  });
}

test.each([
  ["a jar", { "coin.jar": coin }, { classPath: ["coin.jar"] }],
  ["a wildcard", { "lib/COIN.JAR": coin, "lib/notes.txt": "" }, { classPath: ["lib/*"] }],
  [
    "a directory of classes",
    { "classes/coin/Coin.class": classFile("coin/Coin", MINTING) },
    { classPath: ["classes"] },
  ],
  [
    "a path given twice, with the input on it",
    { "coin.jar": coin },
    { classPath: ["coin.jar", "*", "./coin.jar"] },
  ],
  ["a directory of modules", { "mods/coin.jar": coin }, { modulePath: ["mods"] }],
  [
    "an exploded module",
    {
      "m/module-info.class": moduleInfo("coin", { exports: ["coin"] }),
      "m/coin/Coin.class": classFile("coin/Coin", MINTING),
    },
    { modulePath: ["m"] },
  ],
])("an element can be %s", async (_, files, paths) => {
  expect(placesOf(await check(files, paths))).toEqual([]);
  expect((await check(files)).status).toBe("invalid");
});

test("links in a directory may form a loop", async () => {
  const files = { "classes/coin/Coin.class": classFile("coin/Coin", MINTING) };
  const report = await check(files, { classPath: ["classes"] }, (folder) =>
    symlinkSync("..", join(folder, "classes/coin/up")),
  );
  expect(report.status).toBe("valid");
});

test.each([
  [{ classPath: ["gone.jar"] }, /cannot read .*gone.jar on the class path: no such file or directory$/],
  [{ classPath: ["gone/*"] }, /cannot read .*gone.\* on the class path: no such file or directory$/],
  [{ modulePath: ["text.jar"] }, /cannot read .*text.jar on the module path: it is a text file, not a zip$/],
])("an element that cannot be read is named: %j", async (paths, message) => {
  await expect(check({ "text.jar": "hello" }, paths)).rejects.toThrow(message);
});

describe("a Class-Path", () => {
  const withClassPath = (value, files) =>
    check({ "app.jar": application(MINT, {}, `Class-Path: ${value}`), ...files });

  test("is followed through other jars, in a cycle and with escapes", async () => {
    const files = {
      "lib/a.jar": library({}, {}, "Class-Path: ../app.jar a.jar my%20coin.jar"),
      "lib/my coin.jar": coin,
    };
    expect(await withClassPath("lib/a.jar", files)).toEqual(
      expect.not.objectContaining({ notes: expect.anything() }),
    );
    expect((await withClassPath("lib/a.jar", files)).status).toBe("valid");
  });

  test.each([
    ["gone.jar", "no such file or directory"],
    ["http://localhost/coin.jar", "it is not a local file"],
    ["//localhost.invalid/share/coin.jar", "it is not a local file"],
    ["lib", "it is a directory, and lacks its last slash"],
  ])("gets a note for %s", async (url, cause) => {
    expect(await withClassPath(`${url} lib/coin.jar`, { "lib/coin.jar": coin })).toMatchObject({
      status: "valid",
      notes: [`a JVM skips ${url} (${cause}) in the Class-Path of app.jar`],
    });
  });
});

test("2,000 jars are searched to the last", async () => {
  const fillers = Array.from({ length: 1999 }, (_, number) => [
    `lib/a${number}.jar`,
    library({ [`p${number}/A`]: {} }),
  ]);
  expect(
    placesOf(await check({ ...Object.fromEntries(fillers), "lib/z.jar": coin }, { classPath: ["lib/*"] })),
  ).toEqual([]);
});
