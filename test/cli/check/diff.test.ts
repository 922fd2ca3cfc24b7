import {
  invalidJar,
  layers,
  moduleInfo,
  mrjarCheck,
  multiReleaseJar,
  tempFolder,
  versioned,
  zipFile,
} from "../../support/index.js";

const base = {
  interfaces: ["java/lang/Runnable"],
  members: ["public nanos()J", "public run()V", { is: "public static final LIMIT:I", value: 1 }],
};
const later = {
  flags: "public final",
  members: [
    { is: "public synchronized run()V", throws: ["java/io/IOException"] },
    { is: "public static final LIMIT:I", value: 2 },
    "private cache:Ljava/util/Map;",
    "private static synthetic lambda$run$0()V",
  ],
};
const helpers = Object.fromEntries([..."abcd"].map((name) => [`${name}/Helper`, {}]));
const cwd = tempFolder({
  "a.jar": multiReleaseJar({
    ...layers({ 8: { "demo/Clock": base, "demo/Clock$Hand": {}, ...helpers }, 11: { "demo/Clock": later } }),
    [versioned(17, "demo/Clock$Hand.class")]: "damaged",
    [versioned(9, "module-info.class")]: moduleInfo("demo"),
    [versioned(11, "module-info.class")]: moduleInfo("demo", { requires: ["java.net.http"] }),
  }),
  "app.war": zipFile({ "WEB-INF/lib/x.jar": invalidJar() }),
});
const diff = (line) => mrjarCheck(`--no-color --diff ${line}`.split(" "), { cwd });

test("shows the members of each copy side by side, and judges nothing", () => {
  expect(diff("demo.Clock a.jar")).toMatchObject({
    status: 0,
    stdout: `demo.Clock in a.jar

                                  Base                     Release 11
*  compiled for                   Java 8                   Java 11
*  declared as                    public class             public final class
   extends                        java.lang.Object         java.lang.Object
*  implements java.lang.Runnable  yes                      -
*  int LIMIT                      public static final = 1  public static final = 2
*  java.util.Map cache            -                        private
*  long nanos()                   public                   -
*  void run()                     public                   public synchronized throws java.io.IOException

The copies differ in 7 rows, marked with *. --verbose adds 1 synthetic member.
`,
  });
  expect(diff("demo.Clock a.jar -v").stdout).toMatch(/void lambda\$run\$0\(\) +- +private static\n/);
});

test.each([
  ["Clock", "demo/Clock"],
  ["META-INF/versions/11/demo/Clock.class", "demo/Clock"],
  ["demo.Clock.Hand", "demo/Clock$Hand"],
])("%s names %s", (typed, name) => {
  expect(JSON.parse(diff(`${typed} a.jar --format=json`).stdout).diffs).toMatchObject([
    { path: "a.jar", name },
  ]);
});

test.each([
  ["module-info a.jar", /\* +requires java.net.http +- +yes\n/],
  ["Hand a.jar", /compiled for +Java 8 +cannot be read\n/],
  ["Clock app.war", /^demo.Clock in app.war!\/WEB-INF\/lib\/x.jar\n/],
  ["Clock a.jar --format=markdown", /\n\| \\\* \| long nanos\(\) \| public \| - \|\n/],
])("--diff %s", (line, expected) => expect(diff(line).stdout).toMatch(expected));

test.each([
  ["Gone a.jar", "there is no class Gone in a.jar"],
  ["Helper a.jar", "Helper could be a.Helper, b.Helper, c.Helper and d.Helper in a.jar; give its whole name"],
  ["Clock gone.jar", "gone.jar: no such file or directory"],
  ["Clock a.jar --format=sarif", "--diff has the formats text, markdown and json"],
])("--diff %s is refused", (line, message) => {
  expect(diff(line)).toMatchObject({ status: 2, stdout: "", stderr: `mrjar-check: ${message}\n` });
});
