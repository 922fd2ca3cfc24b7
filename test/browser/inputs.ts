// The files that the page's tests choose.
import { gzipSync } from "node:zlib";
import { tarFile } from "../containers/archive-builders.js";
import { distributionFiles, dockerFiles, ociFiles, OLD_COIN } from "../packagings/support.js";
import {
  classFile,
  invalidJar,
  layers,
  MANIFEST,
  manifest,
  multiReleaseJar,
  plainJar,
  soundJar,
  tempFolder,
  versioned,
  warningJar,
  zipFile,
} from "../support/index.js";
import { manyVersionedClasses } from "../support/large-jars.js";
import { signed } from "../support/signing.js";
import { LOAD, originals, SERVICE, shaded } from "../validators/merged/support.js";

/** It would act as markup in an element, in an attribute, in a script and in a comment. */
export const HOSTILE = `"'><img src=x onerror=alert(1)><!--<script>alert(2)<\u202e`;

const withMethod = (...members) => ({ members });
const calling = (target) => ({
  members: [{ is: "public static main([Ljava/lang/String;)V", code: [`invokestatic ${target}`] }],
});
const stored = (name, content) => ({ name, content, stored: true });
const signedAs = (options, changes) => zipFile({ ...signed({ "a.txt": "a" }, options), ...changes });

const bootCalling = (target) =>
  zipFile([
    stored(MANIFEST, manifest("Start-Class: shop.Main")),
    stored("BOOT-INF/", ""),
    stored("BOOT-INF/classes/", ""),
    stored("BOOT-INF/classes/shop/Main.class", mainCalling(target)["shop/Main.class"]),
    stored("BOOT-INF/lib/clock.jar", invalidJar()),
  ]);

const classes = (name, count, spec) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${name}${index}`, spec]));

/** One cause in more classes than a report has room for, and after them 30 causes of one class each. */
const manyCauses = multiReleaseJar(
  layers({
    8: { ...classes("a/C", 160, {}), ...classes("z/C", 30, withMethod("public run()V")) },
    11: { ...classes("a/C", 160, { release: 17 }), ...classes("z/C", 30, {}) },
  }),
);

const mainCalling = (target) => layers({ 8: { "shop/Main": calling(target) } });
const program = (target) =>
  zipFile({ [MANIFEST]: manifest("Main-Class: shop.Main"), ...mainCalling(target) });
const core = (...members) => plainJar(layers({ 8: { "core/Reader": { members } } }));
const binder = plainJar(
  layers({
    8: {
      "bind/Mapper": withMethod({ is: "public static map()V", code: ["invokestatic core/Reader.read()V"] }),
    },
  }),
);
const SHOP = { "shop.jar": program("bind/Mapper.map()V"), "bind.jar": binder };
const within = (top, files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [top + name, content]));
const for11 = plainJar({ "demo/Clock.class": classFile("demo/Clock", { release: 11 }) });

const DISTRIBUTION = within("shop/", distributionFiles(OLD_COIN));
const IMAGE = [[DISTRIBUTION], { Entrypoint: ["java", "-cp", "/shop/lib/*", "shop.Main"] }];
const distribution = gzipSync(tarFile(DISTRIBUTION));

export const folder = tempFolder({
  "sound.jar": soundJar(),
  "warning.jar": warningJar(),
  "invalid.jar": invalidJar(),
  "for-17.jar": plainJar({ "demo/Clock.class": classFile("demo/Clock", { release: 17 }) }),
  "jdk.jar": multiReleaseJar(layers({ 8: { A: {} }, 9: { A: calling("java/lang/String.isBlank()Z") } })),
  "rsa.jar": signedAs({}),
  "dsa.jar": signedAs({ key: "dsa", extension: "DSA" }),
  "forged.jar": signedAs({ key: "ec", extension: "EC", forged: true }),
  "tampered.jar": signedAs({ pss: true }, { "a.txt": "b" }),
  "nested.zip": zipFile({
    "lib/a.jar": warningJar(),
    "lib/many.jar": manyVersionedClasses(200),
  }),
  "boot.jar": bootCalling("demo/Clock.hours()J"),
  "runs-boot.jar": bootCalling("java/lang/System.gc()V"),
  "no-flag.jar": plainJar(layers({ 8: { "demo/Clock": {} }, 11: { "demo/Clock": {} } })),
  "large-no-flag.jar": plainJar({
    ...layers({ 8: { "demo/Clock": {} }, 11: { "demo/Clock": {} } }),
    ...classes("data/", 3000, ""),
  }),
  "other/no-flag.jar": plainJar(layers({ 8: { "demo/Watch": {} }, 11: { "demo/Watch": {} } })),
  "libraries.zip": zipFile({ "new/clock.jar": invalidJar(), "old/clock.jar": warningJar() }),
  "locator.jar": multiReleaseJar(
    layers({
      8: { "demo/Locator": withMethod("public same()V", "private dropped()V") },
      11: { "demo/Locator": withMethod("public same()V", "public added()V", "private helper()V") },
    }),
  ),
  "causes.jar": manyCauses,
  "signed-no-flag.jar": zipFile(
    signed({ [MANIFEST]: manifest(), ...layers({ 8: { A: {} }, 11: { A: {} } }) }),
  ),
  "hostile.zip": zipFile({
    [`lib/${HOSTILE}.jar`]: multiReleaseJar({
      ...layers({
        8: { [HOSTILE]: withMethod("public a()V", "public <b>&amp:I") },
        11: { [HOSTILE]: withMethod() },
      }),
      [versioned(11, "</script><h1>x")]: "text",
    }),
    "lib/sound.jar": soundJar(),
  }),
  ...SHOP,
  "core-1.jar": core(),
  "core-2.jar": core("public static read()V"),
  "thin.jar": zipFile({
    [MANIFEST]: manifest("Main-Class: shop.Main", "Class-Path: bind.jar"),
    ...mainCalling("bind/Mapper.map()V"),
  }),
  "tool.jar": program("core/Reader.gone()V"),
  ...within("shop/lib/", { ...SHOP, "core-1.jar": core() }),
  "shop/bin/shop": `#!/bin/sh\nAPP_HOME=$(cd "$(dirname "$0")/.." && pwd)\nexec java -cp "$APP_HOME/lib/*" shop.Main "$@"\n`,
  "runs.war": plainJar({
    ...within("WEB-INF/classes/", mainCalling("java/lang/System.gc()V")),
    "WEB-INF/lib/clock.jar": invalidJar(),
  }),
  "shop.tar.gz": distribution,
  "cut.tar.gz": distribution.subarray(0, 100),
  "docker.tar": tarFile(dockerFiles(...IMAGE)),
  "oci.tar": tarFile(ociFiles(...IMAGE)),
  "jars.tar": tarFile({ "a.jar": invalidJar(), [`${"é".repeat(120)}/b.jar`]: soundJar() }),
  "many.tar": tarFile({ "lib/many.jar": manyVersionedClasses(200) }),
  "jars.tar.xz": Buffer.from("fd377a585a000000", "hex"),
  ...within("classes/", mainCalling("bind/Mapper.map()V")),
  "shaded.jar": shaded(LOAD, { [SERVICE]: "tin.Tin\n" }),
  ...originals(SERVICE, "coin.Gold\n", "tin.Tin\n"),
  "sql.jar": program("java/sql/DriverManager.getDrivers()Ljava/util/Enumeration;"),
  "jlink/release": 'JAVA_VERSION="21.0.5"\r\nMODULES="java.base"\r\n',
  "for-11.jar": for11,
  "for-11.zip": zipFile({ "for-11.jar": for11 }),
  "sound.zip": zipFile({ "sound.jar": soundJar() }),
  "resource.jar": plainJar({ "A.class": classFile("A"), "data/a.jar": soundJar() }),
  "no-classes.jar": plainJar({ "a.txt": "a" }),
  "text/read-me.txt": "There is no jar here.\n",
  "notes.txt": "This is no jar.\n",
  "empty.jar": "",
  "deep.zip": Array.from({ length: 10 }).reduce((inner) => zipFile({ "a.zip": inner }), soundJar()),
  "huge.jar": "",
});
