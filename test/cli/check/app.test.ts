import { delimiter } from "node:path";
import { layers, mrjarCheck, plainJar, tempFolder, writeFiles } from "../../support/index.js";

const main = {
  members: [{ is: "public static main([Ljava/lang/String;)V", code: ["invokestatic bank/Bank.pay()V"] }],
};
const bank = { members: [{ is: "public static pay()V", code: ["invokestatic coin/Coin.mint()V"] }] };
const jarOf = (classes, ...headers) => plainJar(layers({ 8: classes }), ...headers);
const coin = (...members) => jarOf({ "coin/Coin": { members } });

const project = (files) =>
  tempFolder({
    "app.jar": jarOf({ "shop/Main": main }, "Main-Class: shop.Main"),
    "lib/bank-1.0.jar": jarOf({ "bank/Bank": bank }),
    "lib/coin-1.0.jar": coin(),
    ...files,
  });
const APP = ["--app", "--class-path", "lib/*", "app.jar"];

test.each([
  ["text", "via:    shop.Main.main -> bank.Bank.pay"],
  ["markdown", "_via:_ shop.Main.main -\\> bank.Bank.pay"],
  ["github", "Via: shop.Main.main -> bank.Bank.pay"],
  ["junit", "Via: shop.Main.main -&gt; bank.Bank.pay"],
  ["sarif", "Via: shop.Main.main -> bank.Bank.pay"],
])("%s shows the calls that lead to a fault between two libraries", (format, chain) => {
  expect(mrjarCheck([...APP, "--format", format], { cwd: project() })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(chain),
  });
});

test("the configuration's class path holds in another directory", () => {
  const cwd = project({ "mrjar-check.json": '{ "app": true, "classPath": ["lib/*"] }' });
  expect(mrjarCheck(["../app.jar"], { cwd: `${cwd}/lib` }).stdout).toContain("coin.Coin.mint()");
  writeFiles(cwd, { "lib/coin-1.0.jar": coin("public static mint()V") });
  expect(mrjarCheck(["../app.jar"], { cwd: `${cwd}/lib` }).status).toBe(0);
});

test("a baseline outlasts new versions of both libraries", () => {
  const cwd = project({ "new/bank-2.0.jar": jarOf({ "bank/Bank": bank }), "new/coin-1.1.jar": coin() });
  const upgraded = ["--app", "-cp", ["new/bank-2.0.jar", "new/coin-1.1.jar"].join(delimiter), "app.jar"];
  expect(mrjarCheck([...APP, "--write-baseline", "base.json"], { cwd }).status).toBe(0);
  expect(mrjarCheck(upgraded, { cwd }).status).toBe(1);
  expect(mrjarCheck([...upgraded, "--baseline", "base.json"], { cwd }).status).toBe(0);
});

test("a missing element of the class path is named", () => {
  expect(mrjarCheck(["-cp", "gone.jar", "app.jar"], { cwd: project() })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.jar"),
  });
});
