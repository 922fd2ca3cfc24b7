// Choosing, dropping, cancelling, repairing and downloading.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { button } from "../support/browser.js";
import { mrjar } from "../support/index.js";
import {
  check,
  checking,
  chooseWith,
  chosen,
  closed,
  command,
  downloaded,
  drop,
  expectJsonOf,
  focused,
  headline,
  menu,
  onAppearing,
  press,
  rules,
  saved,
  set,
  useBrowser,
} from "./driver.js";
import { folder } from "./inputs.js";

const { open, pageOf } = useBrowser();

test("files are chosen, added and removed, and each download has the command's report", async () => {
  const page = await pageOf("invalid.jar", "rsa.jar");
  await chooseWith(page, "Add files", "warning.jar");
  await expectJsonOf(page, "invalid.jar", "rsa.jar", "warning.jar");

  await press(page, "Remove rsa.jar");
  const names = ["invalid.jar", "warning.jar"];
  await expectJsonOf(page, ...names);
  expect(await downloaded(page, "Markdown")).toBe(command("--format", "markdown", "--verbose", ...names));
  expect(await rules(await open(await saved(page, "HTML")))).toEqual(["api-changed"]);

  await page.bringToFront();
  await press(page, "Remove invalid.jar");
  await button(page, "Remove warning.jar").click();
  await page.getByText("Will this jar run on every Java?").waitFor();
});

test("a dropped file is checked, added, or taken for the last release, by where it lands", async () => {
  const page = await open();
  const dropOn = (locator, ...names) => checking(page, () => drop(locator, ...names));
  await dropOn(page.locator("footer"), "invalid.jar");
  expect(await headline(page)).toMatch(/^Breaks for callers/);

  await dropOn(page.locator("footer"), "for-17.jar");
  await page.getByText("Settings").click();
  await dropOn(button(page, "Choose the last release"), "sound.jar");
  await expectJsonOf(page, "--previous", "sound.jar", "for-17.jar");
  expect(await rules(page)).toContain("release-regressed");

  await drop(page.getByText("Previous jar", { exact: true }), "rsa.jar", "dsa.jar");
  expect(await page.getByRole("alert").textContent()).toBe("The last release must be one jar.");
  await dropOn(button(page, "Add files"), "warning.jar");
  expect(await chosen(page)).toEqual(["for-17.jar", "warning.jar"]);
});

test("the previous jar and the mode stay for a new build of a jar, and not for another jar", async () => {
  const page = await pageOf("for-17.jar");
  await page.getByText("Settings").click();
  await chooseWith(page, "Choose the last release", "sound.jar");
  await set(page, "Newest Java", "21");
  await check(page, "for-17.jar");
  expect(await rules(page)).toContain("release-regressed");

  await set(page, "Check as", "An application");
  await check(page, "rsa.jar");
  await expectJsonOf(page, "--max-java", "21", "rsa.jar");
  expect(await menu(page, "Check as").inputValue()).toBe("");
});

test("a check can be cancelled and started again, and the focus is never lost", async () => {
  const page = await open();
  await onAppearing(page, ".working button", "focus", "click");
  await button(page, "Try a sample").click();
  await button(page, "Start it again").waitFor();
  expect(await focused(page)).toBe("Start it again");

  await checking(page, () => page.keyboard.press("Enter"));
  expect(await focused(page)).toBe("Breaks on Java 11 and later");
});

test("the repaired jar is that of mrjar --repair, and can still be saved once it is shown among the others", async () => {
  mrjar(["--repair", "-f", "no-flag.jar", "--output", "mended.jar"], { cwd: folder });
  const mended = readFileSync(join(folder, "mended.jar"));
  const page = await pageOf("no-flag.jar", "other/no-flag.jar", "sound.jar");
  const repairs = () => button(page, /^Repair/).allInnerTexts();
  expect((await repairs()).map((text) => text.trim())).toEqual([
    "Repair no-flag.jar",
    "Repair no-flag (2).jar",
  ]);

  await button(page, "Repair no-flag.jar").click();
  expect(readFileSync(await saved(page, "Download the repaired jar"))).toEqual(mended);
  await press(page, "Show the repaired jar");

  expect(await chosen(page)).toEqual(["no-flag-repaired.jar", "no-flag (2).jar", "sound.jar"]);
  expect(await repairs()).toHaveLength(1);
  expect(readFileSync(await saved(page, "Download no-flag-repaired.jar"))).toEqual(mended);
});

test("the repair of a large jar is not tried for the verdict, but can be asked for", async () => {
  const page = await pageOf("large-no-flag.jar");
  const { jars } = await expectJsonOf(page, "large-no-flag.jar");
  expect(jars[0].notes).toEqual([expect.stringContaining("--dry-run")]);
  expect(await page.getByRole("tab", { name: "Notes" }).count()).toBe(0);

  await button(page, "Try to repair this jar").click();
  await press(page, "Show the repaired jar");
  expect(await rules(page)).not.toContain("multi-release-missing");
});

test("Back closes a dialog, and a dialog that was closed leaves nothing to go back to", async () => {
  const page = await pageOf("invalid.jar");
  await page.evaluate(() => globalThis.history.replaceState("the page", ""));
  for (const leave of [
    () => page.evaluate(() => globalThis.history.back()),
    () => page.keyboard.press("Escape"),
    () => button(page, "Close").click(),
    () => page.mouse.click(2, 2),
  ]) {
    await button(page, "About api-changed").click();
    expect(await page.evaluate(() => globalThis.history.state)).toBe(null);
    await leave();
    await closed(page);
    expect(await page.evaluate(() => globalThis.history.state)).toBe("the page");
  }
  expect(await headline(page)).toMatch(/^Breaks for callers/);
});
