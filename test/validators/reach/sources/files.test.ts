import { application, checkApp, library } from "../../../support/apps.js";
import { table, u4 } from "../../../support/pool-builder.js";
import { running } from "../../../support/apps.js";
import { annotated, failing, MINT, NULL, reached } from "./support.js";

const ERROR = ["error till/Till"];
const handing = (service) => [`ldc ${service}`, "invokestatic till/Loader.load(Ljava/lang/Class;)V"];
const withLoader = (service, classes) => ({
  [service]: {},
  "till/Loader": { members: ["public static load(Ljava/lang/Class;)V"] },
  ...classes,
});

describe("spring.factories", () => {
  const loading = (service, code, provider = "till/Till") =>
    reached(code, withLoader(service, { [provider]: failing() }), {
      "META-INF/spring.factories": `${service.replaceAll("/", ".")}=\\\n  ${provider.replace(/[/$]/g, ".")}\n`,
    });

  test("has providers made once their service is handed on", async () => {
    expect(await loading("till/Face", handing("till/Face"))).toEqual(ERROR);
    expect(await loading("till/Face", "checkcast till/Face")).toEqual([]);
  });

  test("may name a nested class with a dot", async () => {
    expect(await loading("till/Face", handing("till/Face"), "till/Till$In")).toEqual(["error till/Till$In"]);
  });

  test("does without a failure analyzer that fails", async () => {
    const service = "org/springframework/boot/diagnostics/FailureAnalyzer";
    expect(await loading(service, handing(service))).toEqual([]);
  });
});

test("a library's own file of services counts where it gives a subtype for a type", async () => {
  const loading = (path, provider) =>
    reached(handing("till/Face"), withLoader("till/Face", { "till/Till": failing(provider) }), {
      [path]: "# The services\r\ntill.Face = till.Till\r\n",
    });
  expect(await loading("META-INF/till/core/till.conf", { superName: "till/Face" })).toEqual(ERROR);
  expect(await loading("META-INF/till/core/till.conf", {})).toEqual([]);
  expect(await loading("examples/till.conf", { superName: "till/Face" })).toEqual([]);
});

describe("a generated definition", () => {
  const requires = (values) => ["io/micronaut/context/annotation/Requires", values];
  const defined = (name, classes) =>
    reached(handing("till/Face"), withLoader("till/Face", { [`till/${name}`]: failing(), ...classes }), {
      [`META-INF/micronaut/till.Face/till.${name}`]: "",
    }).then((found) => found.map((one) => one.split(" ")[0]));

  test.each([
    [{ classes: [{ class: "coin/Coin" }], notEnv: ["test"] }, ["error"]],
    [{ classes: [{ class: "gone/Gone" }] }, []],
    [{ missing: [{ class: "coin/Coin" }] }, []],
    [{ beans: [{ class: "coin/Coin" }] }, []],
    [{ missingBeans: [{ class: "coin/Coin" }], missingProperty: "a" }, ["error"]],
    [{ property: "a", value: "b", defaultValue: "b" }, ["error"]],
    [{ property: "a", notEquals: "false" }, ["error"]],
    [{ property: "a" }, ["warning"]],
    [{ condition: { class: "till/Some" } }, ["warning"]],
  ])("whose class requires %j gives %j", async (values, expected) => {
    const repeated = ["some/Requirements", { value: [{ annotation: requires(values) }] }];
    expect(await defined("$Till$Definition", { "till/Till": annotated(repeated) })).toEqual(expected);
  });

  test("heeds the conditions of its package and of its factory method", async () => {
    const never = annotated(requires({ classes: [{ class: "gone/Gone" }] }));
    const factory = (more) => ({ "till/Till": { members: [{ is: "make()Lcoin/Coin;", ...more }] } });
    const name = "$Till$Make0$Definition$Reference";
    expect(await defined(name, factory())).toEqual(["error"]);
    expect(await defined(name, factory(never))).toEqual([]);
    expect(await defined(name, { ...factory(), "till/package-info": never })).toEqual([]);
  });
});

describe("a configuration", () => {
  const LOG4J = "org/apache/logging/log4j/core/config/";
  const utf = (text) => table([...Buffer.from(text)]);
  const index = Buffer.from([
    ...u4(1),
    ...utf("core"),
    ...u4(1),
    ...["till", "till.Till", "Till"].flatMap(utf),
    0,
    0,
  ]);

  test.each([
    ["log4j2.xml", "<Appenders><Till/></Appenders>", "PluginFactory", ERROR],
    ["log4j2.xml", '<!--\n<Till/>\n--><Logger name="till"/>', "PluginFactory", []],
    ["log4j2.properties", "appender.a.type = Till\r\n", "PluginBuilderFactory", ERROR],
    ["log4j2.json", '{ "Till": {} }', "PluginFactory", ERROR],
    ["log4j2.yaml", "Appenders:\r\n  Till:\r\n    name: a\r\n", "PluginFactory", ERROR],
    ["log4j2-spring.xml", "<SpringProfile><Till/></SpringProfile>", "PluginFactory", ["warning till/Till"]],
  ])("%s with %j", async (path, text, annotation, expected) => {
    const classes = {
      [`${LOG4J}AbstractConfiguration`]: running([]),
      "till/Till": {
        members: [{ is: "static make()V", code: [MINT], ...annotated(`${LOG4J}plugins/${annotation}`) }],
      },
    };
    const files = { [`META-INF/${LOG4J}plugins/Log4j2Plugins.dat`]: index };
    const start = `invokestatic ${LOG4J}AbstractConfiguration.run()V`;
    expect(await reached(start, classes, files, { own: { [path]: text } })).toEqual(expected);
  });

  test("of Logback counts once Logback starts", async () => {
    const context = "ch/qos/logback/classic/LoggerContext";
    const classes = { [context]: {}, "till/Till": failing() };
    const own = { "logback.xml": '<configuration><appender class="till.Till"/></configuration>' };
    expect(await reached(`new ${context}`, classes, {}, { own })).toEqual(ERROR);
    expect(await reached([], classes, {}, { own })).toEqual([]);
  });
});

describe("a provider of a service of the JDK", () => {
  const provided = async (service, call) => {
    const classes = { "till/Till": failing() };
    const files = { [`META-INF/services/${service}`]: "till.Till" };
    const code = [NULL, NULL, `invokestatic ${call.replace(/\.(?=.*\.)/g, "/")}()V`];
    return reached(code, classes, files, { javas: { minJava: 21 } });
  };

  test.each([
    ...[
      "datatype.Datatype",
      "parsers.DocumentBuilder",
      "parsers.SAXParser",
      "stream.XMLEvent",
      "stream.XMLInput",
    ]
      .concat("stream.XMLOutput", "transform.Transformer", "validation.Schema", "xpath.XPath")
      .map((name) => [`javax.xml.${name}Factory`, `javax.xml.${name}Factory.newInstance`]),
    ["org.xml.sax.XMLReader", "org.xml.sax.helpers.XMLReaderFactory.createXMLReader"],
    ["java.sql.Driver", "java.sql.DriverManager.getConnection"],
    ["java.nio.file.spi.FileSystemProvider", "java.nio.file.FileSystems.newFileSystem"],
    ["java.nio.file.spi.FileSystemProvider", "java.nio.file.spi.FileSystemProvider.installedProviders"],
    ["java.nio.file.spi.FileTypeDetector", "java.nio.file.Files.probeContentType"],
    ["java.nio.charset.spi.CharsetProvider", "java.nio.charset.Charset.availableCharsets"],
    ["java.lang.System$LoggerFinder", "java.lang.System.getLogger"],
    ["java.net.spi.InetAddressResolverProvider", "java.net.InetAddress.getByName"],
    ["java.net.spi.URLStreamHandlerProvider", "java.net.URL.openStream"],
    ["java.time.zone.ZoneRulesProvider", "java.time.ZoneId.of"],
    ["java.util.prefs.PreferencesFactory", "java.util.prefs.Preferences.userRoot"],
    ["java.util.spi.ToolProvider", "java.util.spi.ToolProvider.findFirst"],
    ["com.sun.net.httpserver.spi.HttpServerProvider", "com.sun.net.httpserver.HttpServer.create"],
    ["javax.imageio.spi.ImageReaderSpi", "javax.imageio.ImageIO.read"],
  ])("%s is made by %s", async (service, call) => {
    expect(await provided(service, call)).toEqual(ERROR);
  });

  test.each([
    ["javax.script.ScriptEngineFactory", "javax.script.ScriptEngineManager.getEngineByName"],
    ["javax.sound.sampled.spi.MixerProvider", "javax.sound.sampled.AudioSystem.getMixerInfo"],
  ])("%s may fail without harm in %s", async (service, call) => {
    expect(await provided(service, call)).toEqual(["warning till/Till"]);
  });

  test("is not made by another use of its package", async () => {
    expect(await provided("java.sql.Driver", "java.sql.DriverManager.getLoginTimeout")).toEqual([]);
  });
});

test.each([
  [["read/Reader.load(Ljava/lang/Class;)V"], []],
  [["read/Other.load(Ljava/lang/Class;)V"], ["provider-unusable"]],
  [
    ["read/Reader.load(Ljava/lang/Class;)V", "java/util/ServiceLoader.load(Ljava/lang/Class;)V"],
    ["provider-unusable"],
  ],
])(
  "a provider that is no subtype, of a service that is handed to %j, gives %j",
  async (methods, expected) => {
    const loading = (code) => ({ members: [{ is: "public static load(Ljava/lang/Class;)V", code }] });
    const opening =
      "invokestatic java/lang/ClassLoader.getSystemResources(Ljava/lang/String;)Ljava/util/Enumeration;";
    const jars = {
      "read.jar": library({
        "read/Reader": loading(["string META-INF/services/", opening]),
        "read/Other": loading([]),
      }),
      "till.jar": library(
        { "till/Face": { flags: "interface" }, "till/Maker": { members: ["public <init>()V"] } },
        { "META-INF/services/till.Face": "till.Maker\n" },
      ),
    };
    const code = methods.flatMap((method) => ["ldc till/Face", `invokestatic ${method}`]);
    const { findings } = await checkApp(application(code), jars);
    expect(findings.map(({ rule }) => rule).filter((rule) => rule.startsWith("provider"))).toEqual(expected);
  },
);
