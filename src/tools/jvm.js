// npm run build:jvm -- [MAVEN OPTION…]  writes build/mrjar-check.jar and the Maven repository build/maven.
// With --lint it checks the Java source instead, and with --format it formats that.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ASSETS, COMMANDS, COMPACT, contentOf, FOR_NODE, withDependencies } from "./bundle.js";
import { buildKernel } from "./kernel.js";
import { ROOT } from "./root.js";
import { unicodeClasses } from "./unicode-classes.js";

const BUILD = join(ROOT, "build");
const GOALS = {
  // A quiet Maven would not print what PMD finds.
  "--lint": ["spotless:check", "compile", "pmd:check"],
  "--format": ["--quiet", "spotless:apply"],
};

async function bundleScripts() {
  await buildKernel();
  // The workers inside each script are bundled with these options too.
  Object.assign(FOR_NODE, COMPACT, { plugins: [...(FOR_NODE.plugins ?? []), unicodeClasses] });
  const folder = join(BUILD, "jvm/scripts");
  const scripts = {
    ...COMMANDS,
    embedded: "src/jvm/scripts/embedded.ts",
    plugin: "src/jvm/scripts/plugin.ts",
  };
  // The scripts find their assets from this file, as the installed commands do, and read only those that they use.
  const files = { "package.json": "{}\n" };
  for (const [name, entry] of Object.entries(scripts))
    files[`${name}.cjs`] = await withDependencies(entry, { "import.meta.url": "__filename" });
  for (const asset of Object.values(COMMANDS).flatMap((entry) => ASSETS[entry]()))
    files[asset] ??= await contentOf(asset);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

function maven(...args) {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const all = [
    "--batch-mode",
    "--no-transfer-progress",
    `-Drevision=${version}`,
    `-Dcheckout=${ROOT}`,
    ...args,
  ];
  const options = { cwd: join(ROOT, "src/jvm"), stdio: "inherit" };
  // On Windows, mvn is a batch file, which only a shell can run.
  const { status, error } =
    process.platform === "win32"
      ? spawnSync(`mvn ${all.map((arg) => `"${arg}"`).join(" ")}`, { ...options, shell: true })
      : spawnSync("mvn", all, options);
  if (error) console.error(`This needs Maven and a JDK 17 or later: ${error.message}`);
  process.exitCode = status ?? 2;
}

const [first, ...rest] = process.argv.slice(2);
if (Object.hasOwn(GOALS, first)) maven(...GOALS[first], ...rest);
else {
  for (const name of ["jvm", "maven", "mrjar-check.jar"])
    rmSync(join(BUILD, name), { recursive: true, force: true });
  await bundleScripts();
  const repository = pathToFileURL(join(BUILD, "maven"));
  maven(
    "--quiet",
    "deploy",
    `-DaltDeploymentRepository=mrjar-check::${repository}`,
    ...process.argv.slice(2),
  );
}
