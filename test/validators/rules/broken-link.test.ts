import { Copy } from "../../../validators/reach/copies.js";
import { layers, multiReleaseJar, validate } from "../../support/index.js";
import { afterReplacing, caller, hidden, links } from "../../support/links.js";

test("a finding names the caller, the target, and where it breaks and works", () => {
  const classes = {
    8: { "demo/A": {}, "demo/H": hidden() },
    11: { "demo/A": caller("invokestatic demo/H.mix(I)J") },
    17: { "demo/H": hidden(["static mix(I)J"]) },
  };
  expect(links(classes)).toEqual([
    {
      rule: "broken-link",
      severity: "error",
      entry: "META-INF/versions/11/demo/A.class",
      release: 11,
      subject: "demo/H.mix:(I)J",
      message: "demo.A, in void run(), calls long demo.H.mix(int), which is missing on Java 11 to 16",
      consequence: "NoSuchMethodError on Java 11 to 16; it links on Java 17 and later",
      fix: "put the copy of demo.H that demo.A was compiled against in META-INF/versions/11",
      javas: [{ from: 11, to: 16 }],
      throws: "NoSuchMethodError",
      cause: "copies of demo/H",
      condition: "caller",
    },
  ]);
  expect(links(classes, { minJava: 17 })).toEqual([]);
});

test.each([
  ["getstatic demo/H.x:I", ["static x:I"], hidden(), "NoSuchFieldError"],
  ["lambda demo/H.f()V", ["static f()V"], hidden(), "NoSuchMethodError"],
  ["getfield demo/H.x:I", ["x:I"], hidden(["private x:I"]), "IllegalAccessError"],
  ["putfield demo/H.x:I", ["x:I"], hidden(["final x:I"]), "IllegalAccessError"],
  ["invokevirtual demo/H.f()V", ["f()V"], hidden(["static f()V"]), "IncompatibleClassChangeError"],
  [
    "invokevirtual demo/H.f()V",
    ["f()V"],
    hidden(["public abstract f()V"], { flags: "abstract interface" }),
    "IncompatibleClassChangeError",
  ],
  ["new demo/H", [], hidden([], { flags: "abstract" }), "InstantiationError"],
  ["invokespecial demo/H.<init>()V", ["<init>()V"], hidden(), "NoSuchMethodError"],
])("%s, first %j, case %#", (code, before, after, error) => {
  expect(afterReplacing(code, hidden(before), after)).toMatchObject([
    {
      rule: "broken-link",
      severity: "error",
      entry: "demo/A.class",
      consequence: `${error} on Java 17 and later; it links on Java 8 to 16`,
    },
  ]);
});

test.each([
  [{ flags: "final" }, "which is final"],
  [{ flags: "abstract", permits: ["demo/Other"] }, "which is sealed and does not permit it"],
  [{ members: ["final f()V"] }, "which forbids its override of the final method void f()"],
  [{ superName: "demo/Sub" }, "which is among its own supertypes"],
])("a superclass that becomes %j", (after, reason) => {
  const findings = links({
    8: { "demo/Sub": hidden(["f()V"], { superName: "demo/H" }), "demo/H": hidden(["f()V"]) },
    17: { "demo/H": hidden([], after) },
  });
  expect(findings.map(({ message }) => message)).toContain(
    `demo.Sub extends demo.H, ${reason} on Java 17 and later`,
  );
});

test.each([
  ["the JDK", "java/util/ArrayList"],
  ["another library", "other/Base"],
])("a member that is now inherited from %s links", (_, superName) => {
  expect(
    afterReplacing(
      "invokevirtual demo/H.size()I",
      hidden(["public size()I"], { superName }),
      hidden([], { superName }),
    ),
  ).toEqual([]);
});

test("a missing class is one finding, however many of its members are used", () => {
  const code = ["new demo/New", "invokespecial demo/New.<init>()V", "checkcast [[Ldemo/New;"];
  expect(links({ 8: { "demo/A": caller(code) }, 11: { "demo/New": hidden(["<init>()V"]) } })).toMatchObject([
    {
      severity: "error",
      subject: "demo/New",
      consequence: "NoClassDefFoundError on Java 8 to 10; it links on Java 11 and later",
    },
  ]);
});

test("Javas that cannot load the base are not judged", () => {
  expect(
    links({ 8: { "demo/A": caller("new demo/New", { release: 11 }) }, 11: { "demo/New": hidden() } }),
  ).toEqual([]);
});

test("a reference that links nowhere is ours only from a versioned class, or to a nested class", () => {
  const code = ["invokestatic demo/H.gone()V", "new other/Thing"];
  expect(
    links({ 8: { "demo/A": caller(code), "demo/H": hidden() }, 11: { "demo/H": hidden(["f()V"]) } }),
  ).toEqual([]);
  expect(links({ 8: { "demo/A": {}, "demo/H": hidden() }, 11: { "demo/A": caller(code) } })).toMatchObject([
    { subject: "demo/H.gone:()V" },
  ]);
  const inner = [
    ["demo/A$Used", "demo/A"],
    ["demo/A$1", null],
  ];
  expect(links({ 8: { "demo/A": caller("new demo/A$Used", { inner }) } })).toMatchObject([
    { severity: "error", subject: "demo/A$Used" },
  ]);
});

describe("reachability", () => {
  const classes = (more) => ({
    8: {
      "demo/A": caller("invokestatic demo/H.f()V", { flags: "" }),
      "demo/H": hidden(["static f()V"]),
      ...more,
    },
    11: { "demo/H": hidden() },
  });

  test("dead code warns", () => expect(links(classes())).toMatchObject([{ severity: "warning" }]));

  test("a public class, the main class and a provider make it live", () => {
    expect(
      links(classes({ "demo/P": caller("new demo/Via"), "demo/Via": hidden([], { superName: "demo/A" }) })),
    ).toMatchObject([{ severity: "error" }]);
    expect(links(classes(), {}, "Main-Class: demo.A")).toMatchObject([
      { rule: "entry-point-missing" },
      { rule: "broken-link", severity: "error" },
    ]);
    expect(
      validate(multiReleaseJar({ ...layers(classes()), "META-INF/services/x.Y": "demo.A" })).findings,
    ).toMatchObject([{ rule: "provider-unusable" }, { rule: "broken-link", severity: "error" }]);
  });

  test("another package can reach it through a public class inside a hidden one", () => {
    const inner = [["demo/Hidden$Open", "demo/Hidden"]];
    const through = (code) =>
      classes({
        "demo/Hidden": hidden([], { inner }),
        "demo/Hidden$Open": caller("new demo/A", { inner }),
        "other/P": caller(code),
      });
    expect(links(through("new demo/Hidden$Open"))).toMatchObject([{ severity: "error" }]);
    expect(links(through([]))).toMatchObject([{ severity: "warning" }]);
  });

  test("the code of other packages is not read, because that of a large jar would not fit in memory", () => {
    const read = jest.spyOn(Copy.prototype, "read");
    const found = links(classes({ "demo/P": caller("new demo/A"), "other/P": caller("new other/P") }));
    const names = read.mock.contexts.map(({ entry }) => entry.className);
    read.mockRestore();
    expect(found).toMatchObject([{ severity: "error" }]);
    expect(["demo/P", "other/P"].filter((name) => names.includes(name))).toEqual(["demo/P"]);
  });

  test("it fails from the release that reaches it, and the message still names every Java", () => {
    const entry = (code) => ({ "demo/P": caller(code) });
    expect(links({ ...classes(entry([])), 17: entry("new demo/A") })).toMatchObject([
      {
        release: 17,
        message: expect.stringMatching(/missing on Java 11 and later$/),
        consequence: "NoSuchMethodError on Java 17 and later; it links on Java 8 to 10",
      },
    ]);
  });

  test("code that expects the error warns", () => {
    const guarded = (catches) =>
      classes({ "demo/A": { members: [{ is: "run()V", code: ["invokestatic demo/H.f()V"], catches }] } });
    expect(links(guarded("java/lang/NoSuchMethodError"))).toMatchObject([{ severity: "warning" }]);
    expect(links(guarded("java/lang/Exception"))).toMatchObject([{ severity: "error" }]);
  });
});

describe("an outer class that is versioned alone", () => {
  const inner = [["demo/A$B", "demo/A"]];
  const outer = { release: 11, members: ["private static x:I"], inner, nestMembers: ["demo/A$B"] };
  const withNested = (code, after) =>
    links({
      8: {
        "demo/A": outer,
        "demo/A$B": caller(code, { flags: "", release: 11, inner, nestHost: "demo/A" }),
        "demo/P": caller("new demo/A$B", { release: 11 }),
      },
      17: { "demo/A": { ...outer, release: 17, ...after } },
    });

  test("is fine while it lists the nested class", () =>
    expect(withNested("getstatic demo/A.x:I", {})).toEqual([]));

  test("breaks private access when it drops it from the nest", () => {
    expect(withNested("getstatic demo/A.x:I", { nestMembers: undefined })).toMatchObject([
      { severity: "error", message: expect.stringContaining("demo.A does not list demo.A$B in its nest") },
    ]);
  });

  test("breaks only reflection when it drops it from InnerClasses", () => {
    expect(withNested([], { inner: undefined })).toMatchObject([
      { severity: "warning", subject: "InnerClasses" },
    ]);
  });
});

test("an abstract method that a base class lacks fails only if something calls it", () => {
  const face = (members) => hidden(members, { flags: "abstract interface" });
  const calling = (code, options) =>
    links({
      8: {
        "demo/A": caller(["new demo/Impl", ...code], options),
        "demo/Impl": hidden([], { interfaces: ["demo/I"] }),
        "demo/I": face(["public f()V"]),
      },
      11: { "demo/I": face(["public abstract f()V"]) },
    });
  expect(calling(["invokeinterface demo/I.f()V"])).toMatchObject([
    { entry: "demo/Impl.class", consequence: "AbstractMethodError on Java 11 and later" },
  ]);
  expect(calling(["invokeinterface demo/I.f()V"], { flags: "" })).toMatchObject([{ severity: "warning" }]);
  expect(calling([])).toEqual([]);
});

test("a class that lost its superclass fails verification where it is passed as one", () => {
  const passing = (type) =>
    links({
      8: {
        "demo/A": caller(["new demo/H", `invokestatic other/Sink.take(L${type};)V`]),
        "demo/H": hidden([], { superName: "java/lang/Thread" }),
      },
      11: { "demo/H": hidden() },
    });
  expect(passing("java/lang/Thread")).toMatchObject([
    { subject: "demo/H as java/lang/Thread", consequence: expect.stringMatching(/^VerifyError on Java 11/) },
  ]);
  expect(passing("java/lang/Object")).toEqual([]);
});

test("rewritten code fails verification when it was compiled against a subclass that was not packed", () => {
  const passing = caller(["new demo/H", "invokestatic other/Sink.take(Ljava/lang/Thread;)V"]);
  const packed = (helper) =>
    links({ 8: { "demo/A": caller([]), "demo/H": hidden() }, 11: { "demo/A": passing, ...helper } });
  expect(packed({})).toMatchObject([
    { severity: "error", consequence: "VerifyError on Java 11 and later; it links on no Java" },
  ]);
  expect(packed({ "demo/H": hidden([], { superName: "java/lang/Thread" }) })).toEqual([]);
});

test("a private field that only one copy has can hide an inherited one", () => {
  const helper = (members) => hidden(members, { superName: "demo/Top" });
  const base = {
    "demo/A": caller("getstatic demo/H.x:I"),
    "demo/H": helper([]),
    "demo/Top": hidden(["static x:I"]),
  };
  expect(links({ 8: base, 11: { "demo/H": helper(["private static x:I"]) } })).toMatchObject([
    { entry: "demo/A.class", consequence: expect.stringMatching(/^IllegalAccessError on Java 11 and later/) },
  ]);
});

test("cycles of supertypes and of enclosing classes end", () => {
  const inner = [
    ["demo/A", "demo/B", "public"],
    ["demo/B", "demo/A", "public"],
  ];
  const cycle = {
    "demo/A": caller("invokevirtual demo/B.f()V", { superName: "demo/B", inner }),
    "demo/B": { superName: "demo/A", inner },
  };
  const errors = links({ 8: cycle, 11: cycle }).filter(({ severity }) => severity === "error");
  expect(errors.map(({ consequence }) => consequence)).toEqual(
    new Array(2).fill("ClassCircularityError on Java 11 and later; it links on no Java"),
  );
});

describe("a lambda whose interface a release changes", () => {
  const face = (...members) => hidden(members, { flags: "abstract interface" });
  const after = (members, called) =>
    links({
      8: {
        "demo/A": caller("implement demo/I.f()V"),
        "demo/I": face("public abstract f()V"),
        "demo/B": caller([]),
      },
      11: {
        "demo/I": face(...members),
        "demo/B": caller(called.map((method) => `invokeinterface demo/I.${method}`)),
      },
    });

  test.each([
    [["public abstract f()V", "public abstract g()V"], "g()V", "void demo.I.g()"],
    [["public abstract g()V"], "g()V", "void demo.I.g()"],
    [["public abstract f(J)V"], "f(J)V", "void demo.I.f(long)"],
  ])("to %j fails where the new method is called", (members, called, spelled) => {
    expect(after(members, [called])).toMatchObject([
      {
        severity: "error",
        message: `a lambda in demo.A does not implement ${spelled} on Java 11 and later, and demo.B calls that method`,
        consequence: "AbstractMethodError on Java 11 and later",
      },
    ]);
    expect(after(members, [])).toEqual([]);
  });

  test("is not the receiver of a call on a class", () => {
    const findings = links({
      8: {
        "demo/A": caller(["implement demo/I.f()V", "invokevirtual demo/H.g()V"]),
        "demo/H": hidden(["g()V"]),
        "demo/I": face("public abstract f()V"),
      },
      11: { "demo/I": face("public abstract f()V", "public abstract g()V") },
    });
    expect(findings).toEqual([]);
  });

  test("does not hide a call of the method that it implemented", () => {
    const both = caller(["implement demo/I.f()V", "invokeinterface demo/I.f()V"]);
    expect(
      links({
        8: { "demo/A": both, "demo/I": face("public abstract f()V") },
        11: { "demo/I": face("public abstract f()I") },
      }),
    ).toMatchObject([{ consequence: expect.stringMatching(/^NoSuchMethodError/) }]);
  });

  test("fails when it is sealed", () => {
    const open = face("public abstract f()V");
    expect(
      links({
        8: { "demo/A": caller("implement demo/I.f()V"), "demo/I": open },
        17: { "demo/I": { ...open, permits: ["demo/Z"] } },
      }),
    ).toMatchObject([
      { message: "demo.A, in void run(), has a lambda for demo.I, which is sealed on Java 17 and later" },
    ]);
  });

  test.each(["public g()V", "public abstract hashCode()I"])("is fine with %s", (member) => {
    expect(after(["public abstract f()V", member], [member.split(" ").at(-1)])).toEqual([]);
  });
});

test("two default methods conflict, unless the class has its own", () => {
  const face = (...members) => hidden(members, { flags: "abstract interface" });
  const withOwn = (members) =>
    links({
      8: {
        "demo/A": caller(["new demo/Both", "invokevirtual demo/Both.f()V"]),
        "demo/Both": hidden(members, { interfaces: ["demo/I", "demo/J"] }),
        "demo/I": face("public f()V"),
        "demo/J": face(),
      },
      11: { "demo/J": face("public f()V") },
    });
  expect(withOwn([])).toMatchObject([
    { entry: "demo/Both.class", consequence: "IncompatibleClassChangeError on Java 11 and later" },
  ]);
  expect(withOwn(["public f()V"])).toEqual([]);
});

test("a caught class must stay a Throwable", () => {
  const catching = { members: [{ is: "run()V", code: [[0]], catches: "demo/E" }] };
  const extending = (superName) =>
    links({
      8: { "demo/A": catching, "demo/E": hidden([], { superName: "java/lang/Error" }) },
      11: { "demo/E": hidden([], { superName }) },
    });
  expect(extending("java/lang/Object")).toMatchObject([{ subject: "demo/E as java/lang/Throwable" }]);
  expect(extending("java/lang/Exception")).toEqual([]);
});

test("a helper that is in no layer gets a note, if it is of the caller's package", () => {
  const jar = multiReleaseJar(
    layers({ 8: { "demo/A": caller([]) }, 11: { "demo/A": caller(["new demo/H", "new other/H"]) } }),
  );
  expect(validate(jar)).toEqual({
    status: "valid",
    findings: [],
    notes: [
      expect.stringMatching(
        /^META-INF.versions.11.demo.A.class uses demo.H, which is in a package of this jar/,
      ),
    ],
  });
});

describe("a method reference whose value loses a supertype", () => {
  const found = (code, after) =>
    links({
      8: {
        "demo/A": caller(code),
        "demo/Top": hidden(["f(JLdemo/Mark;)V"]),
        "demo/Mark": hidden([], { flags: "interface abstract" }),
        "demo/H": hidden([], { superName: "demo/Top", interfaces: ["demo/Mark"] }),
      },
      17: { "demo/H": hidden([], after) },
    }).map(({ message, consequence }) => `${/which (.*) on Java/.exec(message)[1]}: ${consequence}`);
  const thrown = "BootstrapMethodError on Java 17 and later; it links on Java 8 to 16";

  test.each([
    [
      "captured receiver",
      "Ldemo/H; JLdemo/Mark;",
      { interfaces: ["demo/Mark"] },
      "is not a subclass of demo.Top",
    ],
    [
      "passed receiver",
      " Ldemo/H;JLdemo/Mark;",
      { interfaces: ["demo/Mark"] },
      "is not a subclass of demo.Top",
    ],
    [
      "argument",
      "Ldemo/Top; Ljava/lang/Long;Ldemo/H;",
      { superName: "demo/Top" },
      "does not implement demo.Mark",
    ],
  ])("fails for its %s", (_, types, after, reason) => {
    expect(found(`refer demo/Top.f(JLdemo/Mark;)V ${types}`, after)).toEqual([`${reason}: ${thrown}`]);
  });

  test("links when it does not need that supertype", () => {
    expect(found("refer demo/Top.f(JLdemo/Mark;)V Ldemo/H; JLdemo/Mark;", { superName: "demo/Top" })).toEqual(
      [],
    );
  });
});

test("a supertype that was never packed is missed too when the base lacks that supertype altogether", () => {
  const members = [{ is: "static run(Ldemo/H;)V", code: [[0x2a], "invokevirtual demo/New.f()V"] }];
  expect(
    links({
      8: { "demo/A": {}, "demo/H": hidden() },
      17: { "demo/A": { members }, "demo/New": hidden(["f()V"]) },
    }),
  ).toMatchObject([
    {
      severity: "error",
      subject: "demo/H as demo/New",
      consequence: "VerifyError on Java 17 and later; it links on no Java",
    },
  ]);
});
