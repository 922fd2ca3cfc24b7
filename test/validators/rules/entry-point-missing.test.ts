import { classFile, layers, moduleInfo, multiReleaseJar, plainJar, validate } from "../../support/index.js";

const MAIN = { members: ["public static main([Ljava/lang/String;)V"] };
const INSTANCE_MAIN = { members: ["<init>()V", "main()V"] };
const own = (bytes) => validate(bytes).findings.filter(({ rule }) => rule === "entry-point-missing");
const check = (classes, ...headers) =>
  own(multiReleaseJar(layers({ ...classes, 8: { "demo/A": {}, ...classes[8] } }), ...headers));

test("a main class that only a layer has is an error on the Javas before it", () => {
  const classes = { 11: { "demo/Main": MAIN } };
  expect(check(classes, "Main-Class: demo.Main")).toMatchObject([
    { severity: "error", javas: [{ from: 8, to: 10 }], throws: "ClassNotFoundException" },
  ]);
  expect(own(plainJar(layers({ 8: { "demo/A": {} }, ...classes }), "Main-Class: demo.Main"))).toMatchObject([
    { javas: [{ from: 8 }] },
  ]);
});

test.each(["demo.Main.class", "other.Main", "demo.main", "demo.Mian"])(
  "%s is in no view, which is a warning",
  (name) => {
    expect(check({ 8: { "demo/Main": MAIN } }, `Main-Class: ${name}`)).toMatchObject([
      { severity: "warning", fix: "write demo.Main, if that is the class that is meant" },
    ]);
  },
);

test("the class or its method may come from another jar", () => {
  expect(check({}, "Main-Class: other.Main", "Class-Path: other.jar")).toEqual([]);
  expect(check({ 8: { "demo/Main": { superName: "other/Application" } } }, "Main-Class: demo.Main")).toEqual(
    [],
  );
  expect(check({}, "Bundle-Activator: other.Start", "Import-Package: other;version=1")).toEqual([]);
});

test("an instance main method needs Java 25", () => {
  const compiledFor = (release) =>
    check({ 8: { "demo/Main": { ...INSTANCE_MAIN, release } } }, "Main-Class: demo.Main");
  expect(compiledFor(17)).toMatchObject([{ severity: "error", javas: [{ from: 17, to: 24 }] }]);
  expect(compiledFor(25)).toEqual([]);
});

test("a layer's copy can lose the method", () => {
  expect(check({ 8: { "demo/Main": MAIN }, 11: { "demo/Main": {} } }, "Main-Class: demo.Main")).toMatchObject(
    [
      {
        message: "the Main-Class demo.Main has no main method that a launcher accepts",
        javas: [{ from: 11 }],
      },
    ],
  );
});

test("from Java 17 an agent's method must be public", () => {
  const agent = (flags) => ({ 8: { "demo/Agent": { members: [`${flags} premain(Ljava/lang/String;)V`] } } });
  expect(check(agent("static"), "Premain-Class: demo.Agent")).toMatchObject([
    { javas: [{ from: 17 }], throws: "IllegalAccessException" },
  ]);
  expect(check(agent("public static"), "Premain-Class: demo.Agent")).toEqual([]);
  expect(check(agent("public static"), "Agent-Class: demo.Agent")).toMatchObject([
    { throws: "NoSuchMethodException" },
  ]);
});

test("an activator must be one", () => {
  const activator = (interfaces) => ({ 8: { "demo/Start": { interfaces, members: ["public <init>()V"] } } });
  expect(check(activator([]), "Bundle-Activator: demo.Start")).toMatchObject([{ throws: "BundleException" }]);
  expect(check(activator(["org/osgi/framework/BundleActivator"]), "Bundle-Activator: demo.Start")).toEqual(
    [],
  );
});

test("Start-Class lies below the class root of Spring Boot", () => {
  const launcher = "org/springframework/boot/loader/Launcher";
  const boot = (options, name) =>
    own(
      plainJar(
        {
          ...layers({ 8: { [launcher]: MAIN } }),
          "BOOT-INF/classes/demo/App.class": classFile("demo/App", options),
        },
        `Main-Class: ${launcher}`,
        `Start-Class: ${name}`,
      ),
    );
  expect(boot(MAIN, "demo.App")).toEqual([]);
  expect(boot({}, "demo.App")).toMatchObject([{ severity: "error", throws: "NoSuchMethodException" }]);
  expect(boot(MAIN, "App")).toMatchObject([
    { severity: "warning", fix: expect.stringContaining("write demo.App") },
  ]);
});

test("the module's main class is judged on the Javas that read the descriptor", () => {
  const files = {
    ...layers({ 8: { "demo/A": {} }, 17: { "demo/Main": MAIN } }),
    "module-info.class": moduleInfo("demo", { mainClass: "demo/Main" }),
  };
  expect(own(multiReleaseJar(files))).toMatchObject([
    { entry: "module-info.class", javas: [{ from: 9, to: 16 }] },
  ]);
});
