import { library, running } from "../support/apps.js";
import { layers, plainJar, zipFile } from "../support/index.js";
import { errorsOf, MINT, NEW_COIN, OLD_COIN, reportOf, warFiles } from "./support.js";

const u2 = (value) => [value >> 8, value & 255];
/** The attribute for annotations without elements, after one that has an array of enum constants. */
const annotated = (type) => (pool) => {
  const first = [
    ...pool.text("Lother/Mark;"),
    ...u2(1),
    ...pool.text("value"),
    91,
    ...u2(1),
    101,
    ...pool.text("Lother/E;"),
    ...pool.text("A"),
  ];
  const content = [...u2(2), ...first, ...pool.text(`L${type};`), ...u2(0)];
  return [[...pool.text("RuntimeVisibleAnnotations"), 0, 0, ...u2(content.length), ...content]];
};

const webXml = (content, attributes = 'version="6.0"') =>
  `<web-app xmlns="urn:x" ${attributes}>${content}</web-app>`;
const LISTENER = "<listener><listener-class>\n till.Start </listener-class></listener>";
const start = (options = {}) => ({
  "till/Start": {
    interfaces: ["jakarta/servlet/ServletContextListener"],
    members: ["public <init>()V", { is: "public contextInitialized()V", code: [MINT] }],
    ...options,
  },
});
const check = (...given) => reportOf(zipFile(warFiles(...given)), "app.war");
const errorsWith = async (till, descriptor) =>
  errorsOf(await check({ "shop/A": {} }, { "till.jar": till, "coin.jar": OLD_COIN }, descriptor));
const BROKEN = ["broken-link WEB-INF/lib/till.jar!/till/Start.class"];

describe("the container starts the class of a library", () => {
  const fragment = library(start(), {
    "META-INF/web-fragment.xml": `<web-fragment><name>till</name>${LISTENER}</web-fragment>`,
  });
  const initializer = library(start({ interfaces: ["jakarta/servlet/ServletContainerInitializer"] }), {
    "META-INF/services/jakarta.servlet.ServletContainerInitializer": "till.Start\n",
  });
  const marked = library(start({ attributes: annotated("jakarta/servlet/annotation/WebListener") }));
  const complete = webXml("", 'version="6.0" metadata-complete="true"');

  test("that web.xml names, and no other", async () => {
    expect(await errorsWith(library(start()), webXml(LISTENER))).toEqual(BROKEN);
    expect(await errorsWith(library(start()), webXml(""))).toEqual([]);
  });

  test.each([
    ["a fragment", fragment, []],
    ["an annotation", marked, []],
    ["an initializer", initializer, BROKEN],
  ])("through %s, as far as web.xml lets it", async (_, till, whenComplete) => {
    expect(await errorsWith(till, undefined)).toEqual(BROKEN);
    expect(await errorsWith(till, complete)).toEqual(whenComplete);
    expect(await errorsWith(till, webXml("<absolute-ordering/>"))).toEqual([]);
    expect(await errorsWith(till, webXml("<absolute-ordering><others/></absolute-ordering>"))).toEqual(
      BROKEN,
    );
  });

  test("whose fragment an absolute ordering names", async () =>
    expect(
      await errorsWith(fragment, webXml("<absolute-ordering><name>till</name></absolute-ordering>")),
    ).toEqual(BROKEN));

  test("only with an annotation of its own namespace", async () =>
    expect(
      await errorsWith(
        library(start({ attributes: annotated("javax/servlet/annotation/WebListener") })),
        webXml(""),
      ),
    ).toEqual([]));
});

test("a web.xml that does not parse gets a note", async () =>
  expect((await check({ "shop/A": {} }, {}, "<web-app>")).notes).toEqual([
    "WEB-INF/web.xml was not read, since it is not well-formed XML",
  ]));

test("a library that is no zip is an error that says why", async () => {
  const [finding] = (await check({}, { "coin.jar": "<html>Not found</html>" })).findings;
  expect(finding).toMatchObject({
    severity: "error",
    message: expect.stringContaining("it is an HTML page"),
  });
});

test("compressed libraries that do not fit into memory go to a file", async () => {
  const war = zipFile(warFiles({ "shop/A": running(MINT) }, { "a.jar": library({}), "coin.jar": OLD_COIN }));
  expect(errorsOf(await reportOf(war, "app.war", { limits: { maxBuffered: 100 } }))).toEqual([
    "broken-link WEB-INF/classes/shop/A.class",
  ]);
});

describe("in an ear", () => {
  const war = (libraries, ...headers) =>
    plainJar(warFiles({ "shop/A": running(MINT) }, libraries), ...headers);
  const checkEar = (files) => reportOf(zipFile(files), "app.ear");
  const MISSING = ["broken-link shop.war!/WEB-INF/classes/shop/A.class"];

  test("each war sees the ear's libraries, after its own", async () => {
    const files = { "lib/coin.jar": OLD_COIN, "new.war": war({ "coin.jar": NEW_COIN }), "shop.war": war({}) };
    expect(errorsOf(await checkEar(files))).toEqual(MISSING);
  });

  test("the jars of a resource adapter are visible", async () =>
    expect(
      errorsOf(await checkEar({ "a.rar": zipFile({ "x/coin.jar": NEW_COIN }), "shop.war": war({}) })),
    ).toEqual([]));

  test("a jar at the root is visible only through a Class-Path", async () => {
    const report = await checkEar({ "coin.jar": NEW_COIN, "shop.war": war({}) });
    expect(errorsOf(report)).toEqual(MISSING);
    expect(report.notes).toContain("1 jar was not checked (neither a module nor on a Class-Path): coin.jar");
    expect(
      await checkEar({ "coin.jar": NEW_COIN, "shop.war": war({}, "Class-Path: coin.jar") }),
    ).toMatchObject({ status: "valid" });
  });

  test("a jar with a bean is a module without being listed", async () => {
    const beans = zipFile(
      layers({ 8: { "shop/Bean": running(MINT, { attributes: annotated("jakarta/ejb/Stateless") }) } }),
    );
    expect(errorsOf(await checkEar({ "beans.jar": beans, "lib/coin.jar": OLD_COIN }))).toEqual([
      "broken-link beans.jar!/shop/Bean.class",
    ]);
  });

  test("the descriptor may name another folder of libraries", async () => {
    const descriptor =
      "<application><module><web><web-uri>shop.war</web-uri></web></module><library-directory>x</library-directory></application>";
    const files = {
      "META-INF/application.xml": descriptor,
      "shop.war": war({}),
      "x/coin.jar": OLD_COIN,
      "lib/coin.jar": NEW_COIN,
    };
    expect(errorsOf(await checkEar(files))).toEqual(MISSING);
  });
});

describe.each(["Servlet", "Filter"])("a class that is annotated as a %s", (face) => {
  const findingsWith = async (options) => {
    const attributes = annotated(`jakarta/servlet/annotation/Web${face}`);
    return (
      await check({ "shop/Page": { members: ["public <init>()V"], attributes, ...options } }, {}, webXml(""))
    ).findings;
  };

  test("must be one", async () => {
    expect(await findingsWith({})).toMatchObject([
      { message: `the @Web${face} shop.Page is no ${face}`, throws: "ClassCastException" },
    ]);
    expect(await findingsWith({ superName: `jakarta/servlet/http/Http${face}` })).toEqual([]);
  });

  test("must be concrete", async () => {
    expect(await findingsWith({ flags: "public abstract" })).toMatchObject([
      { fix: "move the annotation to a concrete class" },
    ]);
  });
});
