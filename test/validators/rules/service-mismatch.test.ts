import { layers, moduleInfo, multiReleaseJar, validate, versioned } from "../../support/index.js";

const PROVIDER = { interfaces: ["demo/Service"], members: ["public <init>()V"] };
const classes = layers({
  8: {
    "demo/Service": { flags: "public interface abstract" },
    "demo/A": PROVIDER,
    "demo/B": PROVIDER,
    "demo/Factory": { members: ["public static provider()Ldemo/Service;"] },
  },
});
const check = (providers, text) =>
  validate(
    multiReleaseJar({
      ...classes,
      [versioned(11, "module-info.class")]: moduleInfo("demo", {
        provides: providers && { "demo/Service": providers },
      }),
      ...(text !== undefined && { "META-INF/services/demo.Service": text }),
    }),
  ).findings;

test("a provider that only the descriptor names vanishes on the class path", () => {
  expect(check(["demo/A"], undefined)).toMatchObject([
    {
      rule: "service-mismatch",
      severity: "warning",
      fix: "add demo.A to META-INF/services/demo.Service",
      javas: [{ from: 8 }],
    },
  ]);
});

test.each([undefined, ["demo/A"]])(
  "with the providers %j, one of the file vanishes on the module path",
  (providers) => {
    expect(check(providers, "demo.A\ndemo.B")).toMatchObject([
      {
        rule: "service-mismatch",
        message: expect.stringContaining("demo.B, which the descriptor does not provide"),
        javas: [{ from: 11 }],
      },
    ]);
  },
);

test("a module need not provide a service from a module that it does not require", () => {
  const withRequires = (requires) =>
    validate(
      multiReleaseJar({
        ...layers({ 8: { "demo/A": { ...PROVIDER, interfaces: ["java/sql/Driver"] } } }),
        "module-info.class": moduleInfo("demo", { requires }),
        "META-INF/services/java.sql.Driver": "demo.A",
      }),
    ).findings;
  expect(withRequires([])).toEqual([]);
  expect(withRequires(["java.sql"])).toMatchObject([{ rule: "service-mismatch" }]);
});

test("order, a factory and another jar's provider make no difference", () => {
  expect(check(["demo/B", "demo/A", "demo/Factory"], "demo.A\ndemo.B\nother.C")).toEqual([]);
});
