// Shaded jars, runtimes, tars and folders of classes get the verdict that the command gives them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { OPTIONS } from "../../src/settings/options.js";
import { button, choose } from "../support/browser.js";
import { mrjar } from "../support/index.js";
import {
  check,
  checking,
  chooseWith,
  drop,
  expectJsonOf,
  press,
  rules,
  saved,
  set,
  useBrowser,
} from "./driver.js";
import { folder } from "./inputs.js";

const { open, pageOf } = useBrowser();
const ORIGINALS = ["coin-1.0.jar", "tin-2.0.jar"];
const SHADED = ["--app", "--built-from", ORIGINALS.join(":")];
const alerts = (page) => page.getByRole("alert").allTextContents();

async function expectRepairOfShaded(page) {
  mrjar(["--repair", ...SHADED, "-f", "shaded.jar", "--output", "merged.jar"], { cwd: folder });
  await button(page, /^Repair/).click();
  const repaired = await saved(page, "Download the repaired jar");
  expect(readFileSync(repaired)).toEqual(readFileSync(join(folder, "merged.jar")));
  await press(page, "Show the repaired jar");
  expect(await rules(page)).toEqual([]);
}

test("a shaded jar is checked against the originals of the setting, and repaired from them", async () => {
  const page = await pageOf("shaded.jar");
  await press(page, "Check it as an application");
  await page.getByText("Settings").click();
  await chooseWith(page, "Choose the original jars", "notes.txt");
  expect(await alerts(page)).toEqual([
    expect.stringContaining("cannot read notes.txt among the original jars: it is a text file"),
  ]);

  await checking(page, () => drop(page.getByText("Original jars", { exact: true }), ...ORIGINALS));
  await expectJsonOf(page, ...SHADED, "shaded.jar");
  expect(await rules(page)).toEqual(["resource-overwritten"]);
  await expectRepairOfShaded(page);

  await check(page, "sound.jar");
  expect(await button(page, "Choose the original jars").count()).toBe(1);
});

test("jars that are given together with the one that they were merged into are its originals", async () => {
  const page = await pageOf("shaded.jar", ...ORIGINALS);
  await expectJsonOf(page, ...SHADED, "shaded.jar");
  expect(await rules(page)).toEqual(["resource-overwritten"]);
  expect(await page.locator(".suggestion").textContent()).toContain("the 2 jars that went into it");
  await expectRepairOfShaded(page);

  await check(page, "shaded.jar", ...ORIGINALS);
  await press(page, "Take them for its libraries");
  await expectJsonOf(page, "--app", "--class-path", ORIGINALS.join(":"), "shaded.jar");
});

test("only the Java and the modules of a runtime count", async () => {
  const page = await pageOf("sql.jar");
  await press(page, "Check it as an application");
  await page.getByText("Settings").click();
  await chooseWith(page, "Choose its release file", "jlink/release");
  const { status } = await expectJsonOf(page, "--app", "--runtime", "jlink", "sql.jar");
  expect(status).toBe("invalid");
  await set(page, "Java used so far", "17");
  await expectJsonOf(page, "--app", "--runtime", "jlink", "--since-java", "17", "sql.jar");

  await checking(page, () => drop(page.getByText("Runtime", { exact: true }), "notes.txt"));
  expect(await alerts(page)).toEqual([expect.stringContaining("it has no JAVA_VERSION")]);
});

test("a distribution or an image in a tar is one application, and another tar is searched for jars", async () => {
  const names = ["shop.tar.gz", "docker.tar", "oci.tar", "jars.tar"];
  const page = await pageOf(...names);
  const { jars } = await expectJsonOf(page, ...names);
  expect(jars.map(({ packaging, status }) => [packaging, status])).toEqual([
    ["distribution", "invalid"],
    ["image", "invalid"],
    ["image", "invalid"],
    [undefined, "invalid"],
    [undefined, "valid"],
  ]);
  await button(page, "Compare the copies").click();
  await page.locator("dialog .copies").waitFor();
  await page.keyboard.press("Escape");

  await check(page, "cut.tar.gz", "jars.tar.xz");
  expect(await alerts(page)).toEqual([
    expect.stringMatching(/^cut.tar.gz cannot be read: its gzip data is damaged/),
    "jars.tar.xz cannot be read: it holds xz data, which only the mrjar-check command reads",
  ]);
});

test("the jars beside a folder of classes are its class path", async () => {
  const page = await open();
  await checking(page, () => choose(page, join(folder, "classes"), "Choose a folder"));
  await chooseWith(page, "Add files", "bind.jar", "core-1.jar");
  await expectJsonOf(page, "--class-path", "bind.jar:core-1.jar", "classes");

  await page.getByText("Settings").click();
  await set(page, "Check as", "An application");
  await expectJsonOf(page, "--app", "--class-path", "bind.jar:core-1.jar", "classes");
  expect(await rules(page)).toEqual(["broken-link"]);
});

test("the page's own words name no option of the command", async () => {
  const page = await pageOf("thin.jar", "invalid.jar", "no-flag.jar", "boot.jar", "deep.zip", "for-11.jar");
  await page.getByText("Settings").click();
  await set(page, "Newest Java", "9");
  await chooseWith(page, "Choose the earlier build", "sound.jar");
  const options = [...Object.keys(OPTIONS), "verbose", "strict"].map((key) =>
    key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  );
  const tabs = await page.getByRole("tab").all();
  expect(tabs).toHaveLength(4);
  for (const tab of tabs) {
    await tab.click();
    expect(await page.locator("main").innerText()).not.toMatch(new RegExp(`--(${options.join("|")})`));
  }
});
