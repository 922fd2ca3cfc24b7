import { application, checkApp, library, placesOf } from "../../support/apps.js";
import { moduleInfo } from "../../support/index.js";

const coin = library({ "coin/Coin": {} });
const purse = (...headers) => library({ "coin/Purse": {} }, {}, ...headers);
const BOTH = ["new coin/Coin", "new coin/Purse"];

test.each([
  ["sealed as a whole", ["Sealed: true"], BOTH, ["error package-conflict coin.jar"]],
  ["sealed by a section", ["", "Name: coin/", "Sealed: TRUE"], BOTH, ["error package-conflict coin.jar"]],
  ["unsealed by a section", ["Sealed: true", "", "Name: coin/", "Sealed: false"], BOTH, []],
  ["not sealed", [], BOTH, []],
  [
    "sealed, with only one side loaded",
    ["Sealed: true"],
    ["new coin/Coin"],
    ["warning package-conflict coin.jar"],
  ],
])("a package in two jars, %s", async (_, headers, code, expected) => {
  expect(
    placesOf(await checkApp(application(code), { "purse.jar": purse(...headers), "coin.jar": coin })),
  ).toEqual(expected);
});

test("a jar that is hidden as a whole breaks no seal", async () => {
  const jars = { "a.jar": purse("Sealed: true"), "b.jar": purse("Sealed: true") };
  expect(placesOf(await checkApp(application("new coin/Purse"), jars))).toEqual([]);
});

test("two modules cannot hold one package, once both are resolved", async () => {
  const explicit = (name, classes) => library(classes, { "module-info.class": moduleInfo(name) });
  const jars = {
    "coin.jar": explicit("coin", { "coin/Coin": {} }),
    "purse.jar": explicit("purse", { "coin/Purse": {} }),
  };
  const check = (requires) =>
    checkApp(application([], { "module-info.class": moduleInfo("shop", { requires }) }), jars, {
      path: "modulePath",
    });
  expect((await check(["coin", "purse"])).findings).toMatchObject([
    {
      rule: "package-conflict",
      message: "the modules coin (coin.jar) and purse (purse.jar) both hold the package coin",
      javas: [{ from: 9 }],
      throws: "LayerInstantiationException",
    },
  ]);
  expect(placesOf(await check(["coin"]))).toEqual([]);
});
