import { join } from "node:path";
import { checkJar } from "../../../src/index.js";
import { library, placesOf } from "../../support/apps.js";
import { tempFolder } from "../../support/commands.js";
import {
  checkMerged,
  coin,
  LOAD,
  originals,
  readAll,
  readFirst,
  SERVICE,
  shaded,
  tin,
} from "../merged/support.js";

const JARS = originals(SERVICE, "coin.Gold\n", "tin.Tin\n");
const OVERWRITTEN = shaded(LOAD, { [SERVICE]: "coin.Gold\n" });
const severities = async (...args) => (await checkMerged(...args)).findings.map(({ severity }) => severity);

test("names the library whose provider is lost, and the transformer", async () => {
  expect((await checkMerged(OVERWRITTEN, JARS)).findings).toMatchObject([
    {
      rule: "resource-overwritten",
      severity: "error",
      entry: SERVICE,
      message: `${SERVICE} lacks 1 entry of tin-2.0.jar (tin.Tin), because the copy of coin-1.0.jar took its place`,
      fix: expect.stringMatching(/ServicesResourceTransformer.*mergeServiceFiles/),
      origin: "tin-2.0.jar",
      via: ["shop.Main.main"],
      repairable: true,
      repairOptions: ["--built-from"],
    },
  ]);
});

test.each([
  ["is only a warning while nothing loads the service", shaded([], { [SERVICE]: "coin.Gold" }), ["warning"]],
  ["is sound once it is merged", shaded(LOAD, { [SERVICE]: "# all\r\ntin.Tin \r\ncoin.Gold" }), []],
  ["is sound without the provider's class", shaded(LOAD, { [SERVICE]: "coin.Gold" }, coin()), []],
  ["is an error when it is left out", shaded(LOAD, {}), ["error", "error"]],
  ["may be left out while nothing loads it", shaded([], {}), []],
])("a service file %s", async (_, jar, expected) => {
  expect(await severities(jar, JARS)).toEqual(expected);
});

test("in a library, the loss waits for a caller", async () => {
  expect((await checkMerged(OVERWRITTEN, JARS, { app: false })).findings).toMatchObject([
    { severity: "error", condition: "caller" },
  ]);
});

test("an assembly gets the handler of its plugin", async () => {
  const { findings } = await checkMerged(OVERWRITTEN, JARS, { name: "a-jar-with-dependencies.jar" });
  expect(findings[0].fix).toContain("<handlerName>metaInf-services</handlerName>");
});

test("a relocation must rename the file and its providers", async () => {
  const check = (files) =>
    checkMerged(shaded(["ldc in/coin/Mint", LOAD[1]], files, { ...coin("in/"), ...tin("in/") }), JARS);
  const renamed = "META-INF/services/in.coin.Mint";
  expect(placesOf(await check({ [renamed]: "in.coin.Gold\nin.tin.Tin" }))).toEqual([]);
  expect((await check({ [SERVICE]: "coin.Gold" })).findings).toMatchObject(
    ["coin-1.0.jar (in.coin.Gold)", "tin-2.0.jar (in.tin.Tin)"].map((lost) => ({
      severity: "error",
      message: `${renamed} lacks 1 entry of ${lost}, because the file is still named ${SERVICE}`,
    })),
  );
});

test.each([
  ["mints.xml", readAll, ["error"]],
  ["mints.xml", readFirst, []],
  ["mints.xml", () => [], []],
  ["META-INF/mints/coin.Mint", () => ["ldc coin/Mint", ...readAll("META-INF/mints/")], ["error"]],
  ["META-INF/LICENSE.txt", readAll, []],
])("whether %s matters follows from the code (%#)", async (name, code, expected) => {
  expect(await severities(shaded(code(name), { [name]: "<a/>" }), originals(name, "<a/>", "<b/>"))).toEqual(
    expected,
  );
});

test("a file in an unknown format that is no copy of an original may have been merged", async () => {
  const jar = shaded(readAll("mints.xml"), { "mints.xml": "<ab/>" });
  expect(await severities(jar, originals("mints.xml", "<a/>", "<b/>"))).toEqual([]);
});

test("appending spring.factories loses the earlier list of a key", async () => {
  const name = "META-INF/spring.factories";
  const copies = ["coin.Mint=coin.Gold\n", "coin.Mint=tin.Tin\n"];
  const jar = shaded(readAll(name), { [name]: copies.join("") });
  expect((await checkMerged(jar, originals(name, ...copies))).findings).toMatchObject([
    { severity: "error", message: `${name} lacks 1 entry of coin-1.0.jar (coin.Mint=coin.Gold)` },
  ]);
});

test("an original of which nothing is in the jar gets a note", async () => {
  const jars = { ...JARS, "lead-1.jar": library({ "lead/Main": {} }, { [SERVICE]: "lead.Main" }) };
  expect(await checkMerged(shaded(LOAD, { [SERVICE]: "coin.Gold\ntin.Tin" }), jars)).toMatchObject({
    findings: [],
    notes: ["nothing of lead-1.jar is in the jar, although it is said to be built from that"],
  });
});

test.each(["gone.jar", "text.jar"])("the original %s cannot be read, and is named", async (name) => {
  const builtFrom = [join(tempFolder({ "text.jar": "no zip" }), name)];
  await expect(checkJar(OVERWRITTEN, { builtFrom })).rejects.toThrow(`${name} among the original jars: `);
});

test("a folder of originals without its wildcard is refused", async () => {
  const builtFrom = [tempFolder(JARS)];
  await expect(checkJar(OVERWRITTEN, { builtFrom })).rejects.toThrow(
    /holds jars and no classes: write ".*\/\*"/,
  );
});
