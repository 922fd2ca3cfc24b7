import { layers } from "../../support/jars.js";
import { join } from "node:path";
import { checkJar } from "../../../src/index.js";
import {
  application,
  checkApp,
  forSomeData,
  layeredLibrary,
  library,
  MAIN,
  mainClass,
  placesOf,
  running,
} from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { tempFolder } from "../../support/commands.js";

const NULL = [0x01];
const POP = [0x57];
const POM = (group, name, version) => ({
  [`META-INF/maven/${group}/${name}/pom.properties`]: `version=${version}\n`,
});
const MINT = "invokestatic coin/Coin.mint()V";
const RUN_TILL = "invokestatic till/Till.run()V";
const oldCoin = library({ "coin/Coin": {} }, POM("org.mint", "coin", "1.0"));
const newCoin = library({ "coin/Coin": { members: ["public static mint()V"] } });
const UNREACHED = ["warning broken-link till-1.0.jar"];
const BROKEN = "broken-link till-1.0.jar!/till/Till.class";

/** The application calls Till.run on an old coin library. */
const withTill = (classes, code = RUN_TILL, files = {}) =>
  checkApp(application(code), { "till-1.0.jar": library(classes, files), "coin-1.0.jar": oldCoin });

test("a reached fault names the calls, both libraries and the commands that show who pulls one in", async () => {
  expect((await withTill({ "till/Till": running(MINT) })).findings).toEqual([
    {
      rule: "broken-link",
      severity: "error",
      entry: "till-1.0.jar!/till/Till.class",
      subject: "coin/Coin.mint:()V",
      message:
        "till-1.0.jar: till.Till, in void run(), calls void coin.Coin.mint(), which is missing in coin-1.0.jar",
      consequence: "NoSuchMethodError on Java 8 and later",
      fix: "till-1.0.jar was built against another version of coin-1.0.jar: use versions of the two that belong together; to see who pulls it in, run mvn dependency:tree -Dincludes=org.mint:coin or gradle dependencyInsight --configuration runtimeClasspath --dependency org.mint:coin",
      javas: [{ from: 8 }],
      throws: "NoSuchMethodError",
      origin: "till-1.0.jar",
      cause: "version of coin-1.0.jar",
      via: ["shop.Main.main", "till.Till.run"],
    },
  ]);
});

test("a member that only a layer of the application lacks is blamed on that copy", async () => {
  const classes = {
    8: {
      ...mainClass("invokestatic shop/Coin.mint()V"),
      "shop/Coin": { members: ["static mint()V"] },
    },
    11: { "shop/Coin": {} },
  };
  expect((await checkApp(layeredLibrary(classes), {})).findings).toMatchObject([
    {
      message: expect.stringContaining("which is missing in META-INF/versions/11/shop/Coin.class of "),
      fix: expect.stringMatching(/^make the release 11 copy of shop.Coin match the earlier one/),
      javas: [{ from: 11 }],
    },
  ]);
});

test("the same fault in a method that nothing calls is a warning for the pair", async () => {
  const till = running([], { members: [{ is: "public static idle()V", code: [MINT] }] });
  expect(placesOf(await withTill({ "till/Till": till }))).toEqual(UNREACHED);
});

describe("a method is reached", () => {
  const FACE = { "till/Face": { flags: "public interface abstract", members: ["public abstract ring()V"] } };
  const ringing = (interfaces, method = "ring") => ({
    "till/Till": { interfaces, members: ["public <init>()V", { is: `public ${method}()V`, code: [MINT] }] },
  });
  const CALL = "invokeinterface till/Face.ring()V";

  test.each([
    ["by a virtual call on a class that is instantiated", [CALL, "new till/Till"], [`error ${BROKEN}`]],
    ["but not on one that is not", [CALL, "checkcast till/Till"], UNREACHED],
    ["nor without the call", ["new till/Till"], UNREACHED],
  ])("%s", async (_, code, expected) => {
    expect(placesOf(await withTill({ ...FACE, ...ringing(["till/Face"]) }, code))).toEqual(expected);
  });

  test("by the JDK, through one of its own types", async () => {
    const report = await withTill(ringing(["java/lang/Runnable"], "run"), "new till/Till");
    expect(placesOf(report)).toEqual([`error ${BROKEN}`]);
  });

  test("on an object that a framework hands to the application's own code", async () => {
    expect(placesOf(await withTill(ringing([]), "invokevirtual till/Till.ring()V"))).toEqual([
      `error ${BROKEN}`,
    ]);
  });

  test("as a lambda", async () => {
    const report = await withTill({
      "till/Till": running("lambda till/Till.body()V", { members: [{ is: "static body()V", code: [MINT] }] }),
    });
    expect(report.findings).toContainEqual(
      expect.objectContaining({
        severity: "error",
        via: ["shop.Main.main", "till.Till.run", "till.Till.body"],
      }),
    );
  });

  test("as the static initializer of a superclass", async () => {
    const classes = {
      "till/Till": { members: [{ is: "static <clinit>()V", code: [MINT] }] },
      "till/Heir": running([], { superName: "till/Till" }),
    };
    const [finding] = (await withTill(classes, "invokestatic till/Heir.run()V")).findings;
    expect(finding.via).toEqual(["shop.Main.main", "till.Till.<clinit>"]);
  });

  const LOAD = "invokestatic java/util/ServiceLoader.load(Ljava/lang/Class;)Ljava/util/ServiceLoader;";
  test.each([
    ["in a provider of a service that is loaded", ["ldc till/Face", LOAD, CALL], [`error ${BROKEN}`]],
    ["but not of one that is only named", ["checkcast till/Face", CALL], UNREACHED],
  ])("%s", async (_, code, expected) => {
    const files = { "META-INF/services/till.Face": "till.Till\n" };
    expect(placesOf(await withTill({ ...FACE, ...ringing(["till/Face"]) }, code, files))).toEqual(expected);
  });

  test("in a provider that the JDK looks up", async () => {
    const files = { "META-INF/services/java.sql.Driver": "till.Till\n" };
    const driver = {
      "till/Till": { interfaces: ["java/sql/Driver"], members: [{ is: "public <init>()V", code: [MINT] }] },
    };
    expect(
      placesOf(
        await withTill(
          driver,
          "invokestatic java/sql/DriverManager.getDrivers()Ljava/util/Enumeration;",
          files,
        ),
      ),
    ).toEqual([`error ${BROKEN}`]);
    expect(placesOf(await withTill(driver, [], files))).toEqual(UNREACHED);
  });

  test("in a class whose literal a provider passes to its superclass", async () => {
    const files = { "META-INF/services/java.sql.Driver": "till.Driver\n" };
    const classes = (code) => ({
      "till/Base": { members: ["public <init>(Ljava/lang/Class;)V"] },
      "till/Driver": {
        superName: "till/Base",
        interfaces: ["java/sql/Driver"],
        members: [{ is: "public <init>()V", code: [NULL, "ldc till/Till", code] }],
      },
      "till/Till": { members: [{ is: "public <init>()V", code: [MINT] }] },
    });
    const places = async (code) =>
      placesOf(
        await withTill(
          classes(code),
          "invokestatic java/sql/DriverManager.getDrivers()Ljava/util/Enumeration;",
          files,
        ),
      );
    expect(await places("invokespecial till/Base.<init>(Ljava/lang/Class;)V")).toEqual([`error ${BROKEN}`]);
    expect(await places("invokevirtual java/lang/Class.getName()Ljava/lang/String;")).toEqual(UNREACHED);
  });

  test("in a class whose name is given to Class.forName", async () => {
    const code = [
      "string till.Till",
      "invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;",
    ];
    const report = await withTill(
      { "till/Till": { members: [{ is: "static <clinit>()V", code: [MINT] }] } },
      code,
    );
    expect(placesOf(report)).toEqual([`error ${BROKEN}`]);
  });
});

describe("a fault is no error where every way to it", () => {
  const behind = (gate, options) =>
    withTill(
      { "till/Till": running(MINT), "till/Gate": running(gate, options) },
      "invokestatic till/Gate.run()V",
    );
  const SKIP_NEXT = [0x99, 0, 6]; // ifeq over one call

  test.each(["java/lang/NoSuchMethodError", "java/lang/Throwable"])("catches %s", async (catches) => {
    expect(placesOf(await behind(RUN_TILL, { run: { catches } }))).toEqual([]);
  });

  test.each([
    ["tests a static field that stays false", [[0x03], "putstatic till/Gate.on:Z"], []],
    ["but not one that the initializer sets", [[0x04], "putstatic till/Gate.on:Z"], [`error ${BROKEN}`]],
  ])("%s", async (_, code, expected) => {
    const report = await behind(["getstatic till/Gate.on:Z", SKIP_NEXT, RUN_TILL], {
      members: ["private static on:Z", { is: "static <clinit>()V", code }],
    });
    expect(placesOf(report)).toEqual(expected);
  });

  test("but not where one way is open", async () => {
    const gate = ["getstatic till/Gate.on:Z", SKIP_NEXT, RUN_TILL, RUN_TILL];
    expect(placesOf(await behind(gate, { members: ["static final on:Z"] }))).toEqual([`error ${BROKEN}`]);
  });

  test.each([
    ["invokeinterface till/Face", "new java/lang/IllegalStateException, pop", [`error ${BROKEN}`]],
    ["invokeinterface till/Face", "new java/lang/Object, pop", []],
    ["invokevirtual till/Till", "new java/lang/IllegalStateException, pop", []],
  ])(
    "catches everything around %s and does %s, unless that only reports a plugin",
    async (call, handler, expected) => {
      const others = [..."abcdefgh"].map((name) => `till/${name}`);
      const gate = assemble("till/Gate", {
        "public static run()V": `new till/Till, try:, ${call}.open()V, on:, return, failed:, ${handler}, return, catch try on failed java/lang/Throwable`,
      });
      const classes = {
        "till/Face": { flags: "public interface abstract", members: ["public abstract open()V"] },
        "till/Till": { interfaces: ["till/Face"], members: [{ is: "public open()V", code: [MINT] }] },
        ...Object.fromEntries(others.map((name) => [name, running([])])),
      };
      const code = [...others, "till/Gate"].map((name) => `invokestatic ${name}.run()V`);
      expect(placesOf(await withTill(classes, code, { "till/Gate.class": gate }))).toEqual(expected);
    },
  );

  test("nor where only the application's own main catches everything", async () => {
    const input = library(mainClass(RUN_TILL, { catches: "java/lang/Throwable" }));
    const report = await checkApp(input, {
      "till-1.0.jar": library({ "till/Till": running(MINT) }),
      "coin-1.0.jar": oldCoin,
    });
    expect(placesOf(report)).toEqual([`error ${BROKEN}`]);
  });
});

describe("a package that is nowhere", () => {
  test("may be of another version of the library that has the package above it", async () => {
    const fixFor = async (name) => (await withTill({ "till/Till": running(`new ${name}`) })).findings[0].fix;
    expect(await fixFor("coin/gold/Gold")).toMatch(
      /; or else use the version of coin-1.0.jar that till-1.0.jar was built against/,
    );
    expect(await fixFor("till/bell/Bell")).toMatch(/runtime dependencies$/);
  });

  test("is an error where the way from the main method has no branch", async () => {
    expect(placesOf(await withTill({ "till/Till": running("new bell/Bell") }))).toEqual([`error ${BROKEN}`]);
  });

  test("is an optional dependency of a library that uses it only for some data", async () => {
    expect(await withTill({ "till/Till": running(forSomeData("new bell/Bell")) })).toMatchObject({
      status: "valid",
      notes: [
        "till-1.0.jar uses bell, which no jar on the path holds; that is taken for an optional dependency",
      ],
    });
  });

  test("is an error in the application's own code", async () => {
    expect(placesOf(await withTill({}, "new bell/Bell"))).toEqual(["error broken-link shop/Main.class"]);
  });

  test("is an error in a supertype of a class that the application uses", async () => {
    const report = await withTill({ "till/Till": running(MINT, { superName: "bell/Bell" }) });
    expect(report.findings).toMatchObject([
      { severity: "error", subject: "bell/Bell", throws: "NoClassDefFoundError" },
    ]);
  });
});

test.each([
  ["its own jar is a warning", "till/Drawer", "warning"],
  ["another library is an error", "coin/Purse", "error"],
])("a class that a library misses in %s", async (_, name, severity) => {
  expect(placesOf(await withTill({ "till/Till": running(forSomeData(`new ${name}`)) }))).toEqual([
    `${severity} ${BROKEN}`,
  ]);
});

test("a class that was built for an older interface fails when the new method is called on it", async () => {
  const face = library({
    "coin/Face": { flags: "public interface abstract", members: ["public abstract flip()V"] },
  });
  const jars = {
    "till-1.0.jar": library({ "till/Till": { interfaces: ["coin/Face"] } }),
    "coin-2.0.jar": face,
  };
  const report = await checkApp(application(["new till/Till", "invokeinterface coin/Face.flip()V"]), jars);
  expect(report.findings).toMatchObject([
    { severity: "error", throws: "AbstractMethodError", cause: "version of coin-2.0.jar" },
  ]);
  expect(placesOf(await checkApp(application("new till/Till"), jars))).toEqual([]);
});

test.each([
  ["is never used as one", ["new till/Till", POP], "warning"],
  ["is passed as one", ["new till/Till", "invokestatic coin/Base.take(Lcoin/Face;)V"], "error"],
  ["may be cast to one", ["new till/Till", POP, NULL, "checkcast coin/Face", POP], "error"],
])("a class whose superclass has gained an interface, and that %s", async (_, code, severity) => {
  const jars = {
    "till-1.0.jar": library({ "till/Till": { superName: "coin/Base" } }),
    "coin-2.0.jar": library({
      "coin/Face": { flags: "public interface abstract", members: ["public abstract flip()V"] },
      "coin/Base": {
        flags: "public abstract",
        interfaces: ["coin/Face"],
        members: ["public static take(Lcoin/Face;)V"],
      },
    }),
  };
  const flipOther = [NULL, "invokeinterface coin/Face.flip()V"];
  expect(placesOf(await checkApp(application([...code, ...flipOther]), jars))).toEqual([
    `${severity} broken-link till-1.0.jar!/till/Till.class`,
  ]);
});

test("the verifier refuses a class for a method that is never called", async () => {
  const idle = {
    is: "static idle(Lcoin/Coin;)V",
    code: [[0x2a], "invokestatic till/Till.take(Ltill/Till;)V"],
  };
  const report = await withTill({
    "till/Till": running([], { members: [idle, "static take(Ltill/Till;)V"] }),
  });
  expect(report.findings).toMatchObject([{ severity: "error", throws: "VerifyError" }]);
});

test("a member that a library once inherited is missed in the library above it", async () => {
  const till = running("invokestatic till/Till.mint()V", { superName: "coin/Coin" });
  expect((await withTill({ "till/Till": till })).findings).toMatchObject([
    { cause: "version of coin-1.0.jar" },
  ]);
});

test("an older copy that comes first is named with the one that it hides", async () => {
  const report = await checkApp(application(MINT), { "coin-1.0.jar": oldCoin, "coin-2.0.jar": newCoin });
  expect(report.findings[0].message).toContain(
    "missing in coin-1.0.jar, whose copy of coin.Coin hides that of coin-2.0.jar",
  );
});

test("a dependency's layer counts only on the Javas that load it", async () => {
  const coin = layeredLibrary({
    8: { "coin/Coin": { members: ["public static mint()V"] } },
    21: { "coin/Coin": {} },
  });
  const check = (javas) => checkApp(application(MINT), { "coin.jar": coin }, javas);
  expect((await check({})).findings).toMatchObject([{ severity: "error", javas: [{ from: 21 }] }]);
  expect((await check({ java: 17 })).findings).toEqual([]);
});

test("a file's name is never put into a command unless it is plain", async () => {
  const [finding] = (await checkApp(application(MINT), { "$(id).jar": library({ "coin/Coin": {} }) }))
    .findings;
  expect(finding.fix).not.toContain("mvn");
});

test("packages of one shaded jar that no record tells apart may be of one library", async () => {
  const classes = {
    "org/till/ext/Till": running("invokestatic org/till/core/Coin.mint()V"),
    "org/till/core/Coin": {},
  };
  const shaded = application("invokestatic org/till/ext/Till.run()V", {
    ...layers({ 8: classes }),
    ...POM("com.a", "a", "1"),
    ...POM("com.b", "b", "1"),
  });
  expect((await checkApp(shaded)).findings.map(({ fix }) => fix)).toEqual([
    "the code in org.till.ext was built against another version of the code in org.till.core: if they come from two libraries, use versions of the two that belong together; if from one, use another build of it",
  ]);
});

describe("a class that breaks the format", () => {
  const malformed = { members: [{ is: "public static run()V" }, "public a;b:I"] };

  test("fails an application whose own it is", async () => {
    const app = application("invokestatic shop/Odd.run()V", layers({ 8: { "shop/Odd": malformed } }));
    expect((await checkApp(app)).findings).toMatchObject([
      { rule: "corrupt-class", severity: "error", throws: "ClassFormatError" },
    ]);
  });

  test("fails it from a library too, if its members cannot be read", async () => {
    const twice = { members: ["public static run()V", "public static run()V"] };
    expect(placesOf(await withTill({ "till/Till": twice }))).toEqual([
      "error corrupt-class till-1.0.jar!/till/Till.class",
    ]);
  });
});

test.each([
  [["*"], true],
  [["a-coin.jar", "b-till.jar"], false],
])("a copy that hides a library's own class, on the class path %j", async (elements, isOrderOpen) => {
  const folder = tempFolder({
    "app.jar": application(RUN_TILL),
    "lib/a-coin.jar": library({ "coin/Coin": {} }),
    "lib/b-till.jar": library({
      "till/Till": running(MINT),
      "coin/Coin": { members: ["public static mint()V"] },
    }),
  });
  const classPath = elements.map((element) => join(folder, "lib", element));
  const { findings } = await checkJar(join(folder, "app.jar"), { app: true, classPath });
  const { message, fix } = findings.find(({ rule }) => rule === "broken-link");
  expect(message.endsWith("if it comes first; the order of these jars is not defined")).toBe(isOrderOpen);
  expect(fix).toMatch(/^remove a-coin.jar, or put it behind b-till.jar/);
});

test("a jar that only names the main class of a library needs the Java of that class", async () => {
  const tool = library({ "shop/Main": { release: 11, members: [MAIN] } });
  expect(await checkApp(library({}, {}, "Main-Class: shop.Main"), { "tool.jar": tool })).toMatchObject({
    status: "valid",
    needsJava: 11,
  });
});

describe("a package that is nowhere, deep in a library whose pom lists", () => {
  const dependency = (more) =>
    `<dependency><groupId>org.mint</groupId><artifactId>coin</artifactId>${more}</dependency>`;
  const check = async (dependencies, jars = {}, used = "org/mint/coin/gold/Gold") => {
    const pom = `<project><dependencies>${dependencies}</dependencies></project>`;
    const till = library(
      { "till/Till": running(forSomeData(`new ${used}`)) },
      { ...POM("org.till", "till", "1.0"), "META-INF/maven/org.till/till/pom.xml": pom },
    );
    return (await checkApp(application(RUN_TILL), { "till-1.0.jar": till, ...jars })).findings;
  };
  const coin = (name) => ({ "coin-1.0.jar": library({ [name]: {} }, POM("org.mint", "coin", "1.0")) });

  test("its dependency again for tests, is needed", async () => {
    const forTests = dependency("<classifier>tests</classifier><scope>test</scope>");
    expect(await check(dependency("") + forTests)).toMatchObject([{ severity: "error" }]);
    expect(await check(forTests)).toEqual([]);
  });

  test("another version than the application has, is blamed on that version", async () => {
    const jars = coin("org/mint/coin/Coin");
    expect(await check(dependency("<version>2.0</version>"), jars)).toMatchObject([
      { severity: "error", needs: "org.mint:coin:2.0" },
    ]);
    expect(await check(dependency("<version>1.0</version>"), jars)).toEqual([]);
    expect(await check(dependency("<version>2.0</version><optional>true</optional>"), jars)).toEqual([]);
  });

  test("no version, is needed if the dependency has the package above it", async () => {
    expect(await check(dependency(""), coin("org/mint/coin/Coin"))).toMatchObject([{ severity: "error" }]);
    expect(await check(dependency(""), coin("org/mint/Coin"))).toEqual([]);
  });

  test("an artifact with the package's words, is of that one and not of another in its group", async () => {
    const listing = (group, name) =>
      `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId></dependency>`;
    const found = await check(
      listing("mint-gold", "mint-gold") + listing("org.mint", "silver"),
      {},
      "org/mint/gold/Gold",
    );
    expect(found).toMatchObject([{ fix: expect.stringContaining("add mint-gold:mint-gold") }]);
  });
});

test.each([
  [{}, [`error ${BROKEN}`]],
  [{ superName: "till/Context" }, []],
])(
  "the static factory of a provider with the supertypes %j runs only if it is no subtype",
  async (supertypes, expected) => {
    const classes = {
      "till/Context": {},
      "till/Till": {
        ...supertypes,
        members: ["public <init>()V", { is: "public static create()Ltill/Context;", code: [MINT] }],
      },
    };
    const asking = ["ldc till/Context", "invokevirtual java/lang/Class.getName()Ljava/lang/String;"];
    const report = await withTill(classes, asking, { "META-INF/services/till.Context": "till.Till\n" });
    expect(placesOf(report).filter((place) => place.startsWith("error broken-link"))).toEqual(expected);
  },
);

test("a class that has become abstract fails where it is made, and has no object that lacks a method", async () => {
  const coin = library({ "coin/Coin": { flags: "public abstract", members: ["public abstract spend()V"] } });
  const till = library({ "till/Till": running(["new coin/Coin", "invokevirtual coin/Coin.spend()V"]) });
  const { findings } = await checkApp(application(RUN_TILL), { "till-1.0.jar": till, "coin.jar": coin });
  expect(findings).toMatchObject([{ throws: "InstantiationError" }]);
});
