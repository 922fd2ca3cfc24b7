import { application, layeredLibrary, library, running } from "../support/apps.js";
import { classFile, layers, plainJar, zipFile } from "../support/index.js";
import { explainAmong } from "./support.js";

const MINT = "invokestatic coin/Coin.mint()V";
const IN_TILL = "\n\tat till.Till.run(Till.java:7)";
const NO_MINT = `java.lang.NoSuchMethodError: 'void coin.Coin.mint()'${IN_TILL}`;
const NO_COIN = `java.lang.NoClassDefFoundError: coin/Coin${IN_TILL}`;
/** No way leads from it to the libraries. */
const app = application([]);
const tillWith = (code) => library({ "till/Till": running(code) });
const till = tillWith(MINT);
const oldCoin = library({ "coin/Coin": { members: ["public static mint(I)V"] } });
const newCoin = library({ "coin/Coin": { members: ["public static mint()V"] } });

test("it tells who calls, which copy was loaded, where else the member is, and the fix, although no way leads there", async () => {
  expect(
    await explainAmong(NO_MINT, app, { "till.jar": till, "old.jar": oldCoin, "new.jar": newCoin }),
  ).toEqual([
    {
      path: "app.jar",
      error: "NoSuchMethodError",
      message: "'void coin.Coin.mint()'",
      line: 1,
      found: true,
      what: "till.Till, in void run(), calls void coin.Coin.mint(), which is missing in old.jar, whose copy of coin.Coin hides that of new.jar",
      culprit: "old.jar",
      caller: { entry: "till.jar!/till/Till.class" },
      copies: [
        { entry: "old.jar!/coin/Coin.class", loaded: true, hasMember: false },
        { entry: "new.jar!/coin/Coin.class", loaded: false, hasMember: true },
      ],
      similar: ["void coin.Coin.mint(int)"],
      fix: expect.stringContaining("keep only one of old.jar and new.jar"),
    },
  ]);
});

test.each([
  [
    "the sound copy comes first",
    { "till.jar": till, "new.jar": newCoin, "old.jar": oldCoin },
    "coin.Coin has that member",
  ],
  [
    "the caller is in no jar",
    { "old.jar": oldCoin },
    "till.Till, in which it was thrown, is in none of these jars",
  ],
  [
    "the caller no longer calls it",
    { "till.jar": tillWith([]), "old.jar": oldCoin },
    "no code here that fits the stack trace fails in this way",
  ],
  [
    "the caller lacks another overload",
    { "till.jar": tillWith("invokestatic coin/Coin.mint(J)V"), "old.jar": oldCoin },
    "no code here that fits the stack trace fails in this way",
  ],
])("the cause is not found if %s", async (_, jars, what) => {
  expect(await explainAmong(NO_MINT, app, jars)).toMatchObject([{ found: false, what }]);
});

test("in a war, whose jars have no order, the copy that lacks the member is the cause wherever it lies", async () => {
  const war = zipFile({
    "WEB-INF/web.xml": "<web-app/>",
    "WEB-INF/lib/a.jar": newCoin,
    "WEB-INF/lib/b.jar": oldCoin,
    "WEB-INF/lib/till.jar": till,
  });
  expect(await explainAmong(NO_MINT, war, {}, { name: "shop.war" })).toMatchObject([
    {
      found: true,
      culprit: "b.jar",
      what: expect.stringContaining("the order of these jars is not defined"),
    },
  ]);
});

test.each(["NoSuchMethodError: coin.Coin.mint()V", "NoSuchFieldError: count"])(
  "%s without frames is looked for in all classes",
  async (text) => {
    const jars = { "till.jar": tillWith([MINT, "getstatic coin/Coin.count:I"]), "old.jar": oldCoin };
    expect(await explainAmong(text, app, jars)).toMatchObject([
      { found: true, caller: { entry: "till.jar!/till/Till.class" } },
    ]);
  },
);

test("a missing class is found under its relocated name", async () => {
  const jars = { "till.jar": till, "mint.jar": library({ "mint/shaded/coin/Coin": {} }) };
  const text = NO_COIN;
  expect(await explainAmong(text, app, jars)).toMatchObject([
    { found: true, similar: ["mint.shaded.coin.Coin in mint.jar"] },
  ]);
});

test("for a package that is nowhere, the jars of the package around it and their providers are named", async () => {
  const jars = {
    "till.jar": tillWith("new org/log/impl/Binder"),
    "log-2.jar": library({ "org/log/Provider": {} }),
    "logger-2.jar": plainJar({ "META-INF/services/org.log.Provider": "" }),
  };
  const [{ fix }] = await explainAmong(`NoClassDefFoundError: org/log/impl/Binder${IN_TILL}`, app, jars);
  expect(fix).toContain("if it is in other versions of log-2.jar and logger-2.jar");
});

test("a copy in a layer fails on the Java that loads it", async () => {
  const coin = layeredLibrary({
    8: { "coin/Coin": { members: ["public static mint()V"] } },
    17: { "coin/Coin": {} },
  });
  const on = (log, options) => explainAmong(log, app, { "till.jar": till, "coin.jar": coin }, options);
  expect(await on(NO_MINT)).toMatchObject([
    {
      found: true,
      copies: [
        { loaded: false, hasMember: true },
        { entry: "coin.jar!/META-INF/versions/17/coin/Coin.class", loaded: true, hasMember: false },
      ],
    },
  ]);
  expect(await on(`using Java 11.0.2\n${NO_MINT}`)).toMatchObject([{ found: false }]);
  expect(await on(`using Java 21.0.2\n${NO_MINT}`, { minJava: 11, maxJava: 11 })).toMatchObject([
    { found: false, what: expect.stringContaining("the log is from Java 21, and this check is for Java 11") },
  ]);
});

test.each([
  [
    "invokevirtual java/nio/ByteBuffer.flip()Ljava/nio/ByteBuffer;",
    "NoSuchMethodError: java.nio.ByteBuffer.flip()Ljava/nio/ByteBuffer;",
    "came with Java 9",
  ],
  [
    "new javax/xml/bind/JAXBException",
    "NoClassDefFoundError: javax/xml/bind/JAXBException",
    "no longer supplies from Java",
  ],
  [
    "new sun/security/x509/X500Name",
    "IllegalAccessError: class till.Till (in unnamed module @0x1) cannot access class sun.security.x509.X500Name (in module java.base) because module java.base does not export sun.security.x509 to unnamed module @0x1",
    "keeps to itself",
  ],
  [
    [],
    'InaccessibleObjectException: Unable to make field private final int java.time.LocalDate.year accessible: module java.base does not "opens java.time" to unnamed module @2e',
    "makes a member of java.time accessible",
  ],
])("the JDK's part in %s is told", async (code, error, what) => {
  expect(await explainAmong(error + IN_TILL, app, { "till.jar": tillWith(code) })).toMatchObject([
    { found: true, culprit: "till.jar", what: expect.stringContaining(what) },
  ]);
});

test("a package that the manifest opens is no cause", async () => {
  const text = `InaccessibleObjectException: module java.base does not "opens java.time" to unnamed module @2e${IN_TILL}`;
  const opened = application([], {}, "Add-Opens: java.base/java.time");
  expect(await explainAmong(text, opened, { "till.jar": till })).toMatchObject([{ found: false }]);
});

test.each([
  [11, true],
  [8, false],
])("a class for Java %i is held against the Java of the log", async (release, found) => {
  const text =
    "java.lang.UnsupportedClassVersionError: coin/Coin has been compiled by a more recent version of the Java Runtime (class file version 55.0), this version of the Java Runtime only recognizes class file versions up to 52.0";
  const coin = plainJar({ "coin/Coin.class": classFile("coin/Coin", { release }) });
  expect(await explainAmong(text, app, { "coin.jar": coin })).toMatchObject([
    { found, ...(found && { culprit: "coin.jar" }) },
  ]);
});

test("a class that could not be initialized is explained by what breaks its initializer", async () => {
  const text = "java.lang.NoClassDefFoundError: Could not initialize class till.Till";
  const jars = (coin) => ({
    "till.jar": plainJar(
      layers({ 8: { "till/Till": running([], { members: [{ is: "static <clinit>()V", code: [MINT] }] }) } }),
    ),
    "coin.jar": coin,
  });
  const calling = application("invokestatic till/Till.run()V");
  expect(await explainAmong(text, calling, jars(oldCoin))).toMatchObject([
    { found: true, what: expect.stringContaining("coin.Coin.mint()") },
  ]);
  expect(await explainAmong(text, calling, jars(newCoin))).toMatchObject([
    { found: false, what: expect.stringContaining("earlier error") },
  ]);
});

test("a missing main class is traced to the header that names it", async () => {
  const text = "Error: Could not find or load main class shop.Gone";
  expect(await explainAmong(text, library({ "shop/Main": {} }, {}, "Main-Class: shop.Gone"))).toMatchObject([
    { found: true, what: expect.stringContaining("Main-Class") },
  ]);
});

test("a missing class is not tied to a Java because another class of its package has layers", async () => {
  const coin = layeredLibrary({ 8: { "coin/Other": {} }, 11: { "coin/Other": {} } });
  const [{ what }] = await explainAmong(NO_COIN, app, { "till.jar": till, "coin.jar": coin });
  expect(what).toMatch(/which is missing in coin.jar$/);
});

test("a log that names no Java is first tried on one whose API is known", async () => {
  const coin = layeredLibrary({
    8: { "coin/Coin": { members: ["public static mint()V"] } },
    11: { "coin/Coin": {} },
  });
  const [{ what }] = await explainAmong(NO_MINT, app, { "till.jar": till, "coin.jar": coin });
  expect(what).toMatch(/on Java 25$/);
});

test.each([
  ["no jar implements it", {}, { found: true, fix: expect.stringContaining("jaxb-runtime") }],
  ["a jar implements it", { "impl/Context": { superName: "javax/xml/bind/JAXBContext" } }, { found: false }],
])("JAXB has not found its default class, and %s", async (_, more, answer) => {
  const text = `java.lang.ClassNotFoundException: com.sun.xml.internal.bind.v2.ContextFactory
\tat javax.xml.bind.ContextFinder.newInstance(ContextFinder.java:276)`;
  const api = library({ "javax/xml/bind/JAXBContext": {}, "javax/xml/bind/ContextFinder": {}, ...more });
  expect(await explainAmong(text, app, { "api.jar": api })).toMatchObject([answer]);
});
