import { join } from "node:path";
import { checkJar } from "../../src/index.js";
import { application, library, MAIN, mainClass, running } from "../support/apps.js";
import { layers, plainJar, tempFolder, zipFile } from "../support/index.js";
import {
  below,
  bootFiles,
  distributionFiles,
  errorsOf,
  MINT,
  NEW_COIN,
  packed,
  reportOf,
  warFiles,
} from "./support.js";

async function startFaults(content, name, settings = {}) {
  const { findings } = await reportOf(content, name, settings);
  return findings
    .filter(({ rule }) => rule === "entry-point-missing")
    .map(({ severity, message }) => `${severity}: ${message}`);
}

const main = (...members) => ({ "shop/Main": { members: [{ is: MAIN, code: [] }, ...members] } });
const SIGNATURE =
  "is searched by reflection, and the signature of shop.Main.set needs the missing class gone.Thing";

test("no library is advised for a signature with a class of a newer Java", async () => {
  const jar = library(main("public static set(Ljava/lang/Runtime$Version;)V"), {}, "Main-Class: shop.Main");
  const { findings } = await reportOf(jar, "a.jar", { app: true, java: 8 });
  expect(findings).toMatchObject([{ rule: "entry-point-missing", fix: "move set to another class" }]);
});

describe("the java launcher", () => {
  const faultsOf = (classes, settings, ...headers) =>
    startFaults(library(classes, {}, "Main-Class: shop.Main", ...headers), "a.jar", {
      app: true,
      ...settings,
    });

  test.each([
    ["public set(Lgone/Thing;)V", true],
    ["public set()[Lgone/Thing;", true],
    [{ is: "public set()V", throws: ["gone/Thing"] }, true],
    ["private set(Lgone/Thing;)V", false],
    ["public <init>(Lgone/Thing;)V", false],
    ["public set:Lgone/Thing;", false],
  ])("loads the classes in %j: %s", async (member, loads) =>
    expect(await faultsOf(main(member))).toEqual(
      loads ? [`error: the Main-Class shop.Main ${SIGNATURE}`] : [],
    ),
  );

  test("stops looking at the class that has main", async () => {
    const above = { members: ["public set(Lgone/Thing;)V"] };
    expect(
      await faultsOf({ "shop/Main": { ...main()["shop/Main"], superName: "shop/Base" }, "shop/Base": above }),
    ).toEqual([]);
    expect(
      await faultsOf({ "shop/Main": { ...above, superName: "shop/Base" }, "shop/Base": main()["shop/Main"] }),
    ).toHaveLength(1);
  });

  test("misses a class that has left the JDK, which is an error on a Java that was named", async () => {
    const classes = main("public set(Ljavax/xml/bind/JAXB;)V");
    expect(await faultsOf(classes)).toEqual([expect.stringMatching(/^warning: /)]);
    expect(await faultsOf(classes, { minJava: 17 })).toEqual([expect.stringMatching(/^error: /)]);
    expect(await faultsOf(classes, { maxJava: 8 })).toEqual([]);
  });

  test("wants JavaFX as a module", async () => {
    const fx = "javafx/application/Application";
    const folder = tempFolder({
      "fx.jar": library({ [fx]: {} }),
      "a.jar": library({ "shop/Main": { superName: fx } }, {}, "Main-Class: shop.Main"),
    });
    const check = (path) => checkJar(join(folder, "a.jar"), { app: true, [path]: [join(folder, "fx.jar")] });
    expect((await check("classPath")).findings).toMatchObject([
      { rule: "entry-point-missing", javas: [{ from: 11 }] },
    ]);
    expect((await check("modulePath")).findings).toEqual([]);
  });

  test.each([true, undefined])("takes only ALL-UNNAMED for native access, app: %s", async (app) => {
    const check = (value, settings) =>
      faultsOf(main(), { app, ...settings }, `Enable-Native-Access: ${value}`);
    expect(await check("true")).toEqual([
      'error: Enable-Native-Access is "true", and the launcher takes no value but ALL-UNNAMED',
    ]);
    expect(await check("true", { maxJava: 21 })).toEqual([]);
    expect(await check("ALL-UNNAMED")).toEqual([]);
  });

  test("starts the class that is given in place of the manifest's", async () => {
    expect(await faultsOf({ "shop/Other": main()["shop/Main"] }, { mainClass: "shop.Other" })).toEqual([]);
    expect(await faultsOf(main(), { mainClass: "shop.Gone" })).toEqual([
      "error: the main class shop.Gone is not in the jar",
    ]);
  });

  test("loads an agent of the jar only if it is the Launcher-Agent-Class", async () => {
    expect(await faultsOf(main(), {}, "Premain-Class: a.B")).toEqual([expect.stringMatching(/^warning: /)]);
    expect(await faultsOf(main(), {}, "Launcher-Agent-Class: a.B")).toEqual([
      expect.stringMatching(/^error: /),
    ]);
  });

  test("loads the agents of its command line", async () => {
    const files = {
      ...distributionFiles(NEW_COIN, 'java -javaagent:agent.jar=x -cp "lib/*" shop.Main'),
      "agent.jar": plainJar({}, "Premain-Class: a.B"),
    };
    expect(await startFaults(files, "in")).toEqual([
      "error: the agent a.B is in none of the application's jars",
    ]);
  });

  test("does not look for a Class-Path inside the jar", async () => {
    const report = await reportOf(
      application(MINT, { "lib/coin.jar": NEW_COIN }, "Class-Path: lib/coin.jar"),
      "a.jar",
      { app: true },
    );
    expect(errorsOf(report)).toEqual(["broken-link shop/Main.class"]);
    expect(report.findings[1].message).toContain(
      "the Class-Path names lib/coin.jar, which lies inside the jar",
    );
  });
});

describe("Spring Boot's launcher", () => {
  const boot = (classes, options) => bootFiles({}, { classes: layers({ 8: classes }), ...options });
  const faultsOf = (files) => startFaults(packed(files), "a.jar");

  test.each([
    [3, "static main([Ljava/lang/String;)V", undefined],
    [3, "main([Ljava/lang/String;)V", "has a main method that is not static"],
    [3, "static main()V", "declares no main method that this launcher calls"],
    [4, "static main()V", undefined],
  ])("%i meets %s", async (loader, member, fault) =>
    expect(await faultsOf(boot({ "shop/Main": { members: [member] } }, { loader }))).toEqual(
      fault ? [`error: the Start-Class shop.Main ${fault}`] : [],
    ),
  );

  test("lists the private methods too", async () =>
    expect(await faultsOf(boot(main("private set(Lgone/Thing;)V")))).toEqual([
      `error: the Start-Class shop.Main ${SIGNATURE}`,
    ]));

  test("needs the entry of the directory of classes", async () => {
    const files = boot(main());
    delete files["BOOT-INF/classes/"];
    expect(await faultsOf(files)).toEqual([
      expect.stringMatching(/^error: the jar has no entry for the directory BOOT-INF.classes/),
    ]);
  });

  test("comes after an agent, which must lie at the root and sees no library", async () => {
    const agent = (code) =>
      layers({
        8: { "shop/Agent": { members: [{ is: "public static agentmain(Ljava/lang/String;)V", code }] } },
      });
    const files = bootFiles({ "coin.jar": NEW_COIN }, { headers: ["Launcher-Agent-Class: shop.Agent"] });
    expect(await faultsOf({ ...files, ...agent([]) })).toEqual([]);
    expect(await faultsOf({ ...files, ...below("BOOT-INF/classes/", agent([])) })).toEqual([
      "error: the Launcher-Agent-Class shop.Agent lies in BOOT-INF/classes, where the JVM's own class loader does not look",
    ]);
    expect(errorsOf(await reportOf(packed({ ...files, ...agent([MINT]) }), "a.jar"))).toEqual([
      "broken-link shop/Agent.class",
    ]);
  });

  test("before 3.2 stops at a jar inside it on the loader path", async () => {
    const files = (loader) => ({
      ...boot(main(), { loader, launcher: "Properties", headers: ["Loader-Path: x/a.jar"] }),
      "x/a.jar": NEW_COIN,
    });
    expect(await faultsOf(files(2))).toEqual([
      expect.stringMatching(/^error: the loader path names x.a.jar inside the jar/),
    ]);
    expect(await faultsOf(files(3))).toEqual([]);
  });
});

describe("a container", () => {
  const descriptor = (version, name = "shop.Start") =>
    `<web-app version="${version}"><listener><listener-class>${name}</listener-class></listener></web-app>`;
  const listener = (namespace, options) => ({
    "shop/Start": {
      interfaces: [`${namespace}/servlet/ServletContextListener`],
      members: ["public <init>()V"],
      ...options,
    },
  });
  const errorsIn = async (files, name = "a.war") => errorsOf(await reportOf(zipFile(files), name));

  test.each([
    [{}, "is not in the jar"],
    [listener("jakarta", { members: ["public <init>(I)V"] }), "has no public constructor without parameters"],
    [
      listener("jakarta", { members: ["public <init>()V", "private set:Lgone/Thing;"] }),
      SIGNATURE.replace("Main", "Start"),
    ],
  ])("cannot start a listener that %#", async (classes, fault) =>
    expect(await startFaults(zipFile(warFiles(classes, {}, descriptor("6.0"))), "a.war")).toEqual([
      `error: the listener-class shop.Start ${fault}`,
    ]),
  );

  test("has classes of its own that web.xml may name", async () =>
    expect(
      await errorsIn(warFiles({}, {}, descriptor("6.0", "com.sun.faces.config.ConfigureListener"))),
    ).toEqual([]));

  test.each([
    ["6.0", "jakarta", 0],
    ["6.0", "javax", 1],
    ["3.1", "javax", 0],
    ["3.1", "jakarta", 0],
  ])("for web.xml %s has %s but for %i errors", async (version, namespace, count) =>
    expect(await errorsIn(warFiles(listener(namespace), {}, descriptor(version)))).toHaveLength(count),
  );

  test("prefers its Servlet API to the war's, but not its other APIs", async () => {
    const using = (name) =>
      warFiles(
        { "shop/A": running(`invokestatic ${name}.newer()V`) },
        { "api.jar": library({ [name]: {} }) },
      );
    expect(await errorsIn(using("jakarta/servlet/http/Cookie"))).toEqual([]);
    expect(await errorsIn(using("jakarta/persistence/Persistence"))).toEqual([
      "broken-link WEB-INF/classes/shop/A.class",
    ]);
  });

  test("has JAXB only if it takes ears", async () => {
    const war = zipFile(warFiles({ "shop/A": running("new javax/xml/bind/JAXB") }));
    expect((await reportOf(war, "a.war", { minJava: 17 })).status).toBe("invalid");
    expect((await reportOf(zipFile({ "a.war": war }), "a.ear", { minJava: 17 })).status).toBe("valid");
  });

  test("does not deploy an ear that lacks a module", async () => {
    const ear = zipFile({
      "META-INF/application.xml": "<application><module><ejb>a.jar</ejb></module></application>",
    });
    expect(await startFaults(ear, "a.ear")).toEqual([
      "error: application.xml names the module a.jar, which the ear lacks",
    ]);
  });
});

test("a script's options open the JDK, and the manifest of a jar on its class path does not", async () => {
  const jar = (...headers) => ({
    "lib/shop-1.0.jar": library(mainClass("new sun/security/x509/X500Name"), {}, ...headers),
  });
  const check = (option, files) =>
    reportOf({ ...distributionFiles(NEW_COIN, `java ${option} -cp "lib/*" shop.Main`), ...files }, "in", {
      minJava: 17,
    });
  expect((await check("--add-exports java.base/sun.security.x509=ALL-UNNAMED", jar())).status).toBe("valid");
  expect((await check("", jar("Add-Exports: java.base/sun.security.x509"))).status).toBe("invalid");
});

test("a runtime has only its modules", async () => {
  const check = (modules) =>
    checkJar(application("new java/sql/Date"), {
      app: true,
      runtime: tempFolder({ release: `JAVA_VERSION="17"\nMODULES="${modules}"` }),
    });
  expect([(await check("java.base")).status, (await check("java.base java.sql")).status]).toEqual([
    "invalid",
    "valid",
  ]);
});
