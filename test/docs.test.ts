import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { mrjarCheck, ROOT } from "./support/index.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const check = (name) =>
  mrjarCheck([`sample-jars/${name}.jar`], { cwd: ROOT, env: { ...process.env, NO_COLOR: "1" } });

test("the README shows the real output", () => {
  expect(read("README.md")).toContain(`\`\`\`text\n${check("invalid").stdout}\`\`\``);
});

test.each([
  ["sound", "valid"],
  ["warning", "warn"],
  ["invalid", "invalid"],
])("the sample %s.jar is %s", (name, status) => expect(check(name).stdout).toContain(`.jar: ${status} (`));

const pages = readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`);
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a page and a heading", () => {
  const dead = ["README.md", ...pages.filter((page) => page.endsWith(".md"))].flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file === "" ? page : join(dirname(page), file);
      return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(dead).toEqual([]);
});
