import { runReport } from "../../src/reports/report.js";
import { causesOf, NO_FILTER } from "../../src/web/views/filter.js";
import { headlineOf, stripOf } from "../../src/web/views/verdicts.js";

const finding = (message, more) => ({
  rule: "broken-link",
  severity: "error",
  message,
  consequence: "",
  fix: "",
  ...more,
});
const jar = (path, findings, more) => ({ path, releases: [], findings, suppressed: [], ...more });
const on = (from, to) => ({ javas: [{ from, to }] });

describe("the strip and the headline", () => {
  const OLD = { details: { oldestJava: 11, diffs: [] } };
  test.each(
    [
      ["Runs on Java 8 and later", "runs runs runs runs runs", [jar("a.jar", [])]],
      ["Runs on Java 11 and later", "old old old runs runs", [jar("a.jar", [], OLD)]],
      [
        "Runs on Java 8 and later",
        "runs runs runs runs runs",
        [jar("a.war", []), jar("a.war!/b.jar", [], OLD)],
      ],
      [
        "Runs on Java 8 and later, with warnings",
        "runs warns warns warns warns",
        [jar("a.jar", [finding("", { severity: "warning", ...on(9) })])],
      ],
      [
        "Breaks on Java 11",
        "runs warns warns breaks warns",
        [
          jar("a.jar", [finding("", { severity: "warning", ...on(9) })]),
          jar("b.jar", [finding("", on(11, 11))]),
        ],
      ],
      [
        "Runs on Java 11 to 17",
        "breaks unjudged unjudged runs runs",
        [jar("a.jar", [], { suppressed: [finding("", { suppressedBy: "javas", ...on(8, 8) })] })],
        { minJava: 11, maxJava: 17 },
      ],
      [
        "Does not keep its promises",
        "runs runs runs runs runs",
        [jar("a.jar", [finding("", { rule: "release-regressed" })])],
      ],
      [
        "Not everything could be read",
        "runs runs runs runs runs",
        [jar("a.jar", []), { path: "b.jar", reason: "empty" }],
      ],
      ["Needs a newer Java", "old old old unjudged unjudged", [jar("a.jar", [], OLD)], { maxJava: 10 }],
    ].map(([headline, verdicts, outcomes, javas = {}]) => [headline, verdicts, outcomes, javas]),
  )("%s: %s", (headline, verdicts, outcomes, javas) => {
    const run = { report: runReport(outcomes), ...javas };
    const strip = stripOf(run);

    expect(
      strip
        .slice(0, 5)
        .map(({ verdict }) => verdict.replace("too ", "").replace("not ", "un"))
        .join(" "),
    ).toBe(verdicts);
    expect(headlineOf(run, strip)).toBe(headline);
  });
});

describe("the filters", () => {
  const JARS = [
    jar("lib/a.jar", [finding("drift", { severity: "warning", rule: "api-drift" })], {
      suppressed: [
        finding("ignored", { suppressedBy: "ignore" }),
        finding("old", { suppressedBy: "javas", ...on(8, 8) }),
      ],
    }),
    jar("b.jar", [
      finding("One", { cause: "x", origin: "g:a:1", ...on(11) }),
      finding("two", { cause: "x", ...on(17) }),
    ]),
  ];
  test.each([
    [{}, ["One two", "drift"]],
    [{ severity: "warning" }, ["drift"]],
    [{ severity: "suppressed" }, ["ignored", "old"]],
    [{ rule: "broken-link" }, ["One two"]],
    [{ library: "g:a:1" }, ["One"]],
    [{ library: "a.jar" }, ["drift"]],
    [{ java: 11 }, ["One", "drift"]],
    [{ java: 8 }, ["drift", "old"]],
    [{ text: " oNe " }, ["One"]],
  ])("%j leaves %j", (filter, messages) => {
    const causes = causesOf(JARS, { ...NO_FILTER, ...filter });

    expect(causes.map(({ cause }) => cause.map(({ message }) => message).join(" "))).toEqual(messages);
  });
});
