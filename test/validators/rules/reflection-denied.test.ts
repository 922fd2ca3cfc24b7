import { LATE_REFUSALS, SERIALIZERS } from "../../../validators/facts/libraries.js";
import { checkApp, library, MAIN } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { classFile, layers, plainJar, validate } from "../../support/index.js";

const FIELD = "java/lang/reflect/Field";
const opening = (owner, name, flag = 1) =>
  `class ${owner}, string ${name}, invokevirtual java/lang/Class.getDeclaredField(Ljava/lang/String;)L${FIELD};, int ${flag}, invokevirtual ${FIELD}.setAccessible(Z)V`;
const WORDS = opening("java/util/BitSet", "words");
const app = (code, files = {}, ...headers) =>
  plainJar(
    { "shop/Main.class": assemble("shop/Main", { [MAIN]: `${code}, return` }), ...files },
    "Main-Class: shop.Main",
    ...headers,
  );
const found = async (jar, java = 17, jars = {}) =>
  (await checkApp(jar, jars, { java })).findings.map(({ severity, rule }) => `${severity} ${rule}`);
const ERROR = ["error reflection-denied"];

test("the fix gives the header and the option", async () => {
  expect((await checkApp(app(WORDS), {}, { java: 17 })).findings).toMatchObject([
    {
      severity: "error",
      subject: "java/util/",
      message:
        "app.jar: shop.Main makes java.util.BitSet.words accessible, but java.base does not open java.util",
      consequence: "InaccessibleObjectException on Java 17 when that code runs",
      fix: 'use a supported API; or add "Add-Opens: java.base/java.util" to the manifest of the jar that java -jar starts, or pass --add-opens java.base/java.util=ALL-UNNAMED',
    },
  ]);
});

test.each([
  ["a package of Java 8 on Java 15", WORDS, 15, []],
  ["a package of Java 8 on Java 16", WORDS, 16, ERROR],
  ["a newer package on Java 11", opening("jdk/internal/misc/VM", "savedProps"), 11, ERROR],
  ["sun.misc", opening("sun/misc/Unsafe", "theUnsafe"), 25, []],
  ["a public field", opening("java/lang/System", "out"), 17, []],
  ["a protected field", opening("java/io/FilterInputStream", "in"), 17, ERROR],
  ["a class of the jar", opening("shop/Main", "any"), 17, []],
  ["setAccessible(false)", opening("java/util/BitSet", "words", 0), 17, []],
  [
    "privateLookupIn",
    "class java/lang/String, aconst_null, invokestatic java/lang/invoke/MethodHandles.privateLookupIn(Ljava/lang/Class;Ljava/lang/invoke/MethodHandles$Lookup;)Ljava/lang/invoke/MethodHandles$Lookup;",
    17,
    ERROR,
  ],
])("%s", async (_, code, java, expected) => {
  expect((await found(app(code), java)).filter((one) => one.includes("denied"))).toEqual(expected);
});

test.each([
  ["Add-Opens: java.base/java.util", []],
  ["Add-Opens: java.base/java.lang", ["reflection-denied"]],
  ["Add-Exports: java.base/java.util", ["reflection-denied"]],
])("%s, in an application and in a library", async (header, expected) => {
  const jar = app(WORDS, {}, header);
  expect(await found(jar)).toEqual(expected.map((rule) => `error ${rule}`));
  expect(validate(jar).findings.map(({ rule }) => rule)).toEqual(expected);
});

test.each([
  ["java/lang/RuntimeException", "return", []],
  ["java/lang/ReflectiveOperationException", "new java/lang/IllegalStateException, athrow", ERROR],
])("a handler for %s that does %s", async (type, handler, expected) => {
  const code = `a:, ${WORDS}, b:, return, c:, ${handler}, catch a b c ${type}`;
  expect(await found(app(code))).toEqual(expected);
});

test("a test of the Java's version is evaluated", async () => {
  const below = (java) =>
    app(
      `invokestatic java/lang/Runtime.version()Ljava/lang/Runtime$Version;, invokevirtual java/lang/Runtime$Version.feature()I, int ${java}, if_icmpge end, ${WORDS}, end:`,
    );
  expect(await found(below(16))).toEqual([]);
  expect(await found(below(18))).toEqual(ERROR);
});

describe("a method that opens what it is given", () => {
  const LOOK_UP = `invokevirtual java/lang/Class.getDeclaredField(Ljava/lang/String;)L${FIELD};`;
  const OPEN = `int 1, invokevirtual ${FIELD}.setAccessible(Z)V`;
  const BY_NAME = "open(Ljava/lang/Class;Ljava/lang/String;)V";
  const check = (given, method, code, caught) => {
    const tried = `a:, ${code}, b:, return${caught ? `, c:, return, catch a b c ${caught}` : ""}`;
    const opener = assemble("shop/Opener", { [`public static ${method}`]: tried });
    return found(app(`${given}, invokestatic shop/Opener.${method}`, { "shop/Opener.class": opener }));
  };

  test.each([
    ["java/util/BitSet", undefined, ERROR],
    ["java/util/BitSet", "java/lang/RuntimeException", []],
    ["java/util/BitSet", "java/lang/NoSuchFieldException", ["warning reflection-denied"]],
    ["shop/Main", undefined, []],
  ])("by the class %s and a name, catching %s", async (owner, caught, expected) => {
    const code = `aload 0, aload 1, ${LOOK_UP}, ${OPEN}`;
    expect(await check(`class ${owner}, string words`, BY_NAME, code, caught)).toEqual(expected);
  });

  test.each([
    [undefined, ERROR],
    ["java/lang/RuntimeException", []],
  ])("as a field, catching %s", async (caught, expected) => {
    const given = `class java/util/BitSet, string words, ${LOOK_UP}`;
    expect(await check(given, `open(L${FIELD};)V`, `aload 0, ${OPEN}`, caught)).toEqual(expected);
  });
});

test.each([
  ["java/util/BitSet", ERROR],
  ["shop/Main", []],
])("a library that hands %s to its own helper, through an accessor", async (owner, expected) => {
  const GIVEN = "(Ljava/lang/Class;Ljava/lang/String;)V";
  const code = `aload 0, aload 1, invokevirtual java/lang/Class.getDeclaredField(Ljava/lang/String;)L${FIELD};, int 1, invokevirtual ${FIELD}.setAccessible(Z)V`;
  const lib = plainJar({
    "lib/Opener.class": assemble("lib/Opener", {
      [`private static open${GIVEN}`]: `${code}, return`,
      [`static synthetic access$000${GIVEN}`]: `aload 0, aload 1, invokestatic lib/Opener.open${GIVEN}, return`,
    }),
    "lib/User.class": assemble("lib/User", {
      "public static run()V": `class ${owner}, string words, invokestatic lib/Opener.access$000${GIVEN}, return`,
    }),
  });
  expect(await found(app("invokestatic lib/User.run()V"), 17, { "lib.jar": lib })).toEqual(expected);
});

test.each([
  ["sun.security.provider.Sun", 17, [], ERROR],
  ["sun.security.provider.Sun", 11, [], []],
  ["sun.security.provider.Sun", 17, ["Add-Exports: java.base/sun.security.provider"], []],
  ["java.util.BitSet", 17, [], []],
])(
  "an object of %s that is made by reflection on Java %i, with %j",
  async (name, java, headers, expected) => {
    const code = `string ${name}, invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;, invokevirtual java/lang/Class.newInstance()Ljava/lang/Object;`;
    expect(await found(app(code, {}, ...headers), java)).toEqual(expected);
  },
);

describe.each(LATE_REFUSALS.flatMap((refusal) => ["/", "/$"].map((mark) => ({ ...refusal, mark }))))(
  "$method, relocated behind $mark,",
  ({ method: [known, name], unlessDeclares, mark }) => {
    const owner = `org/shaded/${known.replace(/\/(?=\w+$)/, () => mark)}`;
    const check = (java, ...members) =>
      found(app(`invokestatic ${owner}.${name}()V`), java, {
        "lib.jar": library({ [owner]: { members: [`public static ${name}()V`, ...members] } }),
      });

    test("fails where the package is closed, unless it has another way", async () => {
      expect(await check(11)).toEqual([]);
      expect(await check(17)).toEqual(ERROR);
      expect(await check(17, `public static ${unlessDeclares.replace(":", "")}`)).toEqual([]);
    });
  },
);

describe.each(SERIALIZERS)(
  "$methods.0.0",
  ({ methods: [[owner, name]], settings: [setting], unadapted: [type], annotation }) => {
    const write = (others) => `${name}(${others.join("")}Ljava/lang/Object;)V`;
    const set = `invokestatic ${setting.join(".")}()V`;
    const check = (field, { before = "", code = [], attributes, others = ["Ljava/io/Writer;"] } = {}) =>
      found(
        app(
          `${before}${"aconst_null, ".repeat(1 + others.length)}new shop/Order, invokevirtual ${owner}.${write(others)}`,
          {
            ...layers({ 8: { "shop/Order": { members: ["lines:[Lshop/Line;"] } } }),
            "shop/Line.class": classFile("shop/Line", { members: [field], attributes }),
          },
        ),
        17,
        {
          "lib.jar": library({
            [setting[0]]: { members: [`public static ${setting[1]}()V`] },
            [owner]: { members: [{ is: `public ${write(others)}`, code }, `public static ${setting[1]}()V`] },
          }),
        },
      );
    const HELD = `held:L${type};`;
    const annotated = (pool) => [
      pool.attribute("RuntimeVisibleAnnotations", [0, 1, ...pool.text(`L${annotation};`), 0, 0]),
    ];

    test("cannot open it where the object is the first argument", async () => {
      expect(await check(HELD, { others: [] })).toEqual(ERROR);
    });

    test.each([
      ["cannot open the type of a field of a field", HELD, {}, ERROR],
      ["passes over a static field", `static ${HELD}`, {}, []],
      ["writes a string", "name:Ljava/lang/String;", {}, []],
      ["may be given an adapter", HELD, { before: `${set}, ` }, []],
      ["is given none by its own setup", HELD, { code: [set] }, ERROR],
      ["may be given one by an annotation", HELD, { attributes: annotated }, []],
      ["may have an adapter", HELD, { code: [`checkcast ${type}`] }, []],
    ])("%s", async (_, field, options, expected) => {
      expect(await check(field, options)).toEqual(expected);
    });
  },
);
