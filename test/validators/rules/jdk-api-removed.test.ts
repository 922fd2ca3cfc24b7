import { openJar } from "../../../src/index.js";
import { layers, multiReleaseJar, plainJar, validate } from "../../support/index.js";

const running = (code, method, options) => ({
  members: [{ is: "public run()V", code: [code].flat(), ...method }],
  ...options,
});
const check = (classes, options, ...headers) =>
  validate(multiReleaseJar(layers(classes), ...headers), options);
const found = (code, options, ...headers) =>
  check({ 8: { "demo/A": running(code) } }, options, ...headers).findings;
const severities = (findings) => findings.map(({ severity }) => severity);

const BASE64 = "new sun/misc/BASE64Encoder";
const X500 = "new sun/security/x509/X500Name";
const JAXB = "invokestatic javax/xml/bind/DatatypeConverter.printHexBinary([B)Ljava/lang/String;";

test("a removed class is one finding, with its successor", () => {
  expect(found([BASE64, "invokespecial sun/misc/BASE64Encoder.<init>()V"])).toEqual([
    {
      rule: "jdk-api-removed",
      severity: "warning",
      errorIfNamed: true,
      entry: "demo/A.class",
      subject: "sun/misc/BASE64Encoder",
      message: "demo.A uses sun.misc.BASE64Encoder, which is gone from Java 9 on",
      consequence: "NoClassDefFoundError on Java 9 and later when that code runs",
      fix: "use java.util.Base64, if need be in a copy of the class in META-INF/versions/9; in a library, look for a newer version",
      javas: [{ from: 9 }],
      throws: "NoClassDefFoundError",
      cause: "jdk-api-removed sun/misc/BASE64Encoder",
      condition: "caller",
    },
  ]);
});

test.each([
  ["invokevirtual sun/misc/Unsafe.ensureClassInitialized(Ljava/lang/Class;)V", 22, "NoSuchMethodError"],
  ["invokevirtual sun/misc/Unsafe.monitorEnter(Ljava/lang/Object;)V", 9, "NoSuchMethodError"],
  ["invokevirtual java/util/concurrent/ForkJoinWorkerThread.destroy()V", 11, "NoSuchMethodError"],
  ["getstatic jdk/net/ExtendedSocketOptions.SO_FLOW_SLA:Ljava/net/SocketOption;", 15, "NoSuchFieldError"],
  ["invokespecial java/net/URLDecoder.<init>()V", 17, "IllegalAccessError"],
  ["checkcast java/security/acl/Group", 14, "NoClassDefFoundError"],
  ["checkcast java/awt/peer/ComponentPeer", 16, "IllegalAccessError"],
  [X500, 16, "IllegalAccessError"],
  ["checkcast jdk/internal/misc/Unsafe", 9, "IllegalAccessError"],
])("%s fails from Java %i on", (code, from, throws) => {
  expect(found(code)).toMatchObject([{ javas: [{ from }], throws }]);
});

test.each([
  "invokevirtual java/lang/Thread.interrupt()V",
  "invokevirtual sun/misc/Unsafe.getInt(Ljava/lang/Object;J)I",
  "invokeinterface java/security/interfaces/RSAKey.getParams()Ljava/security/spec/AlgorithmParameterSpec;",
  "new sun/awt/windows/WToolkit",
  "checkcast javax/annotation/Nullable",
  "invokevirtual other/Pool.destroy()V",
])("%s is fine", (code) => {
  expect(check({ 8: { "demo/A": running(code) } }, { minJava: 8, maxJava: 25 })).toEqual({
    status: "valid",
    findings: [],
    notes: [],
  });
});

test.each([
  [{}, ["warning"]],
  [{ minJava: 11 }, ["warning"]],
  [{ minJava: 17 }, ["error"]],
  [{ minJava: 8, maxJava: 16 }, ["error"]],
  [{ java: 30 }, ["error"]],
  [{ maxJava: 15 }, []],
])("under %j a closed class gives %j", (options, expected) => {
  expect(severities(found(X500, options))).toEqual(expected);
});

test.each([
  ["Add-Exports: java.desktop/sun.awt java.base/sun.security.x509", []],
  ["Add-Opens: java.base/sun.security.x509", []],
  ["Add-Exports: java.desktop/sun.security.x509", ["error"]],
  ["Add-Exports: java.base/sun.security.x509=ALL-UNNAMED", ["error"]],
])("with %s it gives %j", (header, expected) => {
  expect(severities(found(X500, { java: 21 }, header))).toEqual(expected);
});

test("the closed classes of a package share a finding", () => {
  expect(found([X500, "new sun/security/x509/AVA"])).toMatchObject([
    {
      subject: "sun/security/x509/",
      fix: expect.stringContaining('"Add-Exports: java.base/sun.security.x509"'),
    },
  ]);
});

test("a member is followed through the jar's own subclasses, unless one declares it", () => {
  const classes = (members) => ({
    8: {
      "demo/A": running("invokevirtual demo/Lower.destroy()V"),
      "demo/Lower": { superName: "demo/Upper" },
      "demo/Upper": { superName: "java/lang/Thread", members },
    },
  });
  expect(check(classes([])).findings).toMatchObject([{ rule: "jdk-api-removed", javas: [{ from: 11 }] }]);
  expect(check(classes(["public destroy()V"])).findings).toEqual([]);
});

test("only the Javas that load a copy count", () => {
  const classes = (release) => ({ 8: { "demo/A": running(BASE64) }, [release]: { "demo/A": running([]) } });
  expect(check(classes(9), { maxJava: 25 }).findings).toEqual([]);
  expect(check(classes(17), { maxJava: 25 }).findings).toMatchObject([{ javas: [{ from: 9, to: 16 }] }]);
  expect(validate(plainJar(layers(classes(9)))).findings).toContainEqual(
    expect.objectContaining({ rule: "jdk-api-removed", javas: [{ from: 9 }] }),
  );
});

test("a class that the jar brings itself is no fault", () => {
  const classes = { "demo/A": running("checkcast com/sun/javadoc/Doc"), "com/sun/javadoc/Doc": {} };
  expect(check({ 8: classes }, { java: 17 }).findings).toEqual([]);
});

describe("code that need not run", () => {
  const helper = running(BASE64, { is: "static run()V" }, { flags: "" });
  const call = "invokestatic demo/H.run()V";
  test.each([
    ["caught", { "demo/A": running(BASE64, { catches: "java/lang/NoClassDefFoundError" }) }],
    ["caught with all else", { "demo/A": running(BASE64, { catches: "java/lang/Throwable" }) }],
    [
      "caught by its caller",
      { "demo/A": running(call, { catches: "java/lang/LinkageError" }), "demo/H": helper },
    ],
  ])("is sound where the error is %s", (_, classes) => {
    expect(check({ 8: classes }, { java: 17 }).findings).toEqual([]);
  });

  test.each([
    ["in a class that nothing uses", { "demo/H": helper }],
    ["in a private method that nothing calls", { "demo/A": running(BASE64, { is: "private run()V" }) }],
  ])("is told only for a named Java, and as a warning, %s", (_, classes) => {
    expect(check({ 8: classes }).findings).toEqual([]);
    expect(severities(check({ 8: classes }, { java: 17 }).findings)).toEqual(["warning"]);
  });

  test("but not if a public method calls it, or catches something else", () => {
    const classes = { "demo/A": running(call, { catches: "java/lang/Exception" }), "demo/H": helper };
    expect(severities(check({ 8: classes }, { java: 17 }).findings)).toEqual(["error"]);
  });
});

describe("Java EE", () => {
  const jar = plainJar(layers({ 8: { "demo/A": running(JAXB) } }));

  test("gets a note, if a promised Java lacks it", () => {
    expect(validate(jar, { java: 17 })).toEqual({
      status: "valid",
      findings: [],
      notes: [
        expect.stringMatching(/^from Java 9 on, .* javax\.xml\.bind \(javax\.xml\.bind:jaxb-api:2\.3\.1\)/),
      ],
    });
    expect(validate(jar, { java: 8 }).notes).toEqual([]);
  });

  test("is a finding if a class path is given and does not supply it", () => {
    const members = ["public static printHexBinary([B)Ljava/lang/String;"];
    const among = (classes) =>
      validate(jar, { java: 17, classPath: [openJar(plainJar(layers({ 8: classes })))] }).findings;
    expect(among({ "javax/xml/bind/DatatypeConverter": { members } })).toEqual([]);
    expect(among({ "other/Thing": {} })).toMatchObject([
      {
        rule: "jdk-api-removed",
        severity: "error",
        fix: "add org.glassfish.jaxb:jaxb-runtime:2.3.9 to the dependencies; javax.xml.bind:jaxb-api:2.3.1 alone has the API, but no implementation",
      },
    ]);
  });
});
