import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fixture } from "../pack200/archives.js";
import { mrjar, run, tempFolder } from "../support/index.js";
import { jdkTool } from "../support/jdk.js";

const STORE = ["-keystore", "keys.p12", "-storetype", "pkcs12", "-storepass", "changeit"];
const cwd = tempFolder();
const jdk = (tool, ...args) => run(jdkTool(tool, 11), args, { cwd });
const ours = (...args) => mrjar(args, { cwd });

beforeAll(() => {
  jdk("keytool", "-genkeypair", ...STORE, "-alias", "acme", "-dname", "CN=Acme", "-keyalg", "RSA");
  jdk("javac", "--release", "8", "-g", "-d", "classes", fixture("Sample.java"));
  jdk("jar", "cf", "built.jar", "-C", "classes", ".");
});

test.each([[[]], [["--segment-limit", "3000", "--no-keep-file-order"]]])(
  "a jar that is normalized, signed, packed and unpacked verifies, with the settings %j",
  (settings) => {
    copyFileSync(join(cwd, "built.jar"), join(cwd, "app.jar"));
    expect(ours("--normalize", "-f", "app.jar", ...settings).status).toBe(0);
    expect(jdk("jarsigner", ...STORE, "app.jar", "acme").status).toBe(0);
    expect(ours("--pack", "-f", "app.jar", "--output", "app.pack.gz", ...settings).status).toBe(0);
    expect(ours("--unpack", "-f", "app.pack.gz", "--output", "ours.jar").status).toBe(0);
    expect(jdk("unpack200", "app.pack.gz", "theirs.jar").status).toBe(0);
    for (const jar of ["ours.jar", "theirs.jar"])
      expect(jdk("jarsigner", "-verify", jar).stdout).toContain("jar verified.");
  },
);
