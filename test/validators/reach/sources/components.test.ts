import { annotated, failing, MINT, reached } from "./support.js";

const SPRING = "org/springframework/";
const CONTEXT = `${SPRING}context/annotation/`;
const AUTO = `${SPRING}boot/autoconfigure/`;
const ON = `${AUTO}condition/ConditionalOn`;
const ACTUATOR = `${SPRING}boot/actuate/autoconfigure/`;
const AVAILABLE = `${ACTUATOR}endpoint/condition/ConditionalOnAvailableEndpoint`;
const COMPONENT = `${SPRING}stereotype/Component`;
const BEAN = `${CONTEXT}Bean`;
const SERVLET = `${SPRING}web/servlet/DispatcherServlet`;
const REACTIVE = `${SPRING}web/reactive/DispatcherHandler`;
const IMPORTS = "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";
const TILL = { class: "till/Till" };
const [ERROR, WARNING] = [["error till/Till"], ["warning till/Till"]];
const importing = (...names) => [`${CONTEXT}Import`, { value: names.map((name) => ({ class: name })) }];

/** The application starts a container with a component that has this annotation. */
const started = (annotation, classes, files, options) =>
  reached("ldc till/Setup", { "till/Setup": annotated(COMPONENT, annotation), ...classes }, files, options);
const imported = (till, classes, files, options) =>
  started(importing("till/Till"), { "till/Till": till, ...classes }, files, options);
const method = (is, code, ...annotations) => ({ is, code, ...annotated(...annotations) });

describe("a component is made", () => {
  test.each([
    [`${CONTEXT}Import`, { value: [TILL] }],
    [`${AUTO}ImportAutoConfiguration`, { classes: [TILL] }],
    [`${SPRING}boot/context/properties/EnableConfigurationProperties`, { value: [TILL] }],
  ])("where %s names it", async (...annotation) => {
    expect(await started(annotation, { "till/Till": failing(), "till/Other": failing() })).toEqual(ERROR);
  });

  test.each([
    [{}, COMPONENT, ERROR],
    [{}, "jakarta/inject/Named", ERROR],
    [{}, "till/Service", ERROR],
    [{}, "till/Circle", []],
    [{ basePackages: ["till"] }, COMPONENT, ERROR],
    [{ value: ["til"] }, COMPONENT, []],
    [{ basePackageClasses: [{ class: "coin/Coin" }] }, COMPONENT, []],
  ])("by a scan of %j if %s marks it", async (values, marker, expected) => {
    const classes = {
      "till/Till": failing(annotated(marker)),
      "till/Service": { flags: "interface", ...annotated(COMPONENT) },
      "till/Circle": { flags: "interface", ...annotated("till/Circle") },
    };
    expect(await started([`${CONTEXT}ComponentScan`, values], classes)).toEqual(expected);
  });

  test.each([
    { [IMPORTS]: "# all\r\ntill.Till\r\n" },
    {
      "META-INF/spring.factories":
        "org.springframework.boot.autoconfigure.EnableAutoConfiguration=\\\ntill.Till\n",
    },
  ])("where a list has it, unless it is excluded: %j", async (files) => {
    const classes = { "till/Till": failing(), "till/App": annotated(`${AUTO}EnableAutoConfiguration`) };
    const own = {
      "application.yml": "spring:\n  autoconfigure:\n    exclude:\n      - a.B\n      - till.Till\n",
    };
    expect(await started("till/App", classes, files)).toEqual(ERROR);
    expect(await started(["till/App", { exclude: [TILL] }], classes, files)).toEqual([]);
    expect(await started("till/App", classes, files, { own })).toEqual([]);
    expect(await started("till/Other", classes, files)).toEqual([]);
  });

  test.each([
    [`${CONTEXT}AdviceModeImportSelector`, ERROR],
    [`${AUTO}cache/CacheConfigurations`, ERROR],
    ["till/Other", []],
  ])("where a selector that extends %s names it", async (superName, expected) => {
    const is = `public selectImports(L${SPRING}core/type/AnnotationMetadata;)[Ljava/lang/String;`;
    const classes = {
      [superName]: {},
      [`${SPRING}core/type/AnnotationMetadata`]: {},
      "till/Selector": { superName, members: [{ is, code: ["ldc till/Till", [0x01]] }] },
      "till/Till": failing(annotated(COMPONENT)),
    };
    expect(await started(importing("till/Selector"), classes)).toEqual(expected);
  });

  test.each([
    ["that it hands on", ["invokestatic till/Registry.add(Ljava/lang/Class;)V"], ERROR],
    ["that it only holds", [], []],
  ])("a registrar adds the class %s", async (_, use, expected) => {
    const types = [
      `${SPRING}core/type/AnnotationMetadata`,
      `${SPRING}beans/factory/support/BeanDefinitionRegistry`,
    ];
    const is = `public registerBeanDefinitions(${types.map((type) => `L${type};`).join("")})V`;
    const superName = `${CONTEXT}ImportBeanDefinitionRegistrar`;
    const classes = {
      ...Object.fromEntries([superName, ...types].map((name) => [name, {}])),
      "till/Registrar": { superName, members: [{ is, code: ["ldc till/Till", ...use] }] },
      "till/Registry": { members: ["public static add(Ljava/lang/Class;)V"] },
      "till/Till": failing(),
    };
    expect(await started(importing("till/Registrar"), classes)).toEqual(expected);
  });

  test.each([
    ["com/google/inject/binder/LinkedBindingBuilder", "to"],
    ["com/google/inject/Injector", "getInstance"],
    ["org/glassfish/hk2/utilities/binding/AbstractBinder", "bind"],
    ["org/glassfish/jersey/internal/inject/AbstractBinder", "bindAsContract"],
    ["javax/ws/rs/core/Configurable", "register"],
    ["jakarta/ws/rs/core/Configurable", "register"],
    ["io/dropwizard/jersey/setup/JerseyEnvironment", "register"],
  ])("where it is handed to %s.%s", async (owner, name) => {
    const members = [name, "other"].map((one) => `public ${one}(Ljava/lang/Class;)V`);
    const handed = (to) =>
      reached([[0x01], "ldc till/Till", `invokevirtual ${owner}.${to}(Ljava/lang/Class;)V`], {
        [owner]: { members },
        "till/Till": failing(),
      });
    expect([await handed(name), await handed("other")]).toEqual([ERROR, []]);
  });
});

test.each([
  BEAN,
  `${SPRING}beans/factory/annotation/Autowired`,
  `${SPRING}context/event/EventListener`,
  `${SPRING}scheduling/annotation/Scheduled`,
  `${SPRING}web/bind/annotation/RequestMapping`,
  `${SPRING}web/bind/annotation/ExceptionHandler`,
  `${SPRING}messaging/handler/annotation/MessageMapping`,
  `${SPRING}boot/actuate/endpoint/annotation/ReadOperation`,
  "javax/inject/Inject",
  "jakarta/annotation/PostConstruct",
  "javax/annotation/PreDestroy",
  "jakarta/ws/rs/HttpMethod",
  "com/google/inject/Inject",
])("a container calls a method with %s", async (annotation) => {
  expect(await imported({ members: [method("run()V", [MINT], annotation)] })).toEqual(ERROR);
});

test("it calls no other method", async () => {
  expect(await imported({ members: [method("public run()V", [MINT], "java/lang/Deprecated")] })).toEqual([]);
});

test("it calls the annotated methods of a module and of what a factory method returns", async () => {
  const provides = { members: [method("run()V", [MINT], "com/google/inject/Provides")] };
  const module = { "com/google/inject/Module": { flags: "public interface abstract" } };
  const asModule = { ...provides, interfaces: Object.keys(module) };
  expect(await reached("new till/Till", { ...module, "till/Till": asModule })).toEqual(ERROR);
  expect(await reached("new till/Till", { "till/Till": provides })).toEqual([]);
  const factory = { members: [method("make()Ltill/Till;", ["new till/Till"], BEAN)] };
  expect(await started(importing("till/Maker"), { "till/Maker": factory, "till/Till": provides })).toEqual(
    ERROR,
  );
});

test("an object of the class that a factory method returns exists, however that makes it", async () => {
  const till = { members: [{ is: "public hashCode()I", code: [MINT] }] };
  const factory = { members: [method("make()Ltill/Till;", [], BEAN)] };
  const classes = { "till/Maker": factory, "till/Till": till };
  expect(await started(importing("till/Maker"), classes)).toEqual(ERROR);
});

test("a type in a signature must be there, unless the component's condition fails", async () => {
  const till = { members: ["private take(Lgone/Gone;)V"] };
  expect(await imported(till)).toEqual(ERROR);
  expect(await imported({ ...till, ...annotated([`${ON}Class`, { name: ["gone.Gone"] }]) })).toEqual([]);
});

describe("a condition", () => {
  const GONE = { class: "gone/Gone" };
  const SETUP = { class: "till/Setup" };
  const type = (constant) => ({ type: { constant } });
  const conditional = (name) => [`${CONTEXT}Conditional`, { value: [{ class: AUTO + name }] }];
  const under = (condition, classes, options) =>
    imported(failing(annotated(condition)), classes, {}, options);

  test.each([
    [[`${ON}Class`, { value: [SETUP], name: ["java.sql.Driver"] }], ERROR],
    [[`${ON}Class`, { value: [SETUP, GONE] }], []],
    [[`${ON}MissingClass`, { value: ["gone.Gone"] }], ERROR],
    [[`${ON}MissingClass`, { value: ["till.Setup"] }], []],
    [[`${ON}Bean`, { value: [SETUP] }], ERROR],
    [[`${ON}Bean`, { value: [{ class: "coin/Coin" }] }], []],
    [[`${ON}Bean`, { name: ["some"] }], WARNING],
    [[`${ON}SingleCandidate`, { value: SETUP }], ERROR],
    [[`${ON}MissingBean`, { value: [GONE] }], ERROR],
    [[`${ON}MissingBean`, { value: [SETUP] }], WARNING],
    [[`${AUTO}web/servlet/ConditionalOnMissingFilterBean`, { value: [GONE] }], ERROR],
    [[`${ON}Resource`, { resources: ["classpath:META-INF/MANIFEST.MF"] }], ERROR],
    [[`${ON}Resource`, { resources: ["classpath:gone.txt"] }], WARNING],
    [[`${ON}Property`, { name: ["till.on"] }], WARNING],
    [[`${ON}BooleanProperty`, { name: ["till.on"], matchIfMissing: true }], ERROR],
    [[`${ON}Expression`, { value: "(${a:false} == false) and ${b:true}" }], ERROR],
    [[`${ON}Expression`, { value: "${b:false}" }], WARNING],
    [`${ON}WebApplication`, []],
    [`${ON}NotWebApplication`, ERROR],
    [`${ON}NotWarDeployment`, ERROR],
    [[`${ON}Threading`, { value: { constant: "PLATFORM" } }], ERROR],
    [[`${ON}Threading`, { value: { constant: "VIRTUAL" } }], WARNING],
    [
      [`${SPRING}boot/actuate/autoconfigure/health/ConditionalOnEnabledHealthIndicator`, { value: "db" }],
      ERROR,
    ],
    [[`${CONTEXT}Profile`, { value: ["default"] }], ERROR],
    [[`${CONTEXT}Profile`, { value: ["test"] }], WARNING],
    [conditional("Unknown"), WARNING],
    [conditional("cache/CacheCondition"), ERROR],
    [conditional("jdbc/DataSourceAutoConfiguration$PooledDataSourceCondition"), ERROR],
    [conditional("web/servlet/DispatcherServletAutoConfiguration$DefaultDispatcherServletCondition"), ERROR],
    [
      conditional("web/servlet/DispatcherServletAutoConfiguration$DispatcherServletRegistrationCondition"),
      ERROR,
    ],
    [[`${AUTO}data/ConditionalOnRepositoryType`, { store: "r2dbc" }], ERROR],
    [[`${ACTUATOR}metrics/export/ConditionalOnEnabledMetricsExport`, { value: "simple" }], ERROR],
    [[`${ACTUATOR}web/server/ConditionalOnManagementPort`, { value: { constant: "SAME" } }], ERROR],
    [[`${ACTUATOR}web/server/ConditionalOnManagementPort`, { value: { constant: "DIFFERENT" } }], WARNING],
    [[AVAILABLE, { endpoint: { class: `${SPRING}boot/actuate/health/HealthEndpoint` } }], ERROR],
    [[AVAILABLE, { endpoint: SETUP }], WARNING],
    [
      [
        `${CONTEXT}Conditional`,
        { value: [{ class: `${ACTUATOR}metrics/LogbackMetricsAutoConfiguration$LogbackLoggingCondition` }] },
      ],
      ERROR,
    ],
  ])("%j gives %j", async (condition, expected) => {
    expect(await under(condition)).toEqual(expected);
  });

  test.each([
    ["SERVLET", [SERVLET, REACTIVE], ERROR],
    ["REACTIVE", [SERVLET, REACTIVE], []],
    ["REACTIVE", [REACTIVE], ERROR],
  ])("on a %s application with %j gives %j", async (kind, names, expected) => {
    const classes = Object.fromEntries(names.map((name) => [name, {}]));
    expect(await under([`${ON}WebApplication`, type(kind)], classes)).toEqual(expected);
  });

  const MEMBERS = {
    holding: [`${ON}Class`, { value: [SETUP] }],
    failing: [`${ON}Class`, { value: [GONE] }],
    off: [`${ON}Property`, { name: ["till.on"] }],
    unknown: conditional("Unknown"),
    made: [`${ON}Bean`, { value: [SETUP] }],
    unmade: [`${ON}Bean`, { value: [{ class: "coin/Coin" }] }],
  };

  test.each([
    ["AllNestedConditions", ["holding", "made"], ERROR],
    ["AllNestedConditions", ["holding", "off"], WARNING],
    ["AllNestedConditions", ["holding", "failing"], []],
    ["AnyNestedCondition", ["failing", "holding"], ERROR],
    ["AnyNestedCondition", ["off", "made"], ERROR],
    ["AnyNestedCondition", ["unmade", "made"], ERROR],
    ["AnyNestedCondition", ["failing", "off"], WARNING],
    ["AnyNestedCondition", ["failing", "unknown"], WARNING],
    ["AnyNestedCondition", ["failing", "unmade"], []],
    ["NoneNestedConditions", ["failing", "off", "unmade"], ERROR],
    ["NoneNestedConditions", ["unknown"], WARNING],
    ["NoneNestedConditions", ["made"], WARNING],
    ["NoneNestedConditions", ["failing", "holding"], []],
  ])("that extends %s and has %j inside gives %j", async (base, members, expected) => {
    const inner = members.map((name) => [`${AUTO}Test$${name}`, `${AUTO}Test`]);
    const classes = {
      [`${AUTO}condition/${base}`]: {},
      [`${AUTO}Test`]: { superName: `${AUTO}condition/${base}`, inner },
      ...Object.fromEntries(members.map((name) => [`${AUTO}Test$${name}`, annotated(MEMBERS[name])])),
      "till/OnTest": annotated(conditional("Test")),
    };
    expect(await under("till/OnTest", classes)).toEqual(expected);
  });

  test("on a class fails on a Java for which that is too new", async () => {
    const on = (java) =>
      under(
        [`${ON}Class`, { name: ["till.New"] }],
        { "till/New": { release: 11 } },
        { javas: { minJava: java, maxJava: java } },
      );
    expect([await on(8), await on(11)]).toEqual([[], ERROR]);
  });

  test.each([
    [{ "application.properties": "till.fastMode = On\r\n" }, ERROR],
    [{ "config/application.yaml": "\uFEFF---\r\ntill:\r\n  size: 1\r\n  fast-mode: 'on' # yes\r\n" }, ERROR],
    [{ "application.yml": "till:\n  fast-mode: ${MODE:on}\n" }, ERROR],
    [{ "application.yml": "a: b\n---\ntill:\n  fast-mode: on\n" }, WARNING],
    [{ "application.properties": "till.fast-mode=off" }, WARNING],
  ])("on a setting reads %j", async (own, expected) => {
    const condition = [`${ON}Property`, { prefix: "till", name: ["fast-mode"], havingValue: "on" }];
    expect(await under(condition, {}, { own })).toEqual(expected);
  });

  test("lets the first of two fallbacks for one type be made", async () => {
    const fallback = (code) => ({ members: [method("make()Lcoin/Coin;", code, BEAN, `${ON}MissingBean`)] });
    const classes = { "till/Till": fallback([MINT]), "till/Other": fallback([]) };
    expect(await started(importing("till/Till", "till/Other"), classes)).toEqual(ERROR);
    expect(await started(importing("till/Other", "till/Till"), classes)).toEqual(WARNING);
  });
});
