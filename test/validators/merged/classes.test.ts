import { layeredLibrary, library, placesOf, running } from "../../support/apps.js";
import { layers } from "../../support/index.js";
import { CACHE, checkMerged, coin, pluginCache, readAll, shaded } from "./support.js";

const RUN = "invokestatic coin/Purse.run()V";

describe("origins", () => {
  const purse = (under) => ({ [`${under}Purse`]: running(`invokestatic ${under}Purse.gone()V`) });
  const jars = { "coin-1.0.jar": library(purse("coin/")), "other-1.0.jar": library({ "other/Purse": {} }) };

  test.each(["coin/", "shop/inner/coin/", "shop/x/"])("a class in %s is its library's", async (under) => {
    const { findings } = await checkMerged(
      shaded(`invokestatic ${under}Purse.run()V`, {}, purse(under)),
      jars,
    );
    expect(findings).toMatchObject([{ entry: `${under}Purse.class`, origin: "coin-1.0.jar" }]);
  });

  test("only the rest is the application's own, wherever it lies", async () => {
    const classes = { ...purse("shop/x/"), "far/Job": running("invokestatic far/Job.lost()V") };
    expect((await checkMerged(shaded([], {}, classes), jars)).findings).toMatchObject([
      { entry: "far/Job.class", origin: "app.jar" },
    ]);
  });
});

describe("layers", () => {
  const both = { 8: { "coin/Purse": running([]) }, 11: { "coin/Purse": running([]) } };
  const jars = { "coin-1.0.jar": layeredLibrary(both) };
  const lost = async (jar, options) =>
    (await checkMerged(jar, jars, options)).findings.filter(({ rule }) => rule === "release-regressed");

  test("that are kept are sound", async () => {
    expect(await lost(shaded(RUN, layers(both), {}, "Multi-Release: true"))).toEqual([]);
  });

  test("that are left out are an error where they are reached", async () => {
    expect(await lost(shaded(RUN, {}, both[8]))).toMatchObject([
      { severity: "error", release: 11, condition: "degraded", origin: "coin-1.0.jar" },
    ]);
    expect(await lost(shaded([], {}, both[8]))).toEqual([]);
    expect(await lost(shaded(RUN, {}, both[8]), { java: 8 })).toEqual([]);
    expect(await lost(shaded([], {}, both[8]), { app: false })).toMatchObject([{ severity: "warning" }]);
  });

  test("that are written over the base break older Javas", async () => {
    const jar = shaded(RUN, {}, { "coin/Purse": running([], { release: 11 }) });
    expect(await lost(jar)).toMatchObject([
      {
        severity: "error",
        message:
          "META-INF/versions/11/coin/Purse.class of coin-1.0.jar was written over the base copy of coin.Purse",
        javas: [{ from: 8, to: 10 }],
      },
    ]);
    expect(await lost(jar, { java: 11 })).toEqual([]);
  });
});

describe("a class that minimizing removed", () => {
  const jars = { "coin-1.0.jar": library({ ...coin(), "far/Away": {} }) };
  const byName = (name) => [
    `string ${name}`,
    "invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;",
  ];

  test("is an error where it is loaded by name", async () => {
    const { findings } = await checkMerged(shaded(byName("far.Away"), {}, coin()), jars);
    expect(findings.find(({ rule }) => rule === "release-regressed")).toMatchObject({
      severity: "error",
      entry: "shop/Main.class",
      message: "it loads by name far.Away, which coin-1.0.jar has and the shaded jar lacks",
      fix: expect.stringContaining("<artifact>*:coin</artifact>"),
    });
    expect(placesOf(await checkMerged(shaded(byName("coin.Gold"), {}, coin()), jars))).toEqual([]);
  });

  test.each([
    [undefined, "error"],
    ["java/lang/ClassNotFoundException", "warning"],
  ])("that a helper loads and that catches %s gives the severity %s", async (catches, severity) => {
    const LOAD = "load(Ljava/lang/String;)V";
    const helper = { members: [{ is: `public static ${LOAD}`, code: [[0x2a], byName("")[1]], catches }] }; // aload_0
    const jar = shaded(
      ["string far.Away", `invokestatic shop/Helper.${LOAD}`],
      {},
      { ...coin(), "shop/Helper": helper },
    );
    expect(placesOf(await checkMerged(jar, jars))).toEqual([
      `${severity} release-regressed shop/Helper.class`,
    ]);
  });

  test("is named as the cause of a broken link", async () => {
    expect((await checkMerged(shaded("new far/Away", {}, coin()), jars)).findings).toMatchObject([
      { rule: "broken-link", fix: expect.stringMatching(/^keep coin-1.0.jar whole/) },
    ]);
  });

  test("is a warning where a registry that is read names it", async () => {
    const files = { [CACHE]: pluginCache({ core: { away: "far.Away", gold: "coin.Gold" } }) };
    expect(placesOf(await checkMerged(shaded(readAll(CACHE), files, coin()), jars))).toEqual([
      `warning release-regressed ${CACHE}`,
    ]);
    expect(placesOf(await checkMerged(shaded([], files, coin()), jars))).toEqual([]);
  });
});
