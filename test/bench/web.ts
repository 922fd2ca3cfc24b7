/* global document, requestAnimationFrame */
// The page in Chromium. BOOT_JAR may name a Spring Boot application to use in the place of the one that Maven builds.
import { statSync } from "node:fs";
import { buildPage, button, checked, choose, launchChromium, openFile } from "../support/browser.js";
import { layers, multiReleaseJar } from "../support/jars.js";
import { bootApplication } from "./maven.js";
import { hasTimeFor, median, printTable } from "./measure.js";
import { saved, work } from "./setup.js";

/** Each class loses a method in release 11, and is a cause of its own. */
function tenThousandFindings() {
  const classes = (members) =>
    Object.fromEntries(
      Array.from({ length: 10_000 }, (_, index) => [`p${index % 50}/C${index}`, { members }]),
    );
  return saved("findings.jar", multiReleaseJar(layers({ 8: classes(["public run()V"]), 11: classes([]) })));
}

/** The seconds that the tabs have computed so far, with their workers. */
async function cpuOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { type, cpuTime }) => sum + (type === "renderer" ? cpuTime : 0), 0);
}

/** Does `action`. Gives its seconds, and the milliseconds of the longest wait between two frames meanwhile. */
async function watched(page, action) {
  await page.evaluate(() => {
    const watch = (globalThis.watch = { longest: 0, last: performance.now() });
    const frame = () => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
      if (globalThis.watch === watch) requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);
  });
  const start = performance.now();
  await action();
  const wall = (performance.now() - start) / 1000;
  const pause = await page.evaluate(async () => {
    for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
    return globalThis.watch.longest;
  });
  return { wall, pause };
}

const check = (file) => (page) => choose(page, file).then(() => checked(page));

async function useEveryView(page) {
  await button(page, "Show 20 more").click();
  await page.getByRole("textbox").pressSequentially("p7.C9");
  await button(page, "Clear the filters").click();
  await button(page, "Java 17").click();
  await page.mouse.wheel(0, 5000);
  await button(page, "Compare the copies").first().click();
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Layers" }).click();
  await button(page, "Show 100 more").click();
  await page.getByRole("textbox").pressSequentially("C99");
}

export async function web(budget) {
  const file = buildPage(work);
  const boot = process.env.BOOT_JAR ?? bootApplication().jar;
  const findings = tenThousandFindings();
  const megabytes = (path) => `${(statSync(path).size / 1e6).toFixed(1)} MB`;
  const tasks = [
    [`check a Spring Boot jar of ${megabytes(boot)}`, check(boot)],
    ["check its jars one by one", check(boot), (page) => page.getByLabel("Check as").selectOption("false")],
    ["check a jar with 10,000 findings", check(findings)],
    ["filter, scroll and open those findings", useEveryView, check(findings)],
  ];
  const browser = await launchChromium();
  const rows = [];
  for (const [name, action, prepare] of tasks) {
    const results = [];
    do {
      const { page, trouble } = await openFile(browser, file);
      await prepare?.(page);
      const before = await cpuOf(browser);
      results.push({ ...(await watched(page, () => action(page))), cpu: (await cpuOf(browser)) - before });
      const hasVerdict = await page.evaluate(() => document.getElementById("verdict") !== null);
      if (!hasVerdict || trouble.length > 0) throw new Error(`${name} failed: ${trouble.join("; ")}`);
      await page.close();
    } while (hasTimeFor(budget, results));
    const middle = (key) => median(results.map((result) => result[key]));
    rows.push([
      name,
      ...["wall", "cpu"].map((key) => `${middle(key).toFixed(2)} s`),
      `${Math.round(middle("pause"))} ms`,
    ]);
  }
  printTable(
    [`The page (${megabytes(file)}) in Chromium ${browser.version()}`, "Time", "CPU", "Longest pause"],
    rows,
  );
  await browser.close();
}
