import { openJar } from "../../../src/index.js";
import { layers, moduleInfo, multiReleaseJar, plainJar, validate, versioned } from "../../support/index.js";

const descriptor = (name = "demo") => ({ [versioned(9, "module-info.class")]: moduleInfo(name) });
const both = { "demo/A": {}, "demo/B": {} };
const complete = { ...layers({ 8: both, 11: both }), ...descriptor() };
const subjects = (jar, options) =>
  validate(jar, { previous: openJar(multiReleaseJar(complete)), ...options })
    .findings.filter(({ rule }) => rule === "release-regressed")
    .map(({ subject }) => subject);

test.each([
  ["flag", plainJar(complete)],
  ["release 11", multiReleaseJar({ ...layers({ 8: both }), ...descriptor() })],
  ["copy", multiReleaseJar({ ...layers({ 8: both, 11: { "demo/A": {} } }), ...descriptor() })],
  ["descriptor", multiReleaseJar(layers({ 8: both, 11: both }))],
  ["module name", multiReleaseJar({ ...complete, ...descriptor("other") })],
  ["base", multiReleaseJar({ ...complete, ...layers({ 8: { "demo/C": { release: 11 } } }) })],
])("a lost %s is one finding", (subject, jar) => expect(subjects(jar)).toEqual([subject]));

test("a class may go altogether, a release may come, and the descriptor may move to the base", () => {
  const one = { "demo/A": {} };
  expect(
    subjects(
      multiReleaseJar({ ...layers({ 8: one, 11: one, 17: one }), "module-info.class": moduleInfo("demo") }),
    ),
  ).toEqual([]);
});

test("minJava declares a raised baseline", () => {
  const raised = plainJar({
    ...layers({ 8: { "demo/A": { release: 11 } } }),
    "module-info.class": moduleInfo("demo"),
  });
  expect(subjects(raised, { minJava: 11 })).toEqual([]);
});
