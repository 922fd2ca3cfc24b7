import { application, checkApp, library, MAIN, mainClass, placesOf, running } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { classFile, layers, moduleInfo, multiReleaseJar, plainJar, versioned } from "../../support/index.js";

const RUN = "invokestatic coin/Coin.run()V";

describe("a library that needs a newer Java", () => {
  const coin = library({
    "coin/Coin": running("new coin/Purse", { release: 21 }),
    "coin/Purse": { release: 21 },
    "coin/Idle": { release: 25 },
  });
  const check = (code, javas) => checkApp(application(code), { "coin-3.0.jar": coin }, javas);

  test("is one finding, which counts the classes that are loaded", async () => {
    expect((await check(RUN, { java: 17 })).findings).toMatchObject([
      {
        rule: "base-too-new",
        severity: "error",
        entry: "coin-3.0.jar",
        message:
          "coin-3.0.jar is compiled for Java 21 (class file version 65), and the application loads coin.Coin and 1 more class of it",
        javas: [{ from: 17, to: 17 }],
        via: ["shop.Main.main", "coin.Coin"],
      },
    ]);
  });

  test.each([
    ["is a warning without a promise", RUN, {}, ["warning base-too-new coin-3.0.jar"]],
    ["is sound on that Java", RUN, { java: 21 }, []],
    ["is sound while nothing loads it", [], { java: 17 }, []],
  ])("%s", async (_, code, javas, expected) => {
    expect(placesOf(await check(code, javas))).toEqual(expected);
  });
});

describe("versioned code that is turned off", () => {
  const both = layers({ 8: { "coin/Coin": running([]) }, 11: { "coin/Coin": running([]) } });
  const shaded = (code, files, ...headers) =>
    plainJar({ ...layers({ 8: mainClass(code) }), ...files }, "Main-Class: shop.Main", ...headers);

  test("breaks code that asks by name for a class of a layer, and throws where that is not found", async () => {
    const asking = assemble("coin/Coin", {
      "public static run()V": `try:, string coin.Mint, invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;, on:, return, failed:, new java/lang/LinkageError, athrow, catch try on failed java/lang/ClassNotFoundException`,
    });
    const files = { "coin/Coin.class": asking, ...layers({ 11: { "coin/Mint": {} } }) };
    const { findings } = await checkApp(shaded(RUN, files), {}, { java: 11 });
    expect(findings).toMatchObject([
      { rule: "multi-release-missing", severity: "error", throws: "NoClassDefFoundError" },
    ]);
  });

  test("by a missing flag is an error only where it is reached", async () => {
    expect(placesOf(await checkApp(shaded(RUN, both)))).toEqual([
      "error multi-release-missing META-INF/MANIFEST.MF",
    ]);
    expect(placesOf(await checkApp(shaded([], both)))).toEqual([]);
    expect(placesOf(await checkApp(shaded(RUN, both), {}, { java: 8 }))).toEqual([]);
    expect(placesOf(await checkApp(shaded(RUN, both, "Multi-Release: true")))).toEqual([]);
  });

  test("in a library gets a fix that the team can make", async () => {
    const [finding] = (await checkApp(application(RUN), { "coin-1.0.jar": plainJar(both) })).findings;
    expect(finding).toMatchObject({ entry: "coin-1.0.jar!/META-INF/MANIFEST.MF", javas: [{ from: 11 }] });
    expect(finding.fix).toMatch(/^use a build of coin-1.0.jar that has the flag/);
  });

  test("by a half-done relocation is an error only where it is reached", async () => {
    const files = {
      ...layers({ 8: { "shop/shaded/coin/Coin": running([]) } }),
      [versioned(11, "coin/Coin.class")]: classFile("shop/shaded/coin/Coin"),
    };
    const check = (code) => checkApp(shaded(code, files, "Multi-Release: true"));
    expect(placesOf(await check("invokestatic shop/shaded/coin/Coin.run()V"))).toEqual([
      "error class-name-mismatch META-INF/versions/11/coin/Coin.class",
    ]);
    expect(placesOf(await check([]))).toEqual([]);
  });
});

test("in a shaded jar, only the classes around the main class are the application's own", async () => {
  const check = (name) =>
    checkApp(library({ ...mainClass([]), [name]: running("new bell/Bell") }, {}, "Main-Class: shop.Main"));
  expect(placesOf(await check("shop/cart/Cart"))).toEqual(["warning broken-link shop/cart/Cart.class"]);
  for (const name of ["coin/Coin", "shop/shaded/coin/Coin", "shop/deps/coin/Coin", "shop/lib/org/coin/Coin"])
    expect(placesOf(await check(name))).toEqual([]);
});

test("a package named net or io is a relocated library only beside com or org", async () => {
  const check = (more) =>
    checkApp(
      library(
        { ...mainClass([]), "shop/net/coin/Coin": running("new bell/Bell"), ...more },
        {},
        "Main-Class: shop.Main",
      ),
    );
  expect(placesOf(await check({}))).toEqual(["warning broken-link shop/net/coin/Coin.class"]);
  expect(placesOf(await check({ "shop/org/till/Till": {} }))).toEqual([]);
});

test("a damaged class of a library counts only when it is asked for", async () => {
  const jars = { "coin.jar": plainJar({ "coin/Coin.class": "junk" }) };
  expect(placesOf(await checkApp(application(RUN), jars))).toEqual([
    "error corrupt-class coin.jar!/coin/Coin.class",
  ]);
  expect(placesOf(await checkApp(application([]), jars))).toEqual([]);
});

test("a library that a JVM cannot open is an error, whether or not it is used", async () => {
  const report = await checkApp(application([]), { "coin.jar": plainJar({}, "no colon") });
  expect(placesOf(report)).toEqual(["error manifest-malformed coin.jar!/META-INF/MANIFEST.MF"]);
});

test("a provider that no jar holds is an error once its service is loaded", async () => {
  const jars = {
    "coin.jar": library({ "coin/Face": {} }, { "META-INF/services/coin.Face": "gone.Provider" }),
  };
  const load = [
    "ldc coin/Face",
    "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;)Ljava/util/ServiceLoader;",
  ];
  expect(placesOf(await checkApp(application(load), jars))).toEqual([
    "error missing-provider coin.jar!/META-INF/services/coin.Face",
  ]);
  expect(placesOf(await checkApp(application([]), jars))).toEqual([]);
});

test("the main class of a descriptor is not started beside that of the manifest", async () => {
  const files = {
    ...layers({ 8: { "tool/Tool": { members: [{ is: MAIN, code: ["invokestatic shop/Main.gone()V"] }] } } }),
    "module-info.class": moduleInfo("tool", { mainClass: "tool/Tool" }),
  };
  expect(placesOf(await checkApp(application([], files)))).toEqual([]);
  expect(placesOf(await checkApp(library(mainClass([]), files)))).toContain(
    "error broken-link tool/Tool.class",
  );
});

test("the main class may lie in a library, but must lie somewhere", async () => {
  const input = plainJar({}, "Main-Class: shop.Main");
  expect(placesOf(await checkApp(input, { "shop.jar": library(mainClass([])) }))).toEqual([]);
  expect(placesOf(await checkApp(input))).toEqual(["error entry-point-missing META-INF/MANIFEST.MF"]);
});

test("a difference between the application's own layers is a warning", async () => {
  const input = multiReleaseJar(layers({ 8: { "shop/A": running([]) }, 11: { "shop/A": {} } }));
  expect(placesOf(await checkApp(input))).toEqual(["warning api-changed META-INF/versions/11/shop/A.class"]);
});
