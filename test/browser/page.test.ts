/* global document, getComputedStyle, innerWidth */
import { statSync, truncateSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import axe from "axe-core";
import { button, openFile } from "../support/browser.js";
import {
  cells,
  check,
  checking,
  chooseWith,
  closed,
  command,
  DESKTOP,
  expectJsonOf,
  focused,
  headline,
  menu,
  PHONE,
  pageFile,
  press,
  rules,
  saved,
  set,
  tab,
  useBrowser,
} from "./driver.js";
import { folder, HOSTILE } from "./inputs.js";

const { browser, open, pageOf, reportOf } = useBrowser();

test("the file is at most 3 MB", () => {
  expect(statSync(pageFile).size).toBeLessThanOrEqual(3e6);
});

describe("the findings equal the command's", () => {
  test("on sound, faulty, signed and nested jars", async () => {
    const statuses = {
      "nested.zip!/lib/a.jar": "warn",
      "nested.zip!/lib/many.jar": "valid",
      "boot.jar": "invalid",
      "dsa.jar": "valid",
      "forged.jar": "invalid",
      "invalid.jar": "invalid",
      "jdk.jar": "invalid",
      "rsa.jar": "valid",
      "sound.jar": "valid",
      "tampered.jar": "invalid",
    };
    const names = [...new Set(Object.keys(statuses).map((path) => path.split("!")[0]))];
    const page = await pageOf(...names);
    const report = await expectJsonOf(page, ...names);

    expect(Object.fromEntries(report.jars.map(({ path, status }) => [path, status]))).toEqual(statuses);
    await button(page, "harmless").click();
    expect(await page.locator(".cause h3").allTextContents()).toEqual(
      expect.arrayContaining(report.jars.flatMap(({ findings }) => findings[0]?.message ?? [])),
    );
  });

  test("under each setting, and a change of one checks again", async () => {
    const page = await pageOf("invalid.jar");
    await page.getByText("Settings").click();

    await set(page, "Newest Java", "10");
    await expectJsonOf(page, "--max-java", "10", "invalid.jar");
    expect(await headline(page)).toBe("Runs on Java 8 to 10");

    // No Java would be left, so the other bound goes.
    await set(page, "Oldest Java", "11");
    await expectJsonOf(page, "--min-java", "11", "invalid.jar");

    await check(page, "for-17.jar");
    await chooseWith(page, "Choose the last release", "sound.jar");
    await expectJsonOf(page, "--min-java", "11", "--previous", "sound.jar", "for-17.jar");
    expect(await rules(page)).toContain("release-regressed");

    await check(page, "boot.jar");
    await set(page, "Check as", "Libraries, one by one");
    await expectJsonOf(page, "--min-java", "11", "--no-app", "boot.jar");
    await set(page, "Check as", "Automatic");
    expect(await page.locator(".chain").first().textContent()).toContain("shop.Main.main");
  });
});

describe.each([
  ["the page", pageOf],
  ["--format html", reportOf],
  ["the report that the page saves", async (...names) => open(await saved(await pageOf(...names), "HTML"))],
])("%s", (_, show) => {
  test("has the strip, the causes with their filters, a rule's page, the map and the copies", async () => {
    const page = await show("invalid.jar", "warning.jar");
    const strip = await page.locator(".java").evaluateAll((all) => all.map((one) => one.ariaLabel));

    expect(strip.slice(2, 4)).toEqual(["Java 10: runs", "Java 11: may break"]);
    expect(await page.locator(".cause dl").textContent()).toContain("When");
    expect(await rules(page)).toEqual(["api-changed"]);
    await button(page, "1 harmless warning: api-drift").click();
    expect(await rules(page)).toEqual(["api-changed", "api-drift"]);
    for (const [label, value, left] of [
      ["Severity", "warning", ["api-drift"]],
      ["Rule", "api-changed", ["api-changed"]],
      ["Library", "warning.jar", ["api-drift"]],
      ["Java", "8", []],
    ]) {
      await menu(page, label).selectOption(value);
      expect(await rules(page)).toEqual(left);
      await button(page, "Clear the filters").click();
    }

    await button(page, "About api-changed").click();
    await page.getByRole("link", { name: "api-drift" }).first().click();
    expect(await page.locator("dialog").textContent()).toMatch(/^The rule api-drift.*How to fix it/s);
    await button(page, "Close").click();

    await tab(page, "Layers");
    expect(
      await page.locator(".map [role=img]").evaluateAll((all) => all.map((one) => one.ariaLabel)),
    ).toEqual(["a copy", "a copy with an error"]);
    await button(page, "Clock").click();
    expect(await cells(page)).toContainEqual(["long nanos() error api-changed", "public", "absent"]);
  });

  test("keeps hostile names as text", async () => {
    const page = await show("hostile.zip");
    const shows = async (text) => {
      expect(await page.locator("main").textContent()).toContain(text);
      expect(await page.locator("main :is(img, script, b, h1)").count()).toBe(0);
    };
    const spelled = HOSTILE.replace("\u202e", "\\u202e");

    await shows(spelled);
    await tab(page, "Jars");
    await shows(spelled);
    await tab(page, "Layers");
    await shows("script><h1>x");
    await button(page, "<img").click();
    await shows("int <b>&amp");
    expect(await page.locator("main").textContent()).not.toContain("\u202e");
  });
});

test("a report can be read without scripts", async () => {
  command("--format", "html", "--output", "report.html", "invalid.jar");
  const page = await open(join(folder, "report.html"), { javaScriptEnabled: false });

  expect(await page.locator("#plain").textContent()).toBe(command("invalid.jar"));
});

test("the policy stops a request of the page and one of a worker", async () => {
  const seen = [];
  const server = createServer((request, response) => response.end(void seen.push(request.url)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const tryFetch = `fetch("http://127.0.0.1:${server.address().port}/", { mode: "no-cors" }).then(() => "sent", () => "stopped")`;
  const inWorker = `new Promise((resolve) => {
    const worker = new Worker(URL.createObjectURL(new Blob([${JSON.stringify(`${tryFetch}.then(postMessage)`)}])));
    worker.onmessage = ({ data }) => resolve(data);
  })`;
  const { page, trouble } = await openFile(browser(), pageFile);
  const results = [await page.evaluate(tryFetch), await page.evaluate(inWorker)];
  await page.close();
  server.close();

  expect([results, seen]).toEqual([["stopped", "stopped"], []]);
  expect(trouble.join()).toContain("Content Security Policy");
});

test.each(["nested.zip", "many.tar"])(
  "the page reads the copies of a class that a report has no room for, also in %s",
  async (name) => {
    const page = await pageOf(name, "sound.jar");
    await tab(page, "Layers");
    await menu(page, "Jar").selectOption(`${name}!/lib/many.jar`);
    expect(await page.locator(".map [scope=row]").count()).toBe(100);
    await button(page, "Show 100 more").click();
    await page.locator(".map button").last().click();
    await button(page, "1 private or package-private member").click();

    expect(await cells(page)).toContainEqual(["void extra()", "absent", "package-private"]);
  },
);

test("no worker outlives its job", async () => {
  const page = await open();
  const ended = new Promise((resolve) => page.once("worker", (worker) => worker.once("close", resolve)));
  await check(page, "sound.jar");
  await ended;

  expect(page.workers()).toEqual([]);
});

test("bad input gets a message, and the page stays usable", async () => {
  truncateSync(join(folder, "huge.jar"), 5 * 2 ** 30);
  const page = await open();
  const messages = () => page.getByRole("alert").allTextContents();

  await check(page, "notes.txt", "empty.jar", "deep.zip", "huge.jar");
  expect(await messages()).toEqual([
    "notes.txt cannot be read: it is a text file, not a zip",
    expect.stringMatching(/^empty.jar cannot be read: .*empty/),
    expect.stringMatching(
      /^deep.zip.* past the limit of 8\. The mrjar-check command can raise this limit\.$/,
    ),
    expect.stringMatching(/^huge.jar cannot be read: with 5,120 MiB it is too large for this tab/),
  ]);

  await page.getByText("Settings").click();
  await check(page, "sound.jar");
  await chooseWith(page, "Choose the last release", "notes.txt");
  expect(await messages()).toEqual([
    expect.stringContaining("cannot read the previous jar: it is a text file"),
  ]);

  await press(page, "Remove the previous jar");
  expect(await headline(page)).toMatch(/^Runs on Java 8 and later/);
});

test("no repair is offered that would be refused", async () => {
  const page = await pageOf("signed-no-flag.jar");

  expect(await rules(page)).toContain("multi-release-missing");
  expect(await page.getByText(/repair/i).count()).toBe(0);
});

test("it works by keyboard alone", async () => {
  const page = await open();
  const tabTo = async (name) => {
    for (let presses = 0; presses < 40 && (await focused(page)) !== name; presses++)
      await page.keyboard.press("Tab");
    expect(await focused(page)).toBe(name);
  };

  await tabTo("Dark theme");
  await page.keyboard.press("Space");
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(15, 17, 23)");
  await tabTo("Try a sample");
  await checking(page, () => page.keyboard.press("Enter"));
  await tabTo("Java 8: runs");
  await page.keyboard.press("Enter");
  expect(await page.locator(".cause").count()).toBe(0);
  await tabTo("Causes 2");
  await page.keyboard.press("ArrowRight");
  await tabTo("Clock");
  await page.keyboard.press("Enter");
  await page.locator("dialog .copies").waitFor();
  await page.keyboard.press("Escape");
  await closed(page);
  expect(await focused(page)).toBe("Clock");
});

test.each([
  ["light", DESKTOP],
  ["dark", PHONE],
])(
  "in %s at %j, axe finds no serious violation in any view, and none is wider than the screen",
  async (colorScheme, viewport) => {
    const page = await open(pageFile, { colorScheme, viewport });
    await page.evaluate(axe.source);
    const faults = [];
    const audit = async (view) => {
      const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ["violations"] }));
      for (const { id, impact, nodes } of violations)
        if (["serious", "critical"].includes(impact)) faults.push(`${view}: ${id} at ${nodes[0].html}`);
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
        faults.push(`${view}: too wide`);
    };

    await audit("start");
    await page.getByLabel("Newest Java").selectOption("21");
    await check(page, "boot.jar", "invalid.jar", "warning.jar", "no-flag.jar", "notes.txt", "resource.jar");
    await audit("causes");
    for (const [name, content] of [
      ["Compare the copies", ".copies"],
      ["About", ".prose"],
      ["Repair", "dialog .rows"],
    ]) {
      await button(page, name).first().click();
      await page.locator(content).waitFor();
      await audit(name);
      await page.keyboard.press("Escape");
      await closed(page);
    }
    for (const name of ["Layers", "Jars", "Notes"]) {
      await tab(page, name);
      await audit(name);
    }
    expect(faults).toEqual([]);
  },
);
