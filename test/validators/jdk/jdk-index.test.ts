import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { JDK_INDEX_FILE, loadJdkApi } from "../../../src/platform/jdk-api.js";
import { packageFile } from "../../../src/platform/package.js";
import { JdkIndex } from "../../../validators/jdk/jdk-index.js";
import { hashesOf } from "../../../validators/classfile/name-filter.js";
import { Access, memberOfKey } from "../../../validators/classfile/class-model.js";

const api = loadJdkApi();
const bytes = readFileSync(packageFile(JDK_INDEX_FILE));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, offset) => from + offset);
const RELEASES = range(8, 25);

test("covers Java 8 to 25 in less than 1 MB, and is loaded once", () => {
  expect([api.oldest, api.newestComplete, api.newest]).toEqual([8, 25, 27]);
  expect(bytes.length).toBeLessThan(1_000_000);
  expect(loadJdkApi()).toBe(api);
});

test.each([
  ["java/lang/Object", RELEASES],
  ["java/lang/invoke/VarHandle", range(9, 25)],
  ["java/net/http/HttpClient", range(11, 25)],
  ["java/lang/Record", range(14, 25)],
  ["java/util/SequencedCollection", range(21, 25)],
  ["java/lang/StringTemplate", [21, 22]],
  ["javax/xml/bind/JAXB", [8, 9, 10]],
  ["jdk/incubator/vector/Vector", range(16, 25)],
  ["javax/crypto/KEM", [17, ...range(21, 25)]],
  // ct.sym lists these only from a later release on.
  ["sun/misc/Unsafe", RELEASES],
  ["jdk/jfr/Event", RELEASES],
  ["com/sun/source/tree/Tree", RELEASES],
  ["javax/smartcardio/Card", RELEASES],
  // ct.sym lists these in some releases, although they are no API.
  ["java/nio/HeapByteBuffer", []],
  ["sun/nio/ch/DirectBuffer", []],
  ["java/lang/Absent", []],
  ["java/lang/Objec", []],
  ["com/sun/jarsigner/A", []],
  ["java/lang/Object\t5m9r 1", []],
])("the releases that have %s", (name, releases) => {
  expect(range(7, 25).filter((release) => api.classAt(name, release))).toEqual(releases);
});

test.each([
  ["java/nio/ByteBuffer", "flip:()Ljava/nio/ByteBuffer;", range(9, 25)],
  ["java/lang/String", "isBlank:()Z", range(11, 25)],
  ["java/lang/String", "compareTo:(Ljava/lang/Object;)I", RELEASES],
  ["java/lang/Object", "clone:()Ljava/lang/Object;", RELEASES],
  ["java/lang/Thread", "destroy:()V", [8, 9, 10]],
  ["java/lang/Math", "TAU:D", range(19, 25)],
  ["java/lang/String", "hash:I", []],
  ["jdk/net/ExtendedSocketOptions", "TCP_KEEPIDLE:Ljava/net/SocketOption;", [8, ...range(11, 25)]],
])("the releases in which %s declares %s", (name, key, releases) => {
  expect(RELEASES.filter((release) => api.classAt(name, release).member(memberOfKey(key)))).toEqual(releases);
});

test("supertypes follow the release, and include those that are not public", () => {
  expect(api.classAt("java/lang/Object", 8)).toMatchObject({ supertypes: [] });
  expect(api.classAt("java/util/List", 20).supertypes.slice(1)).toEqual(["java/util/Collection"]);
  expect(api.classAt("java/util/List", 21).supertypes.slice(1)).toEqual(["java/util/SequencedCollection"]);
  expect(api.classAt(api.classAt("java/lang/StringBuilder", 8).supertypes[0], 8)).toMatchObject({
    name: "java/lang/AbstractStringBuilder",
    flags: Access.ABSTRACT,
  });
});

test.each([
  ["java/lang/invoke/MethodHandle", "invokeExact", range(8, 25)],
  ["java/lang/invoke/VarHandle", "get", range(9, 25)],
])("%s.%s has the flags of a signature-polymorphic method", (name, method, releases) => {
  for (const release of releases) {
    const { flags } = api
      .classAt(name, release)
      .members.find(({ key }) => key === `${method}:([Ljava/lang/Object;)Ljava/lang/Object;`);
    expect(flags).toBe(Access.PUBLIC | Access.FINAL | Access.VARARGS | Access.NATIVE);
  }
});

test("inflates a block once, and none for a class outside the JDK's packages", () => {
  const inflate = jest.fn(inflateRawSync);
  const index = new JdkIndex(bytes, inflate);
  expect(index.classAt("org/example/Clock", 11)).toBeUndefined();
  expect(inflate).not.toHaveBeenCalled();
  expect(index.classAt("java/util/Map", 11)).toBe(index.classAt("java/util/Map", 11));
  index.classAt("java/util/Map", 17);
  expect(inflate).toHaveBeenCalledTimes(1);
});

test.each([
  ["java.base", range(9, 25), range(9, 25)],
  ["java.net.http", range(11, 25), range(11, 25)],
  ["java.xml.bind", [9, 10], []],
  ["jdk.jpackage", range(16, 25), range(16, 25)],
  ["jdk.incubator.vector", range(16, 25), []],
  ["jdk.scripting.nashorn", range(9, 14), range(9, 14)],
  ["java.se", range(9, 25), []],
  ["jdk.zipfs", range(9, 25), range(9, 25)],
  ["com.acme", [], []],
])("the releases that have the module %s, and those that resolve it by default", (name, has, resolves) => {
  expect(range(7, 25).filter((release) => api.moduleAt(name, release))).toEqual(has);
  expect(RELEASES.filter((release) => api.moduleAt(name, release)?.resolvedByDefault)).toEqual(resolves);
});

test("a module has its exports, qualified ones too, and what it requires transitively", () => {
  const { exports } = api.moduleAt("java.base", 17);
  expect(exports.get("java/util")).toEqual([]);
  expect(exports.get("sun/nio/ch")).toContain("jdk.net");
  expect(exports.has("sun/launcher")).toBe(false);
  expect(api.moduleAt("java.sql", 10).requiresTransitive.toSorted()).toEqual(["java.logging", "java.xml"]);
  expect(api.moduleAt("java.sql", 11).requiresTransitive).toContain("java.transaction.xa");
});

test.each([
  ["java/sql", 8, undefined],
  ["java/sql", 13, "java.sql"],
  ["javax/transaction/xa", 10, "java.sql"],
  ["javax/transaction/xa", 11, "java.transaction.xa"],
  ["sun/launcher", 19, "java.base"],
  ["javax/xml/bind", 11, undefined],
  ["jdk/nashorn/internal/runtime", 14, "jdk.scripting.nashorn"],
  ["jdk/nashorn/internal/runtime", 15, undefined],
  ["org/example", 17, undefined],
])("the module that holds %s on Java %i", (name, release, module) => {
  expect(api.moduleOfPackage(name, release)?.name).toBe(module);
});

test.each([
  ["sun/misc/BASE64Encoder", [8]],
  ["sun/nio/ch/DirectBuffer", RELEASES],
  ["sun/security/x509/X500Name", RELEASES],
  ["jdk/internal/misc/Unsafe", range(9, 25)],
  // No runtime tells which of Java 9, 10 and 11 dropped it.
  ["sun/net/spi/nameservice/NameService", [8, 9, 10]],
  ["sun/misc/Absent", []],
])("the releases that have the internal class %s", (name, releases) => {
  expect(RELEASES.filter((release) => api.hasInternalClass(name, release))).toEqual(releases);
});

test("sums up what the JDK has lost", () => {
  const { mayLoseClass, members } = api.losses();
  const lost = [
    "sun/nio/ch/DirectBuffer",
    "javax/xml/bind/JAXB",
    "sun/misc/BASE64Encoder",
    "java/lang/Compiler",
  ];
  expect([...lost, "sun/misc/Unsafe", "java/util/List"].filter(mayLoseClass)).toEqual(lost);
  expect(members.get("sun/misc/Unsafe")).toContain("monitorEnter:(Ljava/lang/Object;)V");
  expect(members.get("java/util/concurrent/ForkJoinWorkerThread")).toContain("destroy:()V");
  expect(members.has("java/util/List")).toBe(false);
});

test("its hashes are those of today's scanner; if not, rebuild the index", () => {
  const names = {
    packages: ["sun/nio/ch"],
    classes: ["java/lang/Compiler"],
    members: [["java/lang/Thread", "destroy"]],
  };
  expect(api.losses().hashes).toEqual(expect.arrayContaining(hashesOf(names)));
});

test.each([
  [{ classes: ["java/lang/Module"] }, 9],
  [{ members: [["java/nio/ByteBuffer", "flip"]] }, 9],
  [{ members: [["java/util/Stack", "getFirst"]] }, 21],
])("%j is among the gains of the releases before %i", (names, release) => {
  const isGained = (after) => api.gainsAfter(after).hashes.includes(hashesOf(names)[0]);
  expect([8, release - 1, 24].map(isGained)).toEqual([true, true, false]);
});

test("lists the modules of a release", () => {
  expect(api.modulesAt(8)).toEqual([]);
  expect(api.modulesAt(11)).toContain(api.moduleAt("java.net.http", 11));
  expect(api.modulesAt(11).map(({ name }) => name)).not.toContain("java.xml.bind");
});

test.each([
  ["java/util/List", [11, 21]],
  ["java/lang/CharSequence", [15, 25]],
  ["java/lang/constant/ConstantDesc", [17]],
  ["java/lang/Runnable", []],
  ["java/lang/String", []],
])("the releases that can break a subtype of %s", (name, releases) => {
  expect(api.hierarchyChanges(name)).toEqual(releases);
});

test("tells from which release on a class is sealed", () => {
  const sealed = RELEASES.filter((release) => api.classAt("java/lang/ref/Reference", release).permitted);
  expect(sealed).toEqual(range(19, 25));
  expect(api.hasPackage("java/util/random", 16)).toBe(false);
});
