import { gzipSync } from "node:zlib";
import { classFile, invalidJar, layers, plainJar, soundJar, zipFile } from "../support/index.js";
import { tarFile } from "./archive-builders.js";
import { noise } from "../support/random.js";
import { flipped, outcomesOf, verdicts } from "./outcomes.js";

const good = soundJar();
const bad = invalidJar();
const code = layers({ 8: { "demo/App": {} } });
const CUT = "no end of central directory: the zip is cut short, as by a broken download";

describe("an application", () => {
  test.each(["WEB-INF/lib", "BOOT-INF/lib", "lib"])("has each jar in %s checked", async (folder) => {
    const files = {
      [`${folder}/a.jar`]: good,
      [`${folder}/b`]: bad,
      [`${folder}/c.jar`]: bad.subarray(0, 99),
    };
    expect(await verdicts(plainJar({ ...code, ...files }))).toEqual([
      "in: valid",
      `in!/${folder}/a.jar: valid`,
      `in!/${folder}/b: invalid`,
      `in!/${folder}/c.jar: ${CUT}`,
    ]);
  });

  test("has the jars checked that its manifest puts on the class path", async () => {
    const bundle = plainJar({ ...code, "x/a.jar": bad, "x/b.jar": bad }, "Bundle-ClassPath: ., x/a.jar");
    expect(await verdicts(bundle)).toEqual(["in: valid", "in!/x/a.jar: invalid"]);
  });

  test("is followed from an ear through a war to a library", async () => {
    const war = zipFile({ "WEB-INF/lib/a.jar": bad });
    expect(await verdicts(plainJar({ "web.war": war, "modules/ejb.jar": good }))).toEqual([
      "in: valid",
      "in!/web.war: valid",
      "in!/web.war!/WEB-INF/lib/a.jar: invalid",
      "in!/modules/ejb.jar: valid",
    ]);
  });

  test.each([true, false])("has a large library checked, stored: %s", async (stored) => {
    const content = plainJar({ blob: noise(9 << 20), "../x": "" });
    const boot = zipFile([{ name: "BOOT-INF/lib/a.jar", content, stored }]);
    expect(await verdicts(boot)).toEqual(["in: valid", "in!/BOOT-INF/lib/a.jar: invalid"]);
  });

  test("is held to what its author expects, and its libraries only to the oldest Java", async () => {
    const war = plainJar({ "WEB-INF/lib/a.jar": plainJar({ "A.class": classFile("A", { release: 17 }) }) });
    const outcomes = await outcomesOf(tarFile({ war }), { expectReleases: [21], minJava: 8 });
    expect(outcomes.map(({ findings }) => findings.map(({ rule }) => rule))).toEqual([
      ["expectation-unmet"],
      ["base-too-new"],
    ]);
  });
});

describe("a library", () => {
  const resources = {
    "words.gz": gzipSync("words").subarray(0, 12),
    "model.zst": Buffer.from("28b52ffd00", "hex"),
    "manual.docx": zipFile({ "word/document.xml": "<w/>" }),
    "lib/notes.zip": good.subarray(0, 99),
    "samples/cut.jar": good.subarray(0, 99),
  };

  test("is not judged by its resources, and says which jars went unchecked", async () => {
    expect(await outcomesOf(plainJar({ ...code, ...resources, "bad.jar": bad }))).toMatchObject([
      {
        status: "valid",
        notes: ["2 jars inside it are resources, outside the library folders, and were not checked"],
      },
    ]);
  });

  test("is not judged by them when it has no code either", async () => {
    expect(await verdicts(plainJar(resources))).toEqual(["in: valid"]);
  });
});

describe("a zip with no manifest", () => {
  test("is searched like any archive, and is not reported itself", async () => {
    const files = {
      "app/lib/a.jar": good,
      "app/examples/Hello.class": classFile("Hello"),
      "app/more.tgz": gzipSync(tarFile({ "b.jar": bad })),
      "app/manual.docx": zipFile({ "word/document.xml": "<w/>" }),
      "__MACOSX/._a.jar": "\0\x05\x16\x07",
    };
    expect(await verdicts(zipFile(files))).toEqual([
      "in!/app/lib/a.jar: valid",
      "in!/app/more.tgz!/b.jar: invalid",
    ]);
  });

  test("has its symbolic links passed over", async () => {
    const zip = zipFile({ "a.jar": good, "link.jar": "a.jar" });
    const record = zip.lastIndexOf("PK\x01\x02");
    zip[record + 5] = 3;
    zip.writeUInt16LE(0o120777, record + 40);
    expect(await verdicts(zip)).toEqual(["in!/a.jar: valid"]);
  });

  test.each([
    ["compressed with method 12", { method: 12 }],
    ["encrypted", { flags: 1 }],
  ])("may hold a text that is %s, but no such archive", async (feature, both) => {
    const zipWith = (name) =>
      zipFile([
        { name, content: "text", both },
        { name: "a.jar", content: good },
      ]);
    expect(await verdicts(zipWith("README"))).toEqual(["in!/a.jar: valid"]);
    for (const name of ["b.jar", "b.tar.gz"]) {
      expect(await verdicts(zipWith(name))).toEqual([
        "in!/a.jar: valid",
        `in!/${name}: it is ${feature} inside the zip, which is not read; unpack it first with 7z x`,
      ]);
    }
  });

  test("may hold a directory entry that is deflated without bytes", async () => {
    const zip = zipFile([
      { name: "d/", raw: Buffer.alloc(0) },
      { name: "a.jar", content: good },
    ]);
    expect(await verdicts(zip)).toEqual(["in!/a.jar: valid"]);
  });

  test("is unreadable when any entry is damaged", async () => {
    const zip = zipFile([
      { name: "README", content: "some text", stored: true },
      { name: "a.jar", content: good },
    ]);
    expect(await verdicts(flipped(zip, zip.indexOf("some text")))).toEqual([
      "in!/a.jar: valid",
      expect.stringMatching(/^in: its entry README has the CRC-32 /),
    ]);
  });

  test.each([
    ["is empty", {}],
    ["has classes", code],
    ["is laid out as a war", { "WEB-INF/classes/demo/App.class": classFile("demo/App") }],
  ])("is a jar when it %s", async (_, files) => {
    expect(await verdicts(zipFile(files))).toEqual(["in: valid"]);
  });

  test("is a jar of resources only by its name", async () => {
    const zip = zipFile({ "messages.properties": "a=b" });
    expect(await verdicts(zip, { name: "x.JAR" })).toEqual(["x.JAR: valid"]);
    expect(await verdicts(zip, { name: "x.zip" })).toEqual(["x.zip: the archive holds no jar"]);
  });
});
