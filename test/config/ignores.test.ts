import { join } from "node:path";
import { globMatcher } from "../../src/config/glob.js";
import { loadPolicy } from "../../src/config/index.js";
import { tempFolder } from "../support/index.js";
import { finding, jarReport } from "../support/reports.js";

const policyOf = (config) => loadPolicy({ cwd: tempFolder({ "mrjar-check.json": JSON.stringify(config) }) });

test.each([
  ["META-INF/versions/24/**", "META-INF/versions/24/a/B.class", "META-INF/versions/240/a/B.class"],
  ["META-INF/versions/24/", "META-INF/versions/24/a/B.class", "META-INF/versions/240/a/B.class"],
  ["a/*.class", "a/B.class", "a/b/C.class"],
  ["**/B$*.class", "a/B$1.class", "a/B.class"],
  ["**/B$$C?.class", "B$$C1.class", "B$C1.class"],
  ["*.jar", ".hidden.jar", "x_jar"],
  ["app (1)*", "app (1).jar", "app 1.jar"],
  ["[ab]+*", "[ab]+c", "a"],
  ["!a*", "!ab", "b"],
  ["Cafe\u0301*", "Caf\u00e9.class", "Cafe.class"],
  ["a|b*", "a|bc", "a"],
  ["*!(x)", "a!(x)", "a"],
  ["v/{11,17}/*", "v/17/A", "v/21/A"],
  ["**/evil", "../../evil", "evil/x"],
  ["**/evil", "/etc//evil", "devil"],
  ["a/*", "a/line\nbreak\u2028", "b/c"],
  ["a\\*.txt", "a/é.txt", "A/é.txt"],
])("the glob %j matches %j, and not %j", (glob, yes, no) => {
  expect([yes, no].map(globMatcher(glob))).toEqual([true, false]);
});

test("severities change the status, and what is off is still listed", async () => {
  const policy = await policyOf({
    rules: { "api-drift": "error", "api-changed": "warn", "identical-entry": "off" },
  });
  const drift = finding({ rule: "api-drift", severity: "warning" });
  const identical = finding({ rule: "identical-entry", severity: "warning" });

  expect(policy.apply(jarReport("a.jar", [drift]))).toEqual(
    jarReport("a.jar", [{ ...drift, severity: "error" }]),
  );
  expect(policy.apply(jarReport("a.jar", [finding()])).status).toBe("warn");
  expect(policy.apply(jarReport("a.jar", [identical]))).toEqual(
    jarReport("a.jar", [], { suppressed: [{ ...identical, suppressedBy: "rules" }] }),
  );
});

test("a finding must match every key of an ignore", async () => {
  const policy = await policyOf({
    ignore: [{ rule: "api-changed", entry: "**/Clock.class", jar: "a.jar", reason: "ours" }],
  });
  const others = [
    finding({ rule: "broken-link" }),
    finding({ entry: "B.class" }),
    finding({ entry: undefined }),
  ];

  expect(
    policy.review([jarReport("a.jar", [finding(), ...others]), jarReport("b.jar", [finding()])]),
  ).toEqual({
    jars: [
      jarReport("a.jar", others, { suppressed: [{ ...finding(), suppressedBy: "ignore", reason: "ours" }] }),
      jarReport("b.jar", [finding()]),
    ],
    notes: [],
  });
});

test.each([
  ["guava-*.jar", "target/app.war!/WEB-INF/lib/guava-33.jar", "not-guava-33.jar"],
  ["app.war", "./target/app.war", "app.war!/WEB-INF/lib/x.jar"],
  ["app.war!/WEB-INF/lib/*.jar", "../target/app.war!/WEB-INF/lib/x.jar", "app.war"],
  ["*.war!/**", "/srv/a.ear!/app.war!/WEB-INF/lib/x.jar", "app.war"],
  ["**/lib/*.jar", "-!/lib/x.jar", "-"],
  ["./target/*.jar", "target/x.jar", "core/target/x.jar"],
  ["/srv/*.jar", "/srv/x.jar", "srv/x.jar"],
])("the jar glob %j matches %j, and not %j", async (jar, yes, no) => {
  const policy = await policyOf({ ignore: [{ jar, reason: "x" }] });
  expect([yes, no].map((path) => policy.apply(jarReport(path, [finding()])).status)).toEqual([
    "valid",
    "invalid",
  ]);
});

test("a jar glob sees the path from the configuration, and no folder above it", async () => {
  const ignore = ["lib/**", "./core/target/*.jar"].map((jar) => ({ jar, reason: jar }));
  const root = join(
    tempFolder({ "lib/project/mrjar-check.json": JSON.stringify({ ignore }) }),
    "lib/project",
  );
  const policy = await loadPolicy({ cwd: join(root, "core") });
  const reasons = ["target/x.jar", join(root, "core/target/x.jar"), join(root, "x.jar")].map(
    (path) => policy.apply(jarReport(path, [finding()])).suppressed[0]?.reason,
  );
  expect(reasons).toEqual(["./core/target/*.jar", "./core/target/*.jar", undefined]);
});

test("only an ignore that matched nothing in the whole run is noted", async () => {
  const ignore = [{ jar: "b.jar" }, { rule: "api-changed", jar: "b*" }, { rule: "api-drift", entry: "x" }];
  const policy = await policyOf({ ignore: ignore.map((one) => ({ ...one, reason: "x" })) });
  expect(policy.review([jarReport("a.jar"), jarReport("b.jar", [finding()])]).notes).toEqual([
    "mrjar-check.json:1:88: this ignore matched nothing (rule api-drift, entry x)",
  ]);
});

test.each([
  ["org.acme:clock:1.2", "org.acme:clock:1.2", "org.acme:clock:1.3"],
  ["org.acme:clock", "org.acme:clock:1.2", "org.acme:clock-api:1.2"],
  ["org.acme:*", "org.acme:clock:1.2", "org.acme.x:clock:1.2"],
  ["clock.jar", "clock-1.2.jar", "clock-api-1.2.jar"],
  ["*", "clock.jar", undefined],
])("the origin %j matches %j, and not %j", async (origin, yes, no) => {
  const policy = await policyOf({ ignore: [{ origin, reason: "x" }] });
  const statuses = [yes, no].map(
    (one) => policy.apply(jarReport("a.jar", [finding({ origin: one })])).status,
  );
  expect(statuses).toEqual(["valid", "invalid"]);
});

test("an ignore or a baseline that covers only a finding outside the promised Javas is still needed", async () => {
  const found = [finding(), finding({ rule: "broken-link" })];
  const before = await policyOf({ ignore: [{ rule: "api-changed", reason: "x" }] });
  const policy = await before.accept([jarReport("a.jar", found)], "base.json");
  const report = jarReport("a.jar", [], {
    suppressed: found.map((one) => ({ ...one, suppressedBy: "javas" })),
  });
  expect(policy.review([report])).toEqual({ jars: [report], notes: [] });
  expect(policy.review([jarReport("a.jar")]).notes).toHaveLength(2);
});
