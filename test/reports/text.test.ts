import { runReport } from "../../src/reports/report.js";
import { textReport } from "../../src/reports/text.js";
import { optionalNote } from "../../validators/finding.js";
import { finding, jarReport } from "../support/reports.js";

const text = (jar, options) => textReport(runReport([jar]), { paint: (plain) => plain, ...options });
const many = (count, fields) => Array.from({ length: count }, (_, index) => finding(fields(index)));

describe("a cause", () => {
  const findings = many(1200, (index) => ({
    entry: `C${index}`,
    cause: "relocation",
    origin: index % 3 === 0 ? "g:rare:1" : "g:common:1",
    severity: index === 0 ? "warning" : "error",
    source: { file: "demo/C.java", line: 7 },
    via: [..."abcdefg"],
  }));

  test("is told once, by an error, with its origins, a count and examples", () => {
    expect(text(jarReport("a.jar", findings))).toBe(`a.jar: invalid (versioned entries for Java 11)
  Breaks on Java 11 and later.

  error api-changed in C1 (C.java:7)
    what:   what
    effect: effect
    fix:    remedy
    from:   g:common:1 and g:rare:1
    via:    a -> b -> (3 more) -> f -> g
    also:   1,199 more findings with this cause, as in C2 and C3

Failed: 1,199 errors and 1 warning in 1 jar
`);
  });

  test("is shown finding by finding under --verbose, with whole chains", () => {
    const shown = text(jarReport("a.jar", findings), { verbose: true });
    expect(shown.match(/via: +a -> b -> c -> d -> e -> f -> g\n/g)).toHaveLength(1200);
  });
});

test.each([
  ["target/clock-1.0.jar", "clock-1.0.jar", false],
  ["target/clock-1.0-all.jar", "org.acme:clock:1.0", false],
  ["app.war!/lib/clock.jar", "org.acme:clock:1.0", false],
  ["target/clock-api-1.0.jar", "org.acme:clock:1.0", true],
])("in %s, the origin %s is told: %s", (path, origin, told) => {
  expect(text(jarReport(path, [finding({ origin })])).includes("from:")).toBe(told);
});

test.each([
  [{ repairable: true }, "remedy (mrjar --repair mends this)"],
  [{}, "remedy"],
  [{ repairable: true, repairOptions: ["--built-from"] }, "remedy (mrjar --repair --built-from mends this)"],
])("a repair is offered only if it mends all of a cause: %j", (second, fix) => {
  const findings = [finding({ cause: "c", repairable: true }), finding({ cause: "c", ...second })];
  expect(text(jarReport("a.jar", findings))).toContain(`fix:    ${fix}\n`);
});

test("a rare origin and a rare rule are told, however many causes come before them", () => {
  const findings = [
    ...many(900, (index) => ({ origin: `g:lib${Math.floor(index / 300)}:1` })),
    finding({ origin: "g:rare:1" }),
    finding({ rule: "broken-link" }),
  ];
  const shown = text(jarReport("a.jar", findings));
  expect(shown.match(/what: /g)).toHaveLength(12);
  expect(shown).toContain("from:   g:rare:1");
  expect(shown).toContain("error broken-link");
  expect(shown).toContain("... and 890 more api-changed errors from g:lib1:1, g:lib2:1 and g:lib0:1");
});

test("the heading of an application says how it is packaged", () => {
  const jar = jarReport("a.jar", [], { application: true, packaging: "boot", libraries: ["a", "b"] });
  expect(text(jar)).toContain("a.jar: valid (Spring Boot application with 2 libraries)\n");
});

test("an application that runs fits on one screen", () => {
  const rules = ["api-drift", "broken-link", "duplicate-class", "jdk-api-removed"];
  const warnings = many(400, (index) => ({
    severity: "warning",
    rule: rules[index % 4],
    origin: `g:a${index}:1`,
  }));
  const optionalDependencies = Array.from({ length: 60 }, (_, index) => ({
    library: `${index}.jar`,
    packages: ["a"],
  }));
  const notes = [...optionalDependencies.map(optionalNote), "gone.jar is no optional dependency"];
  const shown = text(jarReport("app.jar", warnings, { notes, optionalDependencies, application: true }));
  expect(shown.split("\n").length).toBeLessThanOrEqual(24);
  expect(shown).toContain("\n  100 jdk-api-removed warnings from g:a3:1, g:a7:1 and 98 more");
  expect(shown).toContain(
    "note: gone.jar is no optional dependency\n  note: 60 libraries have optional dependencies",
  );
});

test("causes come by weight: outright before conditional, throwing before silent, many before few", () => {
  const findings = [
    finding({ message: "warning", severity: "warning", throws: "E" }),
    finding({ message: "conditional", condition: "module-path", throws: "E" }),
    finding({ message: "silent" }),
    finding({ message: "few", throws: "E" }),
    ...many(2, () => ({ message: "many", throws: "E", cause: "c" })),
  ];
  expect(text(jarReport("a.jar", findings)).match(/(?<=what: +)\w+|when: .*/g)).toEqual([
    "many",
    "few",
    "silent",
    "conditional",
    "when:   the jar is on the module path",
    "warning",
  ]);
});

test("a cause is told by the finding with the shortest way to it", () => {
  const findings = [undefined, [..."abc"], [..."xy"]].map((via) => finding({ via, cause: "c" }));
  expect(text(jarReport("a.jar", findings))).toContain("via:    x -> y\n");
});

describe("harmless warnings", () => {
  const harmless = (rule) => finding({ rule, severity: "warning", harmless: true });
  const jar = jarReport("a.jar", ["identical-entry", "api-drift", "api-drift"].map(harmless));

  test("take one line", () =>
    expect(text(jar)).toBe(`a.jar: warn (versioned entries for Java 11)
  Runs on Java 8 and later (judged up to Java 25).

  3 harmless warnings: api-drift and identical-entry (--verbose shows all)

Passed: 0 errors and 3 warnings in 1 jar
`));

  test("are told under --verbose", () =>
    expect(text(jar, { verbose: true }).match(/what: /g)).toHaveLength(3));

  test("are told once the configuration makes them errors", () =>
    expect(text(jarReport("a.jar", [finding({ harmless: true })]))).toContain("what:   what"));
});

describe("in a terminal", () => {
  const words = Array.from({ length: 40 }, (_, index) => `w${index}`).join(" ");
  const jar = jarReport("a.jar", [finding({ message: words, condition: "caller" })], { notes: [words] });

  test("lines are wrapped below their first word, and no word is lost", () => {
    const shown = text(jar, { width: 50 });
    expect(Math.max(...shown.split("\n").map(({ length }) => length))).toBe(50);
    expect(shown).toContain("    what:   w0 w1 w2 w3 w4 w5 w6 w7 w8 w9 w10 w11\n            w12 ");
    expect(shown.split(/\s+/)).toEqual(text(jar).split(/\s+/));
  });

  test("a long name stays whole", () => {
    const message = "a".repeat(90);
    expect(text(jarReport("a.jar", [finding({ message })]), { width: 50 })).toContain(message);
  });

  test("a wrapped line cannot start a CI command", () => {
    const message = `${"a".repeat(38)} ::error::x`;
    expect(text(jarReport("a.jar", [finding({ message })]), { width: 50 })).not.toMatch(/^\s*::/m);
  });

  test("of unknown size, nothing is wrapped", () => expect(text(jar, { width: 0 })).toBe(text(jar)));
});

test("under --since, one line counts the changes, and --verbose names what went away", () => {
  const since = { java: 11, resolved: [finding({ message: "mended" })] };
  const jar = jarReport("a.jar", [], { since, suppressed: many(2, () => ({ suppressedBy: "since" })) });
  expect(text(jar)).toContain("  Since Java 11: 0 new findings, 1 gone and 2 unchanged.\n");
  expect(text(jar, { verbose: true })).toContain("  Went away\n    api-changed: mended\n");
});

describe("the table of layers", () => {
  const rows = (count, folder, releases) =>
    Array.from({ length: count }, (_, index) => ({
      path: `${folder(index)}/C${index}`,
      inBase: true,
      releases,
    }));
  const layers = [
    ...rows(1200, (index) => `org/big/p${index % 50}`, [11]),
    ...rows(1, () => "org/big/p1", [17]),
  ];
  const jar = jarReport("a.jar", [], { releases: [11, 17], layers });

  test("folds entries with the same copies, and keeps the one that differs", () => {
    expect(text(jar)).toContain(`
  Entry                        Java 8 to 10  Java 11 to 16  Java 17 and later
  org/big/... (1,200 entries)  base          11             11
  org/big/p1/C0                base          base           17
  --layers=PACKAGE narrows`);
  });

  test("is whole under --verbose", () =>
    expect(text(jar, { verbose: true }).match(/org\/big/g)).toHaveLength(1201));
});

test.each([
  ["demo/A.class", "outside code uses that class or member"],
  ["META-INF/services/demo.Mint", "outside code has that file read, as by loading a service"],
  [undefined, "outside code uses that part of the jar"],
])("what a caller must do fits the entry %s", (entry, when) =>
  expect(text(jarReport("a.jar", [finding({ entry, condition: "caller" })]))).toContain(`when:   ${when}\n`),
);

test.each([
  ["caller", 3],
  [undefined, 12],
])("of a jar that may be an application, errors with the condition %s get room for %i", (condition, told) => {
  const findings = many(20, (index) => ({ condition, origin: `g:lib${index}:1` }));
  expect(text(jarReport("a.jar", findings, { mayBeApplication: true })).match(/what:/g)).toHaveLength(told);
});
