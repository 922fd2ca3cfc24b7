import { openJar } from "../../../src/index.js";
import { originOf } from "../../../validators/model/origin.js";
import { classFile, MANIFEST, plainJar } from "../../support/index.js";

const pom = (coordinates, text) => {
  const [group, name, version] = coordinates.split(":");
  return [`META-INF/maven/${group}/${name}/pom.properties`, text ?? `version=${version}\n`];
};
function jarOf(fileName, poms, classes = []) {
  const files = [...poms, ...classes.map((name) => [`${name}.class`, classFile(name)])];
  return Object.assign(openJar(plainJar(Object.fromEntries(files))), { fileName });
}
const originIn = (jar, name) => originOf(jar, jar.classAt(name, 8));

const SHOP = "com.shop:till:1.0";
const CORE = "com.fasterxml.jackson.core:jackson-core:2.18.2";
const DATABIND = "com.fasterxml.jackson.core:jackson-databind:2.18.2";
const ANNOTATIONS = "com.fasterxml.jackson.core:jackson-annotations:2.18.2";
const LOG_API = "org.apache.logging.log4j:log4j-api:2.24.3";
const LOG_CORE = "org.apache.logging.log4j:log4j-core:2.24.3";
const GUAVA = "com.google.guava:guava:33.4.0-jre";
const IO = "commons-io:commons-io:2.18.0";
const JSON_ORG = "org.json:json:20250107";
const ALL = [SHOP, CORE, DATABIND, ANNOTATIONS, LOG_API, LOG_CORE, GUAVA, IO, JSON_ORG];

test.each([
  ["com/shop/Main", SHOP],
  ["com/fasterxml/jackson/core/json/Reader", CORE],
  ["com/fasterxml/jackson/annotation/Name", ANNOTATIONS],
  ["com/shop/shaded/com/fasterxml/jackson/databind/Mapper", DATABIND],
  ["com/shop/shaded/jackson/databind/Mapper", DATABIND],
  ["com/shop/shaded/com/fasterxml/jackson/core/internal/shaded/fdp/Parser", CORE],
  ["org/apache/logging/log4j/util/Locator", LOG_API],
  ["org/apache/logging/log4j/core/util/Clock", LOG_CORE],
  ["com/google/common/base/Strings", GUAVA],
  ["org/apache/commons/io/Files", IO],
  ["com/shop/shaded/org/bouncycastle/Cipher", undefined],
  ["org/h2/util/json/Value", undefined],
  ["com/fasterxml/jackson/dataformat/Yaml", undefined],
  ["com/shop/json/Writer", SHOP],
])("in a shaded jar, %s is from %s", (name, origin) => {
  const jar = jarOf(
    "till.jar",
    ALL.map((coordinates) => pom(coordinates)),
    [name],
  );
  expect(originIn(jar, name)).toBe(origin);
  expect([originOf(jar), originOf(jar, jar.copies(MANIFEST)[0])]).toEqual([SHOP, SHOP]);
});

test("a single artifact owns what it has not bundled", () => {
  const names = ["com/shop/Main", "com/shop/shaded/org/h2/Driver", "org/h2/Driver"];
  const jar = jarOf("till-1.0.jar", [pom(SHOP)], names);
  expect(names.map((name) => originIn(jar, name))).toEqual([SHOP, undefined, undefined]);
  expect(originIn(jarOf("renamed.jar", [pom(SHOP)], ["other/Main"]), "other/Main")).toBe(SHOP);
});

test("a single artifact that was itself bundled does not own the jar", () => {
  const names = ["com/shop/Main", "org/json/Value"];
  const jar = jarOf("app.jar", [pom(JSON_ORG)], names);
  expect([originOf(jar), ...names.map((name) => originIn(jar, name))]).toEqual([
    "app.jar",
    undefined,
    JSON_ORG,
  ]);
});

test.each([
  ["#version=9\r\nversion = 1.0 \r\n", "g:a:1.0"],
  ["\ufeffversion:1.0", "g:a:1.0"],
  ["! comment \\\n  version 1.\\\n   0\\u002d2\rgroupId=org.real\rartifactId=b", "org.real:b:1.0-2"],
  ["version=0.9\nversion=1.0", "g:a:1.0"],
  ["version=${revision}", "a.jar"],
  ["", "a.jar"],
])("pom.properties of %j gives %s", (text, origin) => {
  expect(originOf(jarOf("a.jar", [pom("g:a", text)]))).toBe(origin);
});

test.each([
  ["com.ibm.icu:core:75.1", "org/python/core/Py"],
  ["org.antlr:antlr-runtime:3.5.3", "org/python/antlr/Visitor"],
  ["org.jetbrains:annotations:13.0", "org/jetbrains/kotlin/annotations/Use"],
  ["org.apache.tika:tika-xmp:3.0.0", "org/apache/tika/parser/xmp/Reader"],
])("%s is not blamed for %s", (coordinates, name) => {
  const jar = jarOf(
    "till.jar",
    [pom(SHOP), pom(coordinates)],
    [name, "org/jetbrains/annotations/Nls", "org/apache/tika/xmp/Xmp"],
  );
  expect(originIn(jar, name)).toBeUndefined();
});

test("a release of one library is not named for the pom of another that it bundles", () => {
  const jar = jarOf("guice-4.1.0.jar", [pom("cglib:cglib:3.2.0")], ["com/google/inject/internal/cglib/Key"]);
  expect(originOf(jar)).toBe("guice-4.1.0.jar");
});

test("of two artifacts whose words a package has, that with more of them owns it", () => {
  const [handler, http] = ["io.netty:netty-handler:4.1.0", "io.netty:netty-codec-http:4.1.0"];
  const names = ["io/netty/handler/ssl/Engine", "io/netty/handler/codec/http/Request"];
  const jar = jarOf("till.jar", [pom(SHOP), pom(handler), pom(http)], names);
  expect(names.map((name) => originIn(jar, name))).toEqual([handler, http]);
});

test("a misnamed class does not speak for its folder", () => {
  const files = [
    pom(SHOP),
    ["com/shop/A.class", classFile("org/other/A")],
    ["com/shop/B.class", classFile("com/shop/B")],
  ];
  const jar = Object.assign(openJar(plainJar(Object.fromEntries(files))), { fileName: "app-2.0.jar" });
  expect(originIn(jar, "com/shop/B")).toBe(SHOP);
});
