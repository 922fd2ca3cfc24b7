import { delimiter } from "node:path";
import { library, mainClass } from "../support/apps.js";
import { layers, mrjar, mrjarCheck, plainJar, tempFolder } from "../support/index.js";
import { coin, LOAD, originals, SERVICE, shaded, tin } from "../validators/merged/support.js";

const [COIN, TIN] = ["coin-1.0.jar", "tin-2.0.jar"];
const BOTH = ["--built-from", [COIN, TIN].join(delimiter)];
const project = (jar = shaded(LOAD, { [SERVICE]: "coin.Gold\n" })) =>
  tempFolder({
    "app.jar": jar,
    "other.jar": library({ "x/X": {} }),
    ...originals(SERVICE, "coin.Gold\n", "tin.Tin\n"),
  });

test.each([
  ["a check", mrjarCheck, ["--app", "--built-from", COIN, TIN, "app.jar"]],
  ["a check that repeats the option", mrjarCheck, ["--built-from", TIN, "--built-from", COIN, "app.jar"]],
  ["a repair", mrjar, ["--repair", "--built-from", COIN, TIN, "-f", "app.jar"]],
  [
    "a repair that repeats the option",
    mrjar,
    ["--repair", "--built-from", TIN, "--built-from", COIN, "-f", "app.jar"],
  ],
  ["a validation", mrjar, ["--validate", "-f", "app.jar", "--built-from", COIN, TIN]],
  ["an update", mrjar, ["-u", "-f", "app.jar", "--built-from", COIN, TIN]],
])("%s refuses originals that are not one argument", (_, command, args) =>
  expect(command(args, { cwd: project() })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('as one argument, such as "lib/*" in quotes'),
  }),
);

test("a repair names an original of which nothing is in the jar", () => {
  const paths = [COIN, TIN, "other.jar"].join(delimiter);
  expect(mrjar(["--repair", "--built-from", paths, "-f", "app.jar"], { cwd: project() })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("nothing of other.jar is in the jar"),
  });
});

describe("a repaired jar that fails as a library", () => {
  const jarThatRuns = (code) =>
    plainJar(
      {
        ...layers({
          8: { ...mainClass(code), ...coin(), ...tin(), "coin/Purse": {} },
          11: { "coin/Purse": { members: ["public open()V"] } },
        }),
        [SERVICE]: "coin.Gold\n",
      },
      "Main-Class: shop.Main",
    );
  const repair = (code, ...args) =>
    mrjar(["--repair", ...BOTH, "-f", "app.jar", ...args], { cwd: project(jarThatRuns(code)) });

  test("is told last that it passes as an application", () => {
    expect(repair(LOAD)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("repaired with 2 changes"),
      stderr: expect.stringMatching(/api-changed.*the repaired jar passes as an application.*--app.*0\n$/s),
    });
    expect(repair(LOAD, "--app").status).toBe(0);
  });

  test("is not told so if it fails as that too", () =>
    expect(repair(["new absent/Thing", ...LOAD]).stderr).toMatch(/fails as an application too.*\n$/));
});
