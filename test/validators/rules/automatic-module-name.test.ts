import { moduleInfo, plainJar, validate } from "../../support/index.js";

const check = (name, files = {}) => validate(plainJar(files, `Automatic-Module-Name: ${name}`)).findings;

test.each([
  ["demo.clock-core", "demo.clock.core"],
  ["demo.default", "demo.default_"],
  ["demo.2d", "demo._2d"],
  ["demo..x", "demo.x"],
  ["demo ", "demo"],
])("%j is illegal", (name, better) => {
  expect(check(name)).toMatchObject([
    { rule: "automatic-module-name", severity: "error", fix: `name it ${better}` },
  ]);
});

test.each(["demo", "demo.module.record", "café.$x_1"])("%j is legal", (name) =>
  expect(check(name)).toEqual([]),
);

test("a name that is not the descriptor's warns", () => {
  const files = { "module-info.class": moduleInfo("demo") };
  expect(check("other", files)).toMatchObject([{ severity: "warning" }]);
  expect(check("demo", files)).toEqual([]);
});
