import { layers, moduleInfo, multiReleaseJar, validate, versioned } from "../../support/index.js";

const check = (options, promised) =>
  validate(
    multiReleaseJar({
      ...layers({ 8: { "demo/A": {} } }),
      [versioned(11, "module-info.class")]: moduleInfo("demo", options),
    }),
    promised,
  ).findings;

test("a module of a later Java warns, and is an error under a promise", () => {
  const requires = ["jdk.jpackage"];
  const finding = { rule: "jdk-api-unavailable", javas: [{ from: 11, to: 15 }], throws: "FindException" };
  expect(check({ requires })).toMatchObject([{ ...finding, severity: "warning" }]);
  expect(check({ requires }, { minJava: 8 })).toMatchObject([{ ...finding, severity: "error" }]);
  expect(check({ requires: ["static jdk.jpackage", "java.net.http"] })).toEqual([]);
});

test("a service needs only its package", () => {
  expect(check({ uses: ["java/net/spi/InetAddressResolverProvider"] })).toEqual([]);
  expect(check({ uses: ["java/util/random/RandomGenerator"] })).toMatchObject([
    { rule: "jdk-api-unavailable", javas: [{ from: 11, to: 16 }], throws: "ResolutionException" },
  ]);
});

test("a module that was removed is an error once a Java without it is named", () => {
  const requires = ["jdk.scripting.nashorn"];
  const finding = { rule: "jdk-api-removed", javas: [{ from: 15 }] };
  expect(check({ requires })).toMatchObject([{ ...finding, severity: "warning" }]);
  expect(check({ requires }, { maxJava: 17 })).toMatchObject([{ ...finding, severity: "error" }]);
  expect(check({ requires: ["java.xml.bind"] }, { maxJava: 17 })).toEqual([]);
});
