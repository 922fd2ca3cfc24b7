// What is given to the page gets the verdict that the command gives it.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { button, choose } from "../support/browser.js";
import {
  check,
  checking,
  chooseWith,
  chosen,
  expectJsonOf,
  headline,
  menu,
  pageFile,
  press,
  rules,
  set,
  tab,
  useBrowser,
} from "./driver.js";
import { folder } from "./inputs.js";

const { browser, open, pageOf } = useBrowser();
const mark = (page) => page.locator(".verdict .mark").getAttribute("class");

/** No script can make a drop with a folder in it. */
async function dropFolder(page, name) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 5, y: 5, data });
}

test("jars that are given together are one program, and a library can be swapped", async () => {
  const page = await pageOf("bind.jar", "shop.jar", "core-1.jar");
  const { jars } = await expectJsonOf(page, "--app", "--class-path", "bind.jar:core-1.jar", "shop.jar");
  expect(jars[0].findings).toMatchObject([{ rule: "broken-link", throws: "NoSuchMethodError" }]);
  await tab(page, "Jars");
  expect(await page.locator(".jars code").allTextContents()).toEqual(["shop.jar", "bind.jar", "core-1.jar"]);
  await page.locator(".jars").getByRole("button", { name: "bind.jar" }).click();
  expect(await rules(page)).toEqual(["broken-link"]);

  await press(page, "Remove core-1.jar");
  await chooseWith(page, "Add files", "core-2.jar");
  await expectJsonOf(page, "--app", "--class-path", "bind.jar:core-2.jar", "shop.jar");
  expect(await headline(page)).toMatch(/^Runs on Java 8 and later/);
});

test("the page says which jar it took for the program, and a stray file does not break that up", async () => {
  const page = await pageOf("notes.txt", "bind.jar", "shop.jar", "core-1.jar");
  expect(await rules(page)).toEqual(["broken-link"]);
  expect(await page.getByRole("alert").textContent()).toContain("notes.txt cannot be read");
  expect(await page.locator(".suggestion").textContent()).toContain("shop.jar has a main class");

  await press(page, "Check them one by one");
  await expectJsonOf(page, "--no-app", "notes.txt", "bind.jar", "shop.jar", "core-1.jar");
});

test("the main jar can be chosen, or none", async () => {
  const page = await pageOf("shop.jar", "tool.jar", "core-2.jar");
  await set(page, "Main jar", "None: check them one by one");
  await expectJsonOf(page, "--no-app", "shop.jar", "tool.jar", "core-2.jar");

  await set(page, "Main jar", "tool.jar");
  await expectJsonOf(page, "--app", "--class-path", "shop.jar:core-2.jar", "tool.jar");
  expect(await page.locator(".cause h3").first().textContent()).toContain("gone()");
});

test("a jar with a main class is a library until it is checked as an application, with any main class", async () => {
  const page = await pageOf("shop.jar");
  await expectJsonOf(page, "shop.jar");
  await press(page, "Check it as an application");
  await expectJsonOf(page, "--app", "shop.jar");

  await page.getByText("Settings").click();
  await page.getByLabel("Main class").fill("shop/Other");
  await checking(page, () => page.keyboard.press("Enter"));
  await expectJsonOf(page, "--app", "--main-class", "shop.Other", "shop.jar");
  expect(await rules(page)).toContain("entry-point-missing");
});

test("a folder that is chosen or dropped is one application", async () => {
  const page = await open();
  await checking(page, () => choose(page, join(folder, "shop"), "Choose a folder"));
  const { jars } = await expectJsonOf(page, "shop");
  expect(jars).toMatchObject([{ packaging: "distribution", findings: [{ rule: "broken-link" }] }]);

  await checking(page, () => dropFolder(page, "text"));
  expect(await page.getByRole("alert").textContent()).toContain("there is no jar and no class");
  await checking(page, () => dropFolder(page, "shop"));
  await expectJsonOf(page, "shop");
  expect(await chosen(page)).toEqual(["shop/"]);
});

test("a dropped folder is also read without its handle, as Firefox must", async () => {
  const server = createServer((_, response) => response.end(readFileSync(pageFile)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const page = await browser().newPage();
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(() => delete globalThis.DataTransferItem.prototype.getAsFileSystemHandle);
    await checking(page, () => dropFolder(page, "shop"));
    await expectJsonOf(page, "shop");
  } finally {
    await page.close();
    server.close();
  }
});

test("an application that runs passes, whatever a library in it has", async () => {
  const page = await pageOf("runs.war", "runs-boot.jar");
  const { jars } = await expectJsonOf(page, "runs.war", "runs-boot.jar");

  expect(jars.map(({ packaging }) => packaging)).toEqual(["war", "boot"]);
  expect(await headline(page)).toMatch(/^Runs on Java 8 and later/);
});

test("a jar runs only on Javas that can load it, and one without classes does not run", async () => {
  const page = await pageOf("for-11.zip");
  await expectJsonOf(page, "for-11.zip");
  expect(await headline(page)).toMatch(/^Runs on Java 11 and later/);

  await check(page, "no-classes.jar");
  expect([await headline(page), await mark(page)]).toEqual([
    expect.stringMatching(/^Has no classes/),
    "mark dash",
  ]);
  expect(await page.locator(".java.runs").count()).toBe(0);

  await check(page, "for-11.jar");
  await page.getByText("Settings").click();
  await set(page, "Newest Java", "8");
  await expectJsonOf(page, "--max-java", "8", "for-11.jar");
  expect([await mark(page), await rules(page)]).toEqual(["mark breaks", ["base-too-new"]]);
});

test("the last release may come in a zip", async () => {
  const page = await pageOf("for-17.jar");
  await page.getByText("Settings").click();
  await chooseWith(page, "Choose the last release", "sound.zip");

  await expectJsonOf(page, "--previous", "sound.jar", "for-17.jar");
  expect(await rules(page)).toContain("release-regressed");
});

test("only what is new since an earlier build or Java counts", async () => {
  const page = await pageOf("warning.jar");
  await page.getByText("Settings").click();
  await chooseWith(page, "Choose the earlier build", "invalid.jar");
  await expectJsonOf(page, "--since", "invalid.jar", "warning.jar");
  expect(await page.locator(".verdict").textContent()).toContain("Since invalid.jar: 1 new finding, 1 gone");
  await tab(page, "Gone");
  expect(await page.getByRole("tabpanel").textContent()).toContain("api-changed");

  await check(page, "invalid.jar");
  expect(await button(page, "Choose the earlier build").count()).toBe(1);
  await set(page, "Java used so far", "11");
  await expectJsonOf(page, "--since-java", "11", "invalid.jar");
  await menu(page, "Severity").selectOption("suppressed");
  expect(await page.locator(".cause").textContent()).toContain("it also holds on Java 11");
});
