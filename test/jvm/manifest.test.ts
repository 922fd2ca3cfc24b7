import { MANIFESTS } from "../validators/model/manifest-cases.js";
import { MANIFEST, run, tempFolder, zipFile } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";

test("a JVM sees the flag in the same manifests as the unit tests expect", () => {
  const jars = Object.fromEntries(MANIFESTS.map(([name, bytes]) => [name, zipFile({ [MANIFEST]: bytes })]));
  const cwd = tempFolder({
    ...jars,
    "Flags.java": `void main(String[] names) throws Exception {
      for (String name : names) try (var jar = new JarFile(name)) { IO.println(name + ": " + jar.isMultiRelease()); }
    }`,
  });
  expect(run(jdkTool("java"), ["Flags.java", ...Object.keys(jars)], { cwd }).stdout).toBe(
    MANIFESTS.map(([name, , expected]) => `${name}: ${expected}\n`).join(""),
  );
});
