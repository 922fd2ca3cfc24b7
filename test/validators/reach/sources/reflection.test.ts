import { application, checkApp, forSomeData, running } from "../../../support/apps.js";
import { tempFolder } from "../../../support/commands.js";
import { layers } from "../../../support/jars.js";
import { failing, MINT, NULL, reached } from "./support.js";

const ERROR = ["error till/Till"];
const FIRST = [0x2a]; // aload_0
const FOR_NAME = "invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;";
const FIND_CLASS =
  "invokevirtual java/lang/invoke/MethodHandles$Lookup.findClass(Ljava/lang/String;)Ljava/lang/Class;";
const NEW_INSTANCE = "invokevirtual java/lang/Class.newInstance()Ljava/lang/Object;";
const CONSTRUCTOR = [
  NULL,
  "invokevirtual java/lang/Class.getConstructor([Ljava/lang/Class;)Ljava/lang/reflect/Constructor;",
];
const RUN = "invokestatic till/User.run()V";
const javas = { minJava: 11 };
const using = (code, run, classes = { "till/Till": failing() }, files = {}) =>
  reached(RUN, { "till/User": running(code, { run }), ...classes }, files, { javas });

test.each([
  ["Class.forName", ["string till.Till", FOR_NAME]],
  ["Lookup.findClass", [NULL, "string till.Till", FIND_CLASS]],
  ["a literal", ["ldc till/Till"]],
])("a class from %s is made only where reflection instantiates it", async (_, code) => {
  expect(await using([...code, NEW_INSTANCE])).toEqual(ERROR);
  expect(await using(code)).toEqual([]);
});

test("a handler for exceptions catches what a constructor throws only where that is wrapped", async () => {
  const catching = { catches: "java/lang/Exception" };
  const many = Object.fromEntries([..."abcdefgh"].map((name) => [`till/${name}`, running([])]));
  const others = Object.keys(many).map((name) => `invokestatic ${name}.run()V`);
  const made = (code) =>
    using([...others, "ldc till/Till", ...code], catching, { ...many, "till/Till": failing() });
  expect(await made([NEW_INSTANCE])).toEqual(ERROR);
  expect(await made(CONSTRUCTOR)).toEqual([]);
});

test("a name is followed into a helper, whose handlers count", async () => {
  const helper = (catches) => ({
    "till/Till": { superName: "coin/Gone" },
    "till/Helper": {
      members: [{ is: "public static load(Ljava/lang/String;)V", code: [FIRST, FOR_NAME], catches }],
    },
  });
  const code = ["string till.Till", "invokestatic till/Helper.load(Ljava/lang/String;)V"];
  expect(await using(code, {}, helper())).toEqual(ERROR);
  expect(await using(code, {}, helper("java/lang/LinkageError"))).toEqual([]);
});

test.each([
  ["Class", "ldc till/Till", []],
  ["String", "string till.Till", [FOR_NAME]],
])(
  "a stored %s makes an object once its keeper's method for that is called",
  async (kind, literal, loading) => {
    const type = `Ljava/lang/${kind};`;
    const FIELD = `till/Keeper.type:${type}`;
    const members = [
      `static type:${type}`,
      { is: `public static add(${type})V`, code: [FIRST, `putstatic ${FIELD}`] },
      { is: "public static get()V", code: [`getstatic ${FIELD}`, ...loading, NEW_INSTANCE] },
    ];
    const classes = { "till/Keeper": { members }, "till/Till": failing() };
    const add = [literal, `invokestatic till/Keeper.add(${type})V`];
    expect(await using([...add, "invokestatic till/Keeper.get()V"], {}, classes)).toEqual(ERROR);
    expect(await using(add, {}, classes)).toEqual([]);
  },
);

test("the classes in a file that code asks for are made", async () => {
  const code = [
    "string META-INF/tills",
    "invokestatic java/lang/ClassLoader.getSystemResource(Ljava/lang/String;)Ljava/net/URL;",
  ];
  const making = [...code, "invokevirtual java/net/URL.getPath()Ljava/lang/String;", FOR_NAME, NEW_INSTANCE];
  expect(await using(making, {}, undefined, { "META-INF/tills": "till.Till\n" })).toEqual(ERROR);
  expect(await using(making, {}, undefined, { "META-INF/tills": "till.Till\nis a class\n" })).toEqual([]);
});

describe("a name that is not handed straight to a loader", () => {
  const STRING = "Ljava/lang/String;";
  const MAKE = [FOR_NAME, NEW_INSTANCE];
  const SETTING = `invokestatic till/Names.setting(${STRING})${STRING}`;
  const classes = (code = [NULL]) => ({
    "till/Till": failing(),
    "till/Names": {
      members: [
        `public static setting(${STRING})${STRING}`,
        { is: `public static name()${STRING}`, code: [...code, [0xb0]] }, // areturn
      ],
    },
  });

  test("counts as a default in a method that makes an object by name", async () => {
    expect(await using(["string till.Till", SETTING, ...MAKE], {}, classes())).toEqual(ERROR);
    expect(await using(["string till.Till", SETTING], {}, classes())).toEqual([]);
  });

  test("counts as a result where a caller makes an object by name", async () => {
    const call = `invokestatic till/Names.name()${STRING}`;
    expect(await using([call, ...MAKE], {}, classes(["string till.Till"]))).toEqual(ERROR);
    expect(await using([call], {}, classes(["string till.Till"]))).toEqual([]);
    expect(await using([call, ...MAKE], {}, classes(["string till.Till", [0x57], NULL]))).toEqual([]); // pop
  });

  test("counts in the library's own settings, under a key that the class has", async () => {
    const code = (key) => ["string till/defaults.properties", SETTING, `string ${key}`, SETTING];
    const settings = { "till/defaults.properties": "# Defaults\r\ntill.class = till.Till\r\n" };
    expect(await using([...code("till.class"), ...MAKE], {}, classes(), settings)).toEqual(ERROR);
    expect(await using(code("till.class"), {}, classes(), settings)).toEqual([]);
    expect(await using([...code("other.class"), ...MAKE], {}, classes(), settings)).toEqual([]);
  });
});

describe("a name or a class is followed", () => {
  const SECOND = [0x2b]; // aload_1
  const till = { "till/Till": failing() };

  test("into the bodies of an abstract method, unless there are many", async () => {
    const LOAD = "load(Ljava/lang/String;)V";
    const body = {
      interfaces: ["till/Face"],
      members: [{ is: `public ${LOAD}`, code: [SECOND, FOR_NAME, NEW_INSTANCE] }],
    };
    const classes = (...names) => ({
      ...till,
      "till/Face": { flags: "public interface abstract", members: [`public abstract ${LOAD}`] },
      ...Object.fromEntries(names.map((name) => [`till/${name}`, body])),
    });
    const code = [NULL, "string till.Till", `invokeinterface till/Face.${LOAD}`];
    expect(await using(code, {}, classes("A"))).toEqual(ERROR);
    expect(await using(code, {}, classes(..."ABCDE"))).toEqual([]);
  });

  test("into a lambda", async () => {
    const BODY = "lambda$0(Ljava/lang/Class;)V";
    const helper = (code) => ({
      ...till,
      "till/Helper": {
        members: [
          { is: "public static make(Ljava/lang/Class;)V", code: [`lambda till/Helper.${BODY}`] },
          { is: `private static synthetic ${BODY}`, code },
        ],
      },
    });
    const code = ["ldc till/Till", "invokestatic till/Helper.make(Ljava/lang/Class;)V"];
    expect(await using(code, {}, helper([FIRST, NEW_INSTANCE]))).toEqual(ERROR);
    expect(await using(code, {}, helper([]))).toEqual([]);
  });

  test.each([
    ["an anonymous class", null, ERROR],
    ["no other class", "till/User", []],
  ])("through the constructor of %s", async (_, outer, expected) => {
    const MAKE = "<init>(Ljava/lang/String;)V";
    const action = {
      inner: [["till/User$1", outer]],
      enclosing: "till/User",
      members: [`public ${MAKE}`, { is: "run(Ljava/lang/String;)V", code: [SECOND, FOR_NAME, NEW_INSTANCE] }],
    };
    const code = ["new till/User$1", "string till.Till", `invokespecial till/User$1.${MAKE}`];
    expect(await using(code, {}, { ...till, "till/User$1": action })).toEqual(expected);
  });

  test("to a helper that invokes a method of it", async () => {
    const CALL = "call(Ljava/lang/Class;)V";
    const classes = (name) => ({
      "till/Till": { members: [{ is: "public static create()V", code: [MINT] }] },
      "till/Helper": {
        members: [
          {
            is: `public static ${CALL}`,
            code: [
              FIRST,
              `string ${name}`,
              NULL,
              "invokevirtual java/lang/Class.getMethod(Ljava/lang/String;[Ljava/lang/Class;)Ljava/lang/reflect/Method;",
              NULL,
              NULL,
              "invokevirtual java/lang/reflect/Method.invoke(Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;",
            ],
          },
        ],
      },
    });
    const code = ["string till.Till", FOR_NAME, `invokestatic till/Helper.${CALL}`];
    expect(await using(code, {}, classes("create"))).toEqual(ERROR);
    expect(await using(code, {}, classes("other"))).toEqual([]);
  });

  test("to a method handle for a constructor", async () => {
    const find =
      "invokevirtual java/lang/invoke/MethodHandles$Lookup.findConstructor(Ljava/lang/Class;Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/MethodHandle;";
    expect(await using([NULL, "ldc till/Till", NULL, find])).toEqual(ERROR);
  });
});

test("a name that is nowhere fails unless a handler recovers", async () => {
  const code = ["string gone.Gone", FOR_NAME];
  expect(await using(code)).toEqual(["error till/User"]);
  expect(await using(code, { catches: "java/lang/ClassNotFoundException" })).toEqual([]);
  expect(
    await using(forSomeData("invokestatic till/Deep.run()V"), {}, { "till/Deep": running(code) }),
  ).toEqual([]);
  expect(await using(["string sun.misc.Hidden", FOR_NAME])).toEqual([]);
});

test("a name that the application's own code loads only for some data is a warning", async () => {
  const call = "invokestatic shop/Export.run()V";
  const own = layers({ 8: { "shop/Export": running(["string gone.Gone", FOR_NAME]) } });
  const found = async (code) => (await checkApp(application(code, own))).findings;
  expect(await found(call)).toMatchObject([{ severity: "error", throws: "ClassNotFoundException" }]);
  expect(await found(forSomeData(call))).toMatchObject([{ severity: "warning", subject: "gone/Gone" }]);
});

describe("a package that is nowhere", () => {
  const deep = (code, classes, files) =>
    using(
      forSomeData("invokestatic till/Deep.run()V"),
      {},
      { "till/Deep": running(forSomeData(code)), ...classes },
      files,
    );
  const extending = { "till/Till": { superName: "gone/Gone" } };

  test("is needed by a class that extends it near the application's code, and optional deeper inside", async () => {
    expect(await using(forSomeData("new till/Till"), {}, extending)).toEqual(ERROR);
    expect(await deep("new till/Till", extending)).toEqual([]);
  });

  test("is not needed for a cast or a method reference", async () => {
    expect(await using([NULL, "checkcast till/Till"], {}, extending)).toEqual([]);
    expect(await using(["lambda till/Till.run()V"], {}, { "till/Till": running("new gone/Gone") })).toEqual(
      [],
    );
  });

  test.each([
    ["org.coin", "mint", "org/coin/mint/Mint", ["error till/Deep"]],
    ["com.github.coins", "coin-mint", "com/github/someone/coinmint/Mint", ["error till/Deep"]],
    ["org.jboss.modules", "jboss-modules", "org/jboss/modules/Module", []],
    ["org.eclipse.jetty", "jetty-jndi", "org/eclipse/jetty/jndi/ContextFactory", []],
    [
      "io.prometheus",
      "prometheus-metrics-tracer-initializer",
      "io/prometheus/metrics/tracer/initializer/A",
      [],
    ],
  ])(
    "that the pom requires as %s is needed, unless frameworks exclude it",
    async (group, name, used, expected) => {
      const dependency = `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId></dependency>`;
      const files = {
        "META-INF/maven/org.till/till/pom.properties": "version=1\n",
        "META-INF/maven/org.till/till/pom.xml": `<project><dependencies>${dependency}</dependencies></project>`,
      };
      expect(await deep(`new ${used}`, {}, files)).toEqual(expected);
    },
  );

  describe("whose dependency has no scope of its own", () => {
    const ID = "<groupId>org.coin</groupId><artifactId>mint</artifactId>";
    const managing = (scope) =>
      `<dependencyManagement><dependencies><dependency>${ID}<version>1</version>${scope}</dependency></dependencies></dependencyManagement>`;
    const PARENT =
      "<parent><groupId>org.till</groupId><artifactId>base</artifactId><version>1</version></parent>";
    const OPTIONAL = { "META-INF/MANIFEST.MF": "Import-Package: org.coin.mint;resolution:=optional\n" };
    const PROVIDED = managing("<scope>provided</scope>");

    test.each([
      ["nothing else tells", PARENT, undefined, {}, ["error till/Deep"]],
      ["its own management provides it", PROVIDED, undefined, {}, []],
      ["its parent provides it", PARENT, PROVIDED, {}, []],
      ["its parent is not at hand, and the bundle can do without", PARENT, undefined, OPTIONAL, []],
      [
        "its parent requires it, whatever the bundle says",
        PARENT,
        managing(""),
        OPTIONAL,
        ["error till/Deep"],
      ],
    ])("where %s", async (_, own, parent, files, expected) => {
      const home = tempFolder(parent ? { "org/till/base/1/base-1.pom": `<project>${parent}</project>` } : {});
      const environment = jest.replaceProperty(process, "env", {
        ...process.env,
        MAVEN_ARGS: `-Dmaven.repo.local="${home}"`,
      });
      const found = await deep(
        "new org/coin/mint/Mint",
        {},
        {
          "META-INF/maven/org.till/till/pom.properties": "version=1\n",
          "META-INF/maven/org.till/till/pom.xml": `<project>${own}<dependencies><dependency>${ID}</dependency></dependencies></project>`,
          ...files,
        },
      );
      environment.restore();
      expect(found).toEqual(expected);
    });
  });

  test("is optional only to the library that has dropped it", async () => {
    expect(await deep("new org/slf4j/impl/StaticLoggerBinder")).toEqual(["error till/Deep"]);
    const itself = { "org/slf4j/LoggerFactory": running("new org/slf4j/impl/StaticLoggerBinder") };
    expect(await deep("invokestatic org/slf4j/LoggerFactory.run()V", itself)).toEqual([]);
  });
});
