import { writeFileSync } from "node:fs";
import { causeOf } from "../../errors.js";
import { JDK_INDEX_FILE } from "../jdk-api.js";
import { buildIndex } from "./build.js";

const [jdkHome] = process.argv.slice(2);
try {
  if (jdkHome === undefined) throw new Error("give the home folder of a JDK, 25 or later");
  const index = buildIndex(jdkHome);
  // npm runs scripts in the package's folder.
  writeFileSync(JDK_INDEX_FILE, index);
  console.log(`wrote ${JDK_INDEX_FILE}: ${index.length} bytes`);
} catch (error) {
  const { path } = error as { path?: string };
  console.error(`build:jdk-index: ${path === undefined ? "" : `${path}: `}${causeOf(error)}`);
  process.exitCode = 2;
}
