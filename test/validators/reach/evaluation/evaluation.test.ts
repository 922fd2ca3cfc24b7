import fc from "fast-check";
import { search } from "../../../../validators/reach/evaluation/jdk/regex.js";
import { assemble } from "../../../support/assembler.js";
import { evaluationOf } from "../../../support/evaluation.js";
import { edits, FUZZ, FUZZ_TIMEOUT, mutated } from "../../../support/fuzz.js";
import { classFile, multiReleaseJar, plainJar } from "../../../support/index.js";

const USE = "invokestatic demo/A.use()V";
const STRING = "Ljava/lang/String;";
const property = (name) => `string ${name}, invokestatic java/lang/System.getProperty(${STRING})${STRING}`;
const ofString = (method) => `invokevirtual java/lang/String.${method}`;
const PARSE = `invokestatic java/lang/Integer.parseInt(${STRING})I`;
/** It is 52 on Java 8. */
const CLASS_VERSION = `${property("java.class.version")}, int 0, int 2, ${ofString(`substring(II)${STRING}`)}, ${PARSE}`;
const IS_8 = `${property("java.version")}, string 1.8, ${ofString(`startsWith(${STRING})Z`)}`;
const IS_WINDOWS = `${property("os.name")}, string Win, ${ofString(`startsWith(${STRING})Z`)}`;
const forName = (name) => `string ${name}, invokestatic java/lang/Class.forName(${STRING})Ljava/lang/Class;`;
const guarded = (test) => `${test}, ifeq end, ${USE}, end:, return`;
const NEWER_CALL = `string a, ${ofString("isBlank()Z")}, pop`;
const FAIL = "new java/lang/IllegalStateException, athrow";

/** `code` is that of `static run(I)V` in demo/A. */
function evaluate(code, { members = {}, classes = {}, files = {}, ...options } = {}) {
  const all = { "demo/A": { "static run(I)V": code, "static use()V": "return", ...members }, ...classes };
  const built = Object.entries(all).map(([name, content]) => [`${name}.class`, assemble(name, content)]);
  return evaluationOf([plainJar({ ...Object.fromEntries(built), ...files })], options);
}

/** How the call of `use` is reached on Java 8 and on Java 17. */
function passages(code, options) {
  const { evaluation, placesOf } = evaluate(code, options);
  return [8, 17].map((java) => evaluation.passage(...placesOf("demo/A", "use")[0], java)).join(" ");
}

describe("a test", () => {
  test.each([
    ["of the Java", guarded(IS_8), "open closed"],
    ["of a parsed version", `${CLASS_VERSION}, int 61, if_icmplt end, ${USE}, end:, return`, "closed open"],
    ["of data", guarded("iload 0"), "open open"],
    ["of data and the Java", `iload 0, ifeq end, ${guarded(IS_8)}`, "open closed"],
    ["of the platform", guarded(IS_WINDOWS), "uncertain uncertain"],
    [
      "of the platform, after its ways have met",
      `${IS_WINDOWS}, ifeq on, int 1, pop, on:, ${USE}, return`,
      "open open",
    ],
    [
      "of the platform, where one way throws",
      `${IS_WINDOWS}, ifeq on, ${FAIL}, on:, ${USE}, return`,
      "uncertain uncertain",
    ],
    [
      "of the platform in a loop",
      `again:, iload 0, ifeq end, ${IS_WINDOWS}, ifeq again, ${USE}, goto again, end:, return`,
      "uncertain uncertain",
    ],
    [
      "of what the platform chose",
      guarded(`${IS_WINDOWS}, ifeq no, int 1, goto on, no:, int 0, on:`),
      "uncertain uncertain",
    ],
    ["of what data chose", guarded("iload 0, ifeq no, int 1, goto on, no:, int 0, on:"), "open open"],
    [
      "for Android",
      guarded(`string Dalvik, ${property("java.vm.name")}, ${ofString("equals(Ljava/lang/Object;)Z")}`),
      "closed closed",
    ],
    [
      "of assertions",
      guarded("class demo/A, invokevirtual java/lang/Class.desiredAssertionStatus()Z"),
      "uncertain uncertain",
    ],
    ["in an absent library", guarded("invokestatic other/Platform.isModern()Z"), "uncertain uncertain"],
    ["of data in an absent library", guarded("iload 0, invokestatic other/Numbers.isOdd(I)Z"), "open open"],
    [
      "of a counter that a loop over data raises",
      `int 0, istore 1, again:, iload 0, ifeq on, iload 1, int 1, iadd, istore 1, goto again, on:, ${guarded("iload 1")}`,
      "open open",
    ],
  ])("%s", (_, code, expected) => expect(passages(code)).toBe(expected));

  test("of a setting is uncertain until the JVM is started with it", () => {
    const code = guarded(`string demo.on, invokestatic java/lang/Boolean.getBoolean(${STRING})Z`);
    expect(passages(code)).toBe("uncertain uncertain");
    expect(passages(code, { properties: { "demo.on": "true" } })).toBe("open open");
    expect(passages(code, { properties: { "demo.on": "no" } })).toBe("closed closed");
  });

  test("of a resource asks the class path", () => {
    const code = `class demo/A, string a.txt, invokevirtual java/lang/Class.getResource(${STRING})Ljava/net/URL;, ifnull end, ${USE}, end:, return`;
    expect(passages(code)).toBe("closed closed");
    expect(passages(code, { files: { "demo/a.txt": "" } })).toBe("open open");
  });
});

describe("an earlier instruction", () => {
  const attempt = (code, caught) =>
    `try:, ${code}, on:, return, failed:, ${USE}, return, catch try on failed java/lang/${caught}`;

  test.each([
    ["that looks up a newer class", `${forName("java.lang.Module")}, ${USE}, return`, "closed open"],
    ["that exits", `int 1, invokestatic java/lang/System.exit(I)V, ${USE}, return`, "closed closed"],
    ["whose broken link is a fault of its own", `${NEWER_CALL}, ${USE}, return`, "open open"],
    [
      "whose broken link is caught",
      `try:, ${NEWER_CALL}, ${USE}, on:, return, catch try on on java/lang/LinkageError`,
      "closed open",
    ],
    ["enters a handler for its broken link", attempt(NEWER_CALL, "NoSuchMethodError"), "open closed"],
    ["enters no handler for another error", attempt(NEWER_CALL, "NoSuchFieldError"), "closed closed"],
    [
      "enters a handler for its look-up",
      attempt(forName("java.lang.Module"), "ClassNotFoundException"),
      "open closed",
    ],
    [
      "enters the fallback of a look-up that works only unexpectedly",
      attempt(`${forName("java.lang.Module")}, int 1, iload 0, idiv`, "Exception"),
      "open uncertain",
    ],
    ["may fail on data", attempt("int 1, iload 0, idiv", "ArithmeticException"), "open open"],
    [
      "may fail on a file",
      attempt(
        `new java/io/FileReader, string a, invokespecial java/io/FileReader.<init>(${STRING})V`,
        "Exception",
      ),
      "open open",
    ],
  ])("%s", (_, code, expected) => expect(passages(code)).toBe(expected));

  test("that looks up a class which a user may bring is uncertain", () => {
    const code = `${forName("other.Tool")}, ${USE}, return`;
    expect(passages(code)).toBe("closed closed");
    expect(passages(code, { supplied: () => true })).toBe("uncertain uncertain");
  });

  test("that calls a method which throws on some Java closes the way", () => {
    const members = { "static require()V": `${IS_8}, ifeq on, ${FAIL}, on:, return` };
    expect(passages(`invokestatic demo/A.require()V, ${USE}, return`, { members })).toBe("closed open");
  });
});

describe("a helper that asks for a class", () => {
  const FOR_NAME = `invokestatic java/lang/Class.forName(${STRING})Ljava/lang/Class;`;
  const members = {
    "static cache:Ljava/util/Map;": "",
    "static final NAME:Ljava/lang/String;": "",
    "static <clinit>()V": `string java.lang.Module, putstatic demo/A.NAME:${STRING}, return`,
    [`static has(${STRING})Z`]:
      `getstatic demo/A.cache:Ljava/util/Map;, aload 0, invokeinterface java/util/Map.get(Ljava/lang/Object;)Ljava/lang/Object;, ifnonnull yes,
      try:, aload 0, ${FOR_NAME}, pop, yes:, int 1, ireturn, failed:, int 0, ireturn, catch try yes failed java/lang/Throwable`.replace(
        ",\n",
        "\n",
      ),
  };
  const asking = (name) => passages(guarded(`${name}, invokestatic demo/A.has(${STRING})Z`), { members });

  test("misses its cache, also for a name from a field", () =>
    expect(asking(`getstatic demo/A.NAME:${STRING}`)).toBe("closed open"));

  test("may find a private class of the JDK, but none that is named like a package", () => {
    expect(asking("string javax.xml.Hidden")).toBe("uncertain uncertain");
    expect(asking("string javax.xml.bind$Binder")).toBe("closed closed");
  });
});

describe("a method that keeps its result in a field", () => {
  const code = guarded("invokestatic demo/A.isOk()Z");
  const keeping = (test, more) => ({
    members: {
      "static asked:Z": "",
      "static ok:Z": "",
      "static isOk()Z": `getstatic demo/A.asked:Z, ifne on, ${test}, putstatic demo/A.ok:Z, int 1, putstatic demo/A.asked:Z, on:, getstatic demo/A.ok:Z, ireturn`,
      ...more,
    },
  });

  test("gives what it finds on its first call", () =>
    expect(passages(code, keeping(IS_8))).toBe("open closed"));

  test("gives that inside a `finally` too, such as that of a lock", () => {
    const locked = {
      "static test()Z": `${IS_8}, ireturn`,
      "static isOk()Z": `getstatic demo/A.ok:Z, ifne on, try:, invokestatic demo/A.test()Z, putstatic demo/A.ok:Z, on:, getstatic demo/A.ok:Z, ireturn, unlock:, athrow, catch try on unlock`,
    };
    expect(
      passages(`invokestatic demo/A.isOk()Z, ifne end, ${USE}, end:, return`, keeping(IS_8, locked)),
    ).toBe("closed open");
  });

  test("gives data if it asks nothing of the environment, or if other code writes the field", () => {
    expect(passages(code, keeping("int 0"))).toBe("open open");
    const setter = {
      "static set(Z)V": "iload 0, putstatic demo/A.ok:Z, iload 0, putstatic demo/A.asked:Z, return",
    };
    expect(passages(code, keeping(IS_8, setter))).toBe("open open");
  });
});

test("a field of an absent class is null, unless a user may bring the class", () => {
  const code = `getstatic demo/A.log:Lgone/Log;, ifnull end, ${USE}, end:, return`;
  const members = { "static log:Lgone/Log;": "" };
  expect(passages(code, { members })).toBe("closed closed");
  expect(passages(code, { members, supplied: () => true })).toBe("open open");
});

test("a field of a class that only a newer JDK has is null on the older one", () => {
  const field = "cleaner:Ljava/lang/ref/Cleaner;";
  const code = `getstatic demo/A.${field}, ifnull end, ${USE}, end:, return`;
  expect(passages(code, { members: { [`static ${field}`]: "" } })).toBe("closed open");
});

describe("a static field", () => {
  const SET = "int 1, putstatic demo/A.ok:Z";
  const code = guarded("getstatic demo/A.ok:Z");
  const probing = (probe) => ({
    "static ok:Z": "",
    "static <clinit>()V": `try:, ${probe}, ${SET}, on:, return, failed:, return, catch try on failed java/lang/Throwable`,
  });

  test("has the value that the initializer gives it, although it is not final", () => {
    expect(passages(code, { members: probing(NEWER_CALL) })).toBe("closed open");
  });

  test("has its value by default after a probe that may fail unexpectedly", () => {
    const members = probing("invokestatic java/net/InetAddress.getLocalHost()Ljava/net/InetAddress;, pop");
    expect(passages(code, { members })).toBe("open open");
    expect(passages(`getstatic demo/A.ok:Z, ifne end, ${USE}, end:, return`, { members })).toBe(
      "uncertain uncertain",
    );
  });

  test("is data if another method or another class writes it", () => {
    const setter = { "static set()V": `${SET}, return` };
    expect(passages(code, { members: { ...probing(NEWER_CALL), ...setter } })).toBe("open open");
    expect(passages(code, { members: probing(NEWER_CALL), classes: { "demo/B": setter } })).toBe("open open");
  });

  test("that holds null for an absent class equals no data", () => {
    const members = {
      "static type:Ljava/lang/Class;": "",
      "static <clinit>()V": `try:, ${forName("java.lang.Module")}, putstatic demo/A.type:Ljava/lang/Class;, on:, return, failed:, return, catch try on failed java/lang/Exception`,
    };
    const compared = `getstatic demo/A.type:Ljava/lang/Class;, aload 1, if_acmpne end, ${USE}, end:, return`;
    expect(passages(compared, { members })).toBe("closed open");
  });

  test("is data if no code writes it", () => {
    expect(passages(code, { members: { "private static ok:Z": "" } })).toBe("open open");
  });
});

test("a field of an object that was made without arguments may be injected, unless it is final", () => {
  const code = guarded("new demo/B, dup, invokespecial demo/B.<init>()V, getfield demo/B.ok:Z");
  const classes = (flags) => ({
    "demo/B": { [`${flags} ok:Z`]: "", "<init>()V": "aload 0, int 0, putfield demo/B.ok:Z, return" },
  });
  expect(passages(code, { classes: classes("private") })).toBe("open open");
  expect(passages(code, { classes: classes("private final") })).toBe("closed closed");
});

test.each([
  ["other/Listener", "closed closed", "uncertain"],
  ["java/lang/Runnable", "open open", "open"],
])("a value of a class that implements %s is null if that is absent", (supertype, tested, cast) => {
  const files = { "demo/Hook.class": classFile("demo/Hook", { interfaces: [supertype] }) };
  const members = { "static hook:Ldemo/Hook;": "" };
  const code = `aload 1, checkcast demo/Hook, pop, getstatic demo/A.hook:Ldemo/Hook;, ifnull end, ${USE}, end:, return`;
  expect(passages(code, { members, files })).toBe(tested);
  const { evaluation, placesOf } = evaluate(code, { members, files });
  const [[entry, method]] = placesOf("demo/A", "use");
  expect(evaluation.passage(entry, method, 2, 17)).toBe(cast);
});

test("gives the arguments of a call", () => {
  const field = `class java/lang/String, string value, invokevirtual java/lang/Class.getDeclaredField(${STRING})Ljava/lang/reflect/Field;`;
  const { evaluation, placesOf } = evaluate(
    `${field}, iload 0, invokevirtual java/lang/reflect/Field.setAccessible(Z)V, return`,
  );
  expect(evaluation.argumentsAt(...placesOf("demo/A", "setAccessible")[0], 17)).toEqual([
    { kind: "member", owner: "java/lang/String", name: "value" },
    { kind: "unknown", source: "data" },
  ]);
});

test.each([
  [FAIL, true],
  ["int 1, invokestatic java/lang/System.exit(I)V, return", true],
  [`iload 0, ifeq on, ${FAIL}, on:, return`, false],
])("tells whether the handler %s gives up", (handler, expected) => {
  const { placesOf } = evaluate(`${USE}, ${handler}`);
  const [[entry, method]] = placesOf("demo/A", "use");
  expect(entry.classFile().code(method).givesUp(3)).toBe(expected);
});

describe("bounds", () => {
  /** The work that is charged for asking on each of the Javas. */
  function workOf(code, members, javas = [17]) {
    let work = 0;
    const { evaluation, placesOf } = evaluate(code, { members, charge: (more) => (work += more) });
    const found = javas.map((java) => evaluation.passage(...placesOf("demo/A", "use")[0], java));
    return { work, found };
  }
  /** Each method calls the next twice, with another argument. */
  const doubling = (first) =>
    Object.fromEntries(
      Array.from({ length: 40 }, (_, level) => {
        const next = (step) => `iload 0, dup, iadd, int ${step}, iadd, invokestatic demo/A.m${level + 1}(I)I`;
        return [
          `static m${level}(I)I`,
          `${level === 0 ? first : "int 0"}, ifeq on, on:, ${next(0)}, ${next(1)}, iadd, ireturn`,
        ];
      }),
    );
  const code = guarded("int 1, invokestatic demo/A.m0(I)I");

  test("what runs out of steps is data, or uncertain if it has asked about the environment", () => {
    const { work, found } = workOf(code, doubling("int 0"));
    expect(found).toEqual(["open"]);
    expect(work).toBeGreaterThan(100_000);
    expect(work).toBeLessThan(1_000_000);
    expect(workOf(code, doubling(IS_8)).found).toEqual(["uncertain"]);
  });

  test("an evaluation that does not ask for the Java serves all Javas", () => {
    const members = { ...doubling("int 0"), "static m40(I)I": "iload 0, ireturn" };
    expect(workOf(code, members, [8, 11, 17]).work).toBe(workOf(code, members).work);
  });

  test("a regular expression that backtracks without end has no known result", () => {
    expect(search("(a*)*b", "a".repeat(60), 0, "whole", () => {})).toBeUndefined();
  });
});

test("regular expressions match as JavaScript's do", () => {
  const atom = fc.constantFrom(
    "1",
    "\\.",
    ".",
    "\\d",
    "\\D",
    "[._-]",
    "[^0-9]",
    "(\\d+)",
    "(?:1\\.|0)",
    "(\\.\\d+)",
  );
  const piece = fc
    .tuple(atom, fc.constantFrom("", "", "?", "*", "+", "+?", "{1,2}"))
    .map((parts) => parts.join(""));
  const pattern = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(pattern, fc.constantFrom("1.8.0_40", "17.0.2", "9-ea", ""), (source, text) => {
      const found = search(source, text, 0, "anywhere", () => {});
      fc.pre(found !== undefined);
      expect(found?.groups).toEqual(new RegExp(source).exec(text)?.slice());
    }),
    FUZZ,
  );
});

test(
  "damaged code gets an answer",
  () => {
    const sound = assemble("demo/A", {
      "static ok:Z": "",
      "static <clinit>()V": `try:, ${forName("java.lang.Module")}, pop, ${IS_8}, putstatic demo/A.ok:Z, on:, return, failed:, return, catch try on failed java/lang/Throwable`,
      "static parts()I": `${property("java.version")}, string [._], ${ofString(`split(${STRING})[${STRING}`)}, int 0, aaload, ${PARSE}, ireturn`,
      "static run(I)V": `again:, invokestatic demo/A.parts()I, iload 0, if_icmplt again, jsr end, ${guarded("getstatic demo/A.ok:Z")}`,
    });
    fc.assert(
      fc.property(
        edits,
        fc.array(fc.tuple(fc.nat(260), fc.nat(255)), { maxLength: 4 }),
        fc.boolean(),
        (list, bytes, isCode) => {
          const damaged = isCode ? Buffer.from(sound) : mutated(sound, list);
          for (const [back, byte] of isCode ? bytes : []) damaged[damaged.length - 1 - back] = byte;
          const { evaluation, entries } = evaluationOf([plainJar({ "demo/A.class": damaged })]);
          for (const entry of entries)
            for (const method of entry.loadableClass()?.members.values() ?? [])
              for (let offset = 0; offset < Math.min(method.codeLength, 40); offset++) {
                expect(evaluation.passage(entry, method, offset, 17)).toMatch(/^(open|uncertain|closed)$/);
                evaluation.argumentsAt(entry, method, offset, 17);
                entry.classFile().code(method)?.givesUp(offset);
              }
        },
      ),
      FUZZ,
    );
  },
  FUZZ_TIMEOUT,
);

describe("an answer that is used again for another Java", () => {
  const JAVAS = [8, 9, 10, 11, 15, 17, 21, 25, 27];
  const tried = (code, caught) =>
    `from:, ${code}, to:, int 1, ireturn, failed:, pop, int 0, ireturn, catch from to failed ${caught}`;
  const found = (name) => tried(`${forName(name)}, pop`, "java/lang/ClassNotFoundException");
  const linked = (code) => tried(code, "java/lang/LinkageError");
  const files = {
    "META-INF/versions/11/demo/Late.class": classFile("demo/Late"),
    "demo/New.class": classFile("demo/New", { release: 17 }),
    "demo/Heir.class": classFile("demo/Heir", { superName: "java/rmi/activation/Activatable" }),
  };
  const probed = (probe) => {
    const built = assemble("demo/A", {
      "static run(I)V": guarded("invokestatic demo/A.probe()Z"),
      "static probe()Z": probe,
      "static use()V": "return",
    });
    const { evaluation, placesOf } = evaluationOf([multiReleaseJar({ "demo/A.class": built, ...files })]);
    const isOpen = (java) => evaluation.passage(...placesOf("demo/A", "use")[0], java) === "open";
    return { isOpen, evaluation };
  };

  test.each([
    ["a class that the JDK gains", found("java.lang.Record"), [15, 17, 21, 25, 27]],
    ["a class that it loses", found("java.rmi.activation.Activatable"), [8, 9, 10, 11, 15]],
    ["a class of a layer", found("demo.Late"), [11, 15, 17, 21, 25, 27]],
    ["a class for a newer Java", linked("class demo/New, pop"), [17, 21, 25, 27]],
    ["a class whose superclass goes", linked("class demo/Heir, pop"), [8, 9, 10, 11, 15]],
    ["a method that the JDK gains", linked(NEWER_CALL), [11, 15, 17, 21, 25, 27]],
    ["a method that it loses", linked("aconst_null, invokevirtual java/lang/Thread.destroy()V"), [8, 9, 10]],
    ["a class that is nowhere", found("other.Absent"), []],
  ])("is right in any order, for %s", (_, probe, expected) => {
    const orders = fc.shuffledSubarray(JAVAS, { minLength: JAVAS.length });
    const isRight = (order) =>
      expect(order.filter(probed(probe).isOpen).sort((a, b) => a - b)).toEqual(expected);
    fc.assert(fc.property(orders, isRight), { seed: 1, numRuns: 8, examples: [[JAVAS]] });
  });

  test("is not worked out again once no later Java can differ", () => {
    const { isOpen, evaluation } = probed(linked(NEWER_CALL));
    JAVAS.forEach(isOpen);
    expect([...evaluation.machines.keys()]).toEqual([8, 9, 10, 11]);
  });
});

describe("a value that passes a part of the JDK which is not modelled", () => {
  const SCANNER = "java/util/Scanner";
  const scanned = (text) =>
    `new ${SCANNER}, dup, ${text}, invokespecial ${SCANNER}.<init>(${STRING})V, invokevirtual ${SCANNER}.nextInt()I`;
  const streamed = (text) =>
    `${text}, string x, ${ofString(`split(${STRING})[${STRING}`)}, invokestatic java/util/Arrays.stream([Ljava/lang/Object;)Ljava/util/stream/Stream;, invokevirtual java/util/stream/Stream.isParallel()Z`;
  const SOURCE = "javax/lang/model/SourceVersion";

  test.each([
    ["the version in a Scanner", scanned(property("java.version")), "uncertain uncertain"],
    ["the version in a stream", streamed(property("java.version")), "uncertain uncertain"],
    [
      "SourceVersion",
      `invokestatic ${SOURCE}.latest()L${SOURCE};, invokevirtual ${SOURCE}.ordinal()I`,
      "uncertain uncertain",
    ],
    ["a path in a Scanner", scanned(property("user.dir")), "open open"],
    ["a literal in a stream", streamed("string a"), "open open"],
  ])("guards if it tells of the Java: %s", (_, test, expected) => {
    expect(passages(guarded(test))).toBe(expected);
  });
});

test("a helper that is given data, and looks up a member by constants, decides whether its caller's handler runs", () => {
  const MISSING = "java/lang/NoSuchMethodException";
  const code = `from:, iload 0, invokestatic demo/A.find(I)V, to:, return, lacking:, pop, ${USE}, return, catch from to lacking ${MISSING}`;
  const getMethod = `invokevirtual java/lang/Class.getMethod(${STRING}[Ljava/lang/Class;)Ljava/lang/reflect/Method;`;
  const members = {
    [`static find(I)V throws ${MISSING}`]: `class java/lang/String, string isBlank, aconst_null, ${getMethod}, pop, return`,
  };
  expect(passages(code, { members })).toBe("open closed");
});
