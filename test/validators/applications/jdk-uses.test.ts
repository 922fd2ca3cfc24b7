import { application, checkApp, library, placesOf, running } from "../../support/apps.js";

const RUN = "invokestatic till/Till.run()V";
const TILL = "till-1.0.jar!/till/Till.class";
const check = (code, javas, { own = RUN, jars = {}, headers = [], ...options } = {}) =>
  checkApp(
    application(own, {}, ...headers),
    { "till-1.0.jar": library({ "till/Till": running(code, options) }), ...jars },
    javas,
  );

describe("JDK API that a later Java removed", () => {
  const ENCODER = "new sun/misc/BASE64Encoder";

  test("is an error on a named Java, with a fix for the application's team", async () => {
    expect((await check(ENCODER, { java: 17 })).findings).toMatchObject([
      {
        rule: "jdk-api-removed",
        severity: "error",
        entry: TILL,
        fix: expect.stringMatching(
          /^use a version of till-1.0.jar that supports Java 17; .*-Dincludes=:till /,
        ),
        via: ["shop.Main.main", "till.Till.run"],
      },
    ]);
  });

  test.each([
    ["is a warning without one", {}, {}, [`warning jdk-api-removed ${TILL}`]],
    ["is sound on Java 8", { java: 8 }, {}, []],
    ["is sound while nothing reaches it", { java: 17 }, { own: [] }, []],
    [
      "is sound in a library that catches the error",
      { java: 17 },
      { run: { catches: "java/lang/Throwable" } },
      [],
    ],
  ])("%s", async (_, javas, options, expected) => {
    expect(placesOf(await check(ENCODER, javas, options))).toEqual(expected);
  });
});

test("a method that a library's class inherited from the JDK until it was removed", async () => {
  const report = await check(
    "invokevirtual till/Till.destroy()V",
    { minJava: 8, maxJava: 17 },
    { superName: "java/lang/Thread" },
  );
  expect(report.findings).toMatchObject([
    { severity: "error", throws: "NoSuchMethodError", javas: [{ from: 11, to: 17 }] },
  ]);
});

test("JAXB must come from a library since Java 11", async () => {
  const jars = { "jaxb.jar": library({ "javax/xml/bind/JAXB": {} }) };
  expect(placesOf(await check("checkcast javax/xml/bind/JAXB", { java: 17 }))).toEqual([
    `error jdk-api-removed ${TILL}`,
  ]);
  expect(placesOf(await check("checkcast javax/xml/bind/JAXB", { java: 17 }, { jars }))).toEqual([]);
});

test("the application's Add-Exports opens an internal package to its libraries", async () => {
  const code = "checkcast sun/security/x509/X500Name";
  expect(placesOf(await check(code, { java: 21 }))).toEqual([`error jdk-api-removed ${TILL}`]);
  expect(
    placesOf(await check(code, { java: 21 }, { headers: ["Add-Exports: java.base/sun.security.x509"] })),
  ).toEqual([]);
});

test("API that is newer than the promised Java", async () => {
  const code = "invokevirtual java/lang/String.isBlank()Z";
  expect(placesOf(await check(code, { java: 8 }))).toEqual([`error jdk-api-unavailable ${TILL}`]);
  expect(placesOf(await check(code, { java: 11 }))).toEqual([]);
});

test("a loaded class whose hierarchy a later JDK breaks", async () => {
  const options = { superName: "java/lang/Thread", members: ["public threadId()J"] };
  expect(placesOf(await check([], { java: 21 }, options))).toEqual([`error broken-link ${TILL}`]);
  expect(placesOf(await check([], { java: 17 }, options))).toEqual([]);
});

test.each([
  ["till/Names", "warning"],
  ["other/Names", "error"],
])(
  "a class that has left the JDK, and whose name %s holds, gives the severity %s",
  async (holder, severity) => {
    const classes = {
      "till/Till": running("new javax/activation/DataHandler"),
      [holder]: running("string javax.activation.DataHandler"),
    };
    const { findings } = await checkApp(application(RUN), { "till-1.0.jar": library(classes) }, { java: 11 });
    expect(findings).toMatchObject([{ rule: "jdk-api-removed", severity }]);
  },
);

describe("a class that the Java lacks has no objects, so", () => {
  const CLEAN = "invokeinterface java/lang/ref/Cleaner$Cleanable.clean()V";
  const CREATE = "invokestatic java/lang/ref/Cleaner.create()Ljava/lang/ref/Cleaner;";

  test("a call on one is not where the application fails", async () => {
    expect(placesOf(await check(CLEAN, { java: 8 }))).toEqual([]);
  });

  test("it fails where it would get one", async () => {
    expect((await check(CREATE, { java: 8 })).findings).toMatchObject([
      { severity: "error", message: expect.stringContaining("uses java.lang.ref.Cleaner,") },
    ]);
  });
});
