import { openJar, Validator } from "../../../src/index.js";
import { application, checkAmong, checkApp, library, placesOf } from "../../support/apps.js";

const coins = (members) =>
  library({ "coin/Coin": { members }, "coin/Purse": { members }, "coin/package-info": { members } });

test("two jars with different copies get one warning", async () => {
  const report = await checkApp(application([]), {
    "coin-2.0.jar": coins(["a:I"]),
    "coin-1.0.jar": coins([]),
  });
  expect(report.findings).toMatchObject([
    {
      rule: "duplicate-class",
      severity: "warning",
      entry: "coin-1.0.jar",
      subject: ":coin",
      message: "coin-2.0.jar and coin-1.0.jar hold different copies of 2 classes, such as coin.Coin",
    },
  ]);
});

test("equal copies, and other classes of one package, get none", async () => {
  const jars = { "a.jar": coins([]), "b.jar": coins([]), "c.jar": library({ "coin/Other": {} }) };
  expect(placesOf(await checkApp(application([]), jars))).toEqual([]);
});

test("a library hears only of the pairs that it is part of", async () => {
  const jars = { "a.jar": coins([]), "b.jar": coins(["a:I"]) };
  expect(placesOf(await checkAmong(library({}), jars))).toEqual([]);
  expect(placesOf(await checkAmong(coins([]), jars))).toEqual(["warning duplicate-class b.jar"]);
});

test("dependencies that have no file names each get their warning", () => {
  const input = openJar(library({ "coin/Coin": {}, "till/Till": {} }));
  const classPath = ["coin/Coin", "till/Till"].map((name) =>
    openJar(library({ [name]: { members: ["a:I"] } })),
  );
  expect(new Validator(input, { classPath }).result().findings).toMatchObject([
    { rule: "duplicate-class", message: expect.stringMatching(/ coin\.Coin$/) },
    { rule: "duplicate-class", message: expect.stringMatching(/ till\.Till$/) },
  ]);
});
