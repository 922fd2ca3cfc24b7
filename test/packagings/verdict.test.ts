import { headlinesOf } from "../../src/reports/headlines.js";
import { stripOf } from "../../src/reports/javas.js";
import { forSomeData, library, MAIN, mainClass, placesOf } from "../support/apps.js";
import { layers } from "../support/index.js";
import { bootFiles, MINT, packed, reportOf, warFiles, withoutFolders } from "./support.js";

const JAXB = "new javax/xml/bind/JAXBException";
const STOP = "invokevirtual java/lang/Thread.stop()V";
const UNTIL_NAMED = "which is a warning until you name such a Java";
const compiledFor = (release, code) => ({ "shop/Main": { ...mainClass(code)["shop/Main"], release } });
const coinFor = (release) => ({
  "coin.jar": library({ "coin/Coin": { release, members: ["public static mint()V"] } }),
});
const bootOf = (classes, libraries = {}) => bootFiles(libraries, { classes: layers({ 8: classes }) });

test("a war that lacks JAXB is not said to run where it does not", async () => {
  const listener = {
    interfaces: ["javax/servlet/ServletContextListener"],
    members: [
      "public <init>()V",
      { is: "public contextInitialized(Ljavax/servlet/ServletContextEvent;)V", code: [JAXB] },
    ],
  };
  const webXml = "<web-app><listener><listener-class>shop.Start</listener-class></listener></web-app>";
  const war = packed(warFiles({ "shop/Start": listener }, {}, webXml));
  const report = await reportOf(war, "a.war");
  expect([report.status, ...headlinesOf([report])]).toEqual([
    "warn",
    "Runs on Java 8",
    `Reaches code that fails on Java 9 and later, ${UNTIL_NAMED}`,
  ]);
  expect(stripOf([report]).slice(0, 2)).toMatchObject([{ verdict: "runs" }, { verdict: "may break" }]);
  expect(headlinesOf([await reportOf(war, "a.war", { minJava: 17, maxJava: 17 })])).toEqual([
    "Breaks on Java 17",
  ]);
});

test("one that brings JAXB along runs on Java 9 and 10 too", async () => {
  const jaxb = { "jaxb.jar": library({ "javax/xml/bind/JAXBException": {} }) };
  expect((await reportOf(packed(bootOf(compiledFor(8, JAXB), jaxb)), "a.jar")).findings).toEqual([]);
});

test("an application does not run on a Java that is too old for a library which it loads", async () => {
  expect(headlinesOf([await reportOf(packed(bootOf(compiledFor(8, MINT), coinFor(17))), "a.jar")])).toEqual([
    "Runs on Java 17 and later (judged up to Java 25)",
    `Reaches code that fails on Java 8 to 16, ${UNTIL_NAMED}`,
  ]);
});

test.each([
  ["its own classes", compiledFor(17, JAXB), {}, "Java 17 and later"],
  ["a library", compiledFor(8, [MINT, JAXB]), coinFor(11), "every Java"],
])("an application fails if no Java both has JAXB and loads %s", async (_, classes, libraries, javas) => {
  const report = await reportOf(packed(bootOf(classes, libraries)), "a.jar");
  expect([report.status, ...headlinesOf([report])]).toEqual(["invalid", `Breaks on ${javas}`]);
  expect(report.findings.filter(({ errorIfNamed }) => errorIfNamed)).toEqual([]);
});

test("an exploded Boot jar needs the Java of its launcher, as the packed one does", async () => {
  const launcher = { release: 17, members: [{ is: MAIN, code: [] }] };
  const files = {
    ...bootOf(compiledFor(8, MINT), coinFor(11)),
    ...layers({ 8: { "org/springframework/boot/loader/JarLauncher": launcher } }),
  };
  for (const input of [packed(files), withoutFolders(files)]) {
    const report = await reportOf(input, "in");
    expect([...placesOf(report), ...headlinesOf([report])]).toEqual([
      "Runs on Java 17 and later (judged up to Java 25)",
    ]);
    expect((await reportOf(input, "in", { minJava: 11, maxJava: 11 })).status).toBe("invalid");
  }
});

test.each([
  ["only in some cases", forSomeData(STOP), "warning", "Runs on Java 26, with warnings"],
  ["always", [STOP], "error", "Breaks on Java 26"],
])("a library that stops a thread %s, on a Java without that method", async (_, code, severity, headline) => {
  const coin = library({ "coin/Coin": { members: [{ is: "public static mint()V", code }] } });
  const report = await reportOf(packed(bootOf(compiledFor(8, MINT), { "coin.jar": coin })), "a.jar", {
    minJava: 26,
    maxJava: 26,
  });
  expect([report.findings[0].severity, headlinesOf([report])[0]]).toEqual([severity, headline]);
});

test("a library that asks for the subject only in some cases breaks all the same", async () => {
  const code = forSomeData(
    "invokestatic javax/security/auth/Subject.getSubject(Ljava/security/AccessControlContext;)Ljavax/security/auth/Subject;",
  );
  const coin = library({ "coin/Coin": { members: [{ is: "public static mint()V", code }] } });
  const report = await reportOf(packed(bootOf(compiledFor(8, MINT), { "coin.jar": coin })), "a.jar", {
    minJava: 25,
    maxJava: 25,
  });
  expect(report.findings).toMatchObject([{ rule: "jdk-api-disabled", severity: "error" }]);
});

test("a library's call of a method that first throws and then is gone has one cause", async () => {
  const coin = library({
    "coin/Coin": { members: [{ is: "public static mint()V", code: forSomeData(STOP) }] },
  });
  const { findings } = await reportOf(packed(bootOf(compiledFor(8, MINT), { "coin.jar": coin })), "a.jar");
  expect(findings.map(({ rule }) => rule).sort()).toEqual(["jdk-api-disabled", "jdk-api-removed"]);
  expect(findings[0].cause).toBe(findings[1].cause);
});
