import { memberOfKey } from "../../../validators/classfile/class-model.js";
import { loadJdkApi } from "../../../src/platform/jdk-api.js";
import { LATER_RELEASES } from "../../../validators/jdk/later-releases.js";
import { application, checkApp, library, MAIN, running } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { plainJar, validate } from "../../support/index.js";

const api = loadJdkApi();
const verdict = ({ findings }) => findings.map(({ severity, rule }) => `${severity} ${rule}`);

test.each(LATER_RELEASES)("each entry for Java $release changes what the Java before it has", (later) => {
  const { release } = later;
  const change = (has) => [release - 1, release].map((java) => Boolean(has(java)));
  const ofMembers = (members) =>
    members.flatMap(([owner, keys]) =>
      keys.map((key) => [key, change((java) => api.classAt(owner, java).member(memberOfKey(key)))]),
    );
  const lost = [
    ...later.lostPackages.map((name) => [name, change((java) => api.hasPackage(name, java))]),
    ...later.lostClasses.map((name) => [name, change((java) => api.classAt(name, java))]),
    ...ofMembers(later.lostMembers),
  ];
  const gained = ofMembers(later.gainedMembers);
  expect(lost).toEqual(lost.map(([name]) => [name, [true, false]]));
  expect(gained).toEqual(gained.map(([name]) => [name, [false, true]]));
});

test.each([
  [25, []],
  [26, ["error jdk-api-removed"]],
  [30, ["error jdk-api-removed"]],
])("an applet on Java %i", async (java, expected) => {
  const applet = library({ "demo/Clock": { superName: "java/applet/Applet" } });
  expect(verdict(validate(applet, { java }))).toEqual(expected);
  expect(verdict(await checkApp(application("new java/applet/Applet"), {}, { java }))).toEqual(expected);
});

test("code that asks for the applets first is sound", async () => {
  const code =
    "a:, string java.applet.Applet, invokestatic java/lang/Class.forName(Ljava/lang/String;)Ljava/lang/Class;, b:, new java/applet/Applet, c:, return, catch a b c java/lang/ClassNotFoundException";
  const jar = plainJar(
    { "shop/Main.class": assemble("shop/Main", { [MAIN]: code }) },
    "Main-Class: shop.Main",
  );
  expect(verdict(await checkApp(jar, {}, { java: 26 }))).toEqual([]);
});

describe("a member that a class may inherit from the JDK", () => {
  const check = (method, java, interfaces = ["java/util/Comparator"]) =>
    checkApp(
      application(`invokevirtual lib/Order.${method}`),
      { "lib.jar": library({ "lib/Order": { flags: "public abstract", interfaces } }) },
      { java },
    );
  const MAX = "max(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;";

  test.each([
    [MAX, 25, ["error jdk-api-unavailable"]],
    [MAX, 26, []],
    ["future()V", 27, ["error broken-link"]],
    ["future(Llib/Order;)V", 28, ["error broken-link"]],
  ])("%s on Java %i", async (method, java, expected) => {
    expect(verdict(await check(method, java))).toEqual(expected);
  });

  test("is named in a note on a Java that is not known", async () => {
    const report = await check("future()V", 28);
    expect(report.findings).toEqual([]);
    expect(report.notes).toContain("no jar has void lib.Order.future(), which only a newer JDK could supply");
  });

  test("does not come from a marker interface", async () => {
    expect(verdict(await check("future()V", 28, ["java/io/Serializable"]))).toEqual(["error broken-link"]);
  });
});

test.each([
  [{ maxJava: 25 }, []],
  [{ maxJava: 26 }, [expect.stringMatching(/^Java 26 was judged only by a list of the API that it removes/)]],
  [{ java: 28 }, [expect.stringMatching(/^Java 28 is not known, and was taken to be like Java 27/)]],
])("a pass for %j says what it could not judge", async (options, notes) => {
  expect(validate(library({ "demo/A": running([]) }), options).notes).toEqual(notes);
  expect((await checkApp(application([]), {}, options)).notes ?? []).toEqual(notes);
});
