// A pasted stack trace is explained from the jars, as by `--trace`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { choose } from "../support/browser.js";
import { check, checking, chosen, chooseWith, command, drop, useBrowser } from "./driver.js";
import { folder, HOSTILE } from "./inputs.js";

const { open, pageOf } = useBrowser();
const TRACE =
  "12:00 ERROR java.lang.NoSuchMethodError: 'void core.Reader.read()'\n\tat bind.Mapper.map(Mapper.java:3)";

async function answerTo(page, text) {
  await page.getByLabel("Text").fill(text);
  await page.locator(".traced").waitFor();
  return page.locator(".traced dd").allTextContents();
}

test("the page names the cause that the command names", async () => {
  const jars = ["shop.jar", "bind.jar", "core-1.jar"];
  writeFileSync(join(folder, "crash.log"), TRACE);
  const [{ what, fix }] = JSON.parse(command("--trace", "crash.log", "--format", "json", ...jars)).errors;
  const page = await pageOf(...jars);
  expect(await answerTo(page, TRACE)).toEqual([
    "The cause is in shop.jar.",
    what,
    "core-1.jar",
    "bind.jar!/bind/Mapper.class",
    "core-1.jar!/core/Reader.class, which lacks the member",
    fix,
  ]);

  await page.getByLabel("Text").fill("Mapper");
  await page.locator(".traced").waitFor({ state: "detached" });
});

test("libraries without a main class and without findings are one class path to it", async () => {
  const page = await pageOf("bind.jar", "core-1.jar");
  expect(await answerTo(page, TRACE)).toContain("core-1.jar");
});

test("a log may come as a file: before the application, with it or after it, and goes with it", async () => {
  writeFileSync(join(folder, "saved.LOG"), `\ufeff${TRACE.replace("\n", "\r\n")}`, "utf16le");
  const jars = ["shop.jar", "bind.jar", "core-1.jar"];
  const page = await open();
  const expectExplained = async () => {
    await page.locator(".traced").getByText("The cause is in shop.jar.").waitFor();
    expect(await chosen(page)).toEqual(jars);
  };
  await drop(page.locator("footer"), "saved.LOG");
  await page.getByText("Now give the application").waitFor();
  await check(page, ...jars);
  await expectExplained();

  await check(page, ...jars);
  expect(await page.getByLabel("Text").inputValue()).toBe("");
  await drop(page.locator("footer"), "saved.LOG");
  await expectExplained();
  await check(page, "saved.LOG", ...jars);
  await expectExplained();
});

test("a folder of classes is a part of the class path to it", async () => {
  const page = await open();
  await checking(page, () => choose(page, join(folder, "classes"), "Choose a folder"));
  await chooseWith(page, "Add files", "bind.jar", "core-1.jar");
  expect(await answerTo(page, TRACE)).toContain("The cause is in classes.");
});

test("it says so when a log holds nothing to explain", async () => {
  const page = await pageOf("shop.jar", "bind.jar", "core-1.jar");
  await page.getByLabel("Text").fill("Starting\nStarted");
  await page.getByText("This text holds no error of loading or linking").waitFor();
  await page.getByLabel("Text").fill("java.io.IOException: full\n\tat shop.Main.main(Main.java:3)");
  await page.getByText("and no finding predicts its IOException.").waitFor();
});

test("it says so when the jars do not have the fault, and the pasted text stays text", async () => {
  const page = await pageOf("shop.jar", "bind.jar", "core-2.jar");
  expect((await answerTo(page, `NoSuchFieldError: ${HOSTILE}`))[0]).toBe(
    "The cause is not found in shop.jar.",
  );
  expect(await page.locator(".traced h3").textContent()).toContain("<img src=x onerror=alert(1)>");
});
