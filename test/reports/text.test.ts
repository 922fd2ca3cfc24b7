import { runReport } from "../../src/reports/report.js";
import { textReport } from "../../src/reports/text.js";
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
    expect(text(jarReport("a.jar", findings))).toBe(`a.jar: invalid (release 11)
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

test("an application that runs fits on one screen", () => {
  const rules = ["api-drift", "broken-link", "duplicate-class", "jdk-api-removed"];
  const warnings = many(400, (index) => ({
    severity: "warning",
    rule: rules[index % 4],
    origin: `g:a${index}:1`,
  }));
  const notes = [...Array(60).fill("x.jar has optional dependencies: a.b"), "gone.jar is missing"];
  const shown = text(jarReport("app.jar", warnings, { notes }), { app: true });
  expect(shown.split("\n").length).toBeLessThanOrEqual(24);
  expect(shown).toContain("\n  100 jdk-api-removed warnings from g:a3:1, g:a7:1 and 98 more");
  expect(shown).toContain("note: gone.jar is missing\n  note: 60 libraries have optional dependencies");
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
