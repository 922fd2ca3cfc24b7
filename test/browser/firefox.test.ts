/* global document, history */
// The page in the firefox-esr on the PATH, or in the one that FIREFOX names. Playwright needs a Firefox of its own, so
// Puppeteer drives this one, over WebDriver BiDi.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { executable } from "../support/browser.js";
import { mrjar } from "../support/index.js";
import { command, drop, onAppearing, pageFile } from "./driver.js";
import { folder } from "./inputs.js";

const downloads = join(folder, "firefox-downloads");
let browser, page, errors;

beforeAll(async () => {
  mkdirSync(downloads);
  browser = await launch({
    browser: "firefox",
    executablePath: executable("firefox-esr", "FIREFOX"),
    // Firefox lets its server of settings be replaced only under this variable.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    extraPrefsFirefox: {
      "app.normandy.enabled": false,
      "app.update.enabled": false,
      "browser.download.alwaysOpenPanel": false,
      "browser.download.dir": downloads,
      "browser.download.folderList": 2,
      "browser.region.update.enabled": false,
      "datareporting.healthreport.uploadEnabled": false,
      "datareporting.policy.dataSubmissionEnabled": false,
      "dom.push.connection.enabled": false,
      "extensions.systemAddon.update.enabled": false,
      "extensions.update.enabled": false,
      "media.gmp-manager.updateEnabled": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "services.settings.server": "data:,#remote-settings-dummy/v1",
      "toolkit.telemetry.enabled": false,
    },
  });
});
afterAll(() => browser?.close());

beforeEach(async () => {
  page = await browser.newPage();
  errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(pathToFileURL(pageFile).href);
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const button = (name) => page.waitForSelector(`::-p-xpath(//button[normalize-space()="${name}"])`);
const press = async (name) => (await button(name)).click();
const textOf = async (selector) => (await page.waitForSelector(selector)).evaluate((one) => one.textContent);
const verdictOn = (name) => page.waitForSelector(`::-p-xpath(//*[@class="subject"][.="${name}"])`);
const rules = () => page.$$eval(".cause .rule", (all) => all.map((one) => one.textContent));

async function choose(name, ...files) {
  const input = await (await button(name)).evaluateHandle((one) => one.nextElementSibling);
  await input.uploadFile(...files.map((file) => join(folder, file)));
}

/** Firefox makes an empty file at once, and moves the whole download onto it. */
async function saved(name, file) {
  const path = join(downloads, file);
  const watcher = watch(downloads);
  const isWhole = () => readdirSync(downloads).join() === file && statSync(path).size > 0;
  const whole = new Promise((resolve) => watcher.on("change", () => isWhole() && resolve()));
  await press(name);
  await whole;
  watcher.close();
  const bytes = readFileSync(path);
  rmSync(path);
  return bytes;
}

test("chosen files get the command's report, in each download", async () => {
  await choose("Choose files", "invalid.jar", "rsa.jar");
  await verdictOn("invalid.jar and rsa.jar");
  await choose("Add files", "boot.jar");
  await verdictOn("invalid.jar, rsa.jar and boot.jar");
  await page.click(`[aria-label="Remove boot.jar"]`);
  await verdictOn("invalid.jar and rsa.jar");
  const report = async (format, extension) => String(await saved(format, `mrjar-check-report.${extension}`));
  const names = ["invalid.jar", "rsa.jar"];

  expect(JSON.parse(await report("JSON", "json"))).toEqual(JSON.parse(command("--format", "json", ...names)));
  expect(await report("Markdown", "md")).toBe(command("--format", "markdown", "--verbose", ...names));
  expect(await report("HTML", "html")).toContain("invalid.jar: invalid");
});

test("a compressed tar, an image and a shaded jar among its originals get the command's report", async () => {
  const report = async () => JSON.parse(await saved("JSON", "mrjar-check-report.json"));
  await choose("Choose files", "shop.tar.gz", "oci.tar");
  await verdictOn("shop.tar.gz and oci.tar");
  expect(await report()).toEqual(JSON.parse(command("--format", "json", "shop.tar.gz", "oci.tar")));

  await choose("Choose files", "shaded.jar", "coin-1.0.jar", "tin-2.0.jar");
  await verdictOn("shaded.jar");
  const options = ["--app", "--built-from", "coin-1.0.jar:tin-2.0.jar"];
  expect(await report()).toEqual(JSON.parse(command("--format", "json", ...options, "shaded.jar")));
});

test("a dropped file is checked, or taken for the last release where it lands on that", async () => {
  await drop(await page.$("footer"), "for-17.jar");
  await verdictOn("for-17.jar");
  expect(await rules()).toEqual([]);

  await drop(await page.$("[data-drop=previous] button"), "sound.jar");
  await page.waitForSelector(".cause");
  await verdictOn("for-17.jar");
  expect(await rules()).toContain("release-regressed");
});

test("a check can be cancelled and started again, and the focus is never lost", async () => {
  await onAppearing(page, ".working button", "focus", "click");
  await press("Try a sample");
  expect(await textOf("#again:focus")).toBe("Start it again");

  await page.keyboard.press("Enter");
  expect(await textOf("#verdict:focus")).toBe("Breaks on Java 11 and later");
});

test("the repaired jar is that of mrjar --repair, and Back closes the repair", async () => {
  mrjar(["--repair", "-f", "no-flag.jar", "--output", "mended.jar"], { cwd: folder });
  const mended = readFileSync(join(folder, "mended.jar"));
  await choose("Choose files", "no-flag.jar");
  await press("Repair this jar");
  expect(await saved("Download the repaired jar", "no-flag-repaired.jar")).toEqual(mended);

  await page.evaluate(() => history.back());
  await page.waitForFunction(() => document.querySelector("dialog") === null);
  await press("Repair this jar");
  await press("Show the repaired jar");
  await verdictOn("no-flag-repaired.jar");
  expect(await rules()).not.toContain("multi-release-missing");
  expect(await saved("Download no-flag-repaired.jar", "no-flag-repaired.jar")).toEqual(mended);
});
