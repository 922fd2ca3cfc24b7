// What is known of particular libraries, and cannot be read from their code. Names are in internal form. A class is also
// known under a prefix that shading has given it.

/** A method, of any descriptor. */
export type MethodName = readonly [owner: string, name: string];

/** A method that fails if the initializer of its class could not open a member of the JDK. That initializer catches the refusal. */
export interface LateRefusal {
  readonly method: MethodName;
  readonly opens: MethodName;
  /** A copy of the class with a method of this key has another way. */
  readonly unlessDeclares: string;
  readonly source: string;
}

export const LATE_REFUSALS: readonly LateRefusal[] = [
  {
    method: ["cglib/core/ReflectUtils", "defineClass"],
    opens: ["java/lang/ClassLoader", "defineClass"],
    unlessDeclares:
      "defineClass:(Ljava/lang/String;[BLjava/lang/ClassLoader;Ljava/security/ProtectionDomain;Ljava/lang/Class;)Ljava/lang/Class;",
    source: "a run of Spring 4.3.30 on Java 17; Spring 5.1 added the other way",
  },
];

/** A library that opens every field of the objects that it is given, and of the objects in those. */
export interface Serializer {
  readonly methods: readonly MethodName[];
  /** Classes of the JDK with private fields, for which it has no adapter until a version of it refers to them. */
  readonly unadapted: readonly string[];
  /** The methods and the annotation with which a program takes a type or a field out of its hands. */
  readonly settings: readonly MethodName[];
  readonly annotation: string;
  readonly instead: string;
  readonly source: string;
}

const KRYO = "com/esotericsoftware/kryo/Kryo";

export const SERIALIZERS: readonly Serializer[] = [
  {
    methods: ["toJson", "toJsonTree", "fromJson"].map((name) => ["com/google/gson/Gson", name]),
    unadapted: [
      ...["Duration", "Instant", "LocalDate", "LocalDateTime", "LocalTime", "MonthDay", "OffsetDateTime"]
        .concat("OffsetTime", "Period", "Year", "YearMonth", "ZonedDateTime")
        .map((name) => `java/time/${name}`),
      "java/io/File",
      "java/util/Optional",
    ],
    settings: ["registerTypeAdapter", "registerTypeAdapterFactory", "registerTypeHierarchyAdapter"]
      .concat("addDeserializationExclusionStrategy", "addSerializationExclusionStrategy")
      .concat("excludeFieldsWithModifiers", "excludeFieldsWithoutExposeAnnotation")
      .concat("setExclusionStrategies", "setVersion")
      .map((name) => ["com/google/gson/GsonBuilder", name]),
    annotation: "com/google/gson/annotations/JsonAdapter",
    instead: "register a TypeAdapter for it",
    source: "a run of Gson 2.11.0 on Java 17, and Gson's Troubleshooting.md",
  },
  {
    methods: ["writeObject", "writeObjectOrNull", "writeClassAndObject", "readObject", "copy"].map((name) => [
      KRYO,
      name,
    ]),
    unadapted: ["java/io/File", "java/net/URI", "java/util/UUID", "java/util/regex/Pattern"].concat(
      ["Boolean", "Integer", "Long"].map((name) => `java/util/concurrent/atomic/Atomic${name}`),
    ),
    settings: ["register", "addDefaultSerializer", "setDefaultSerializer"].map((name) => [KRYO, name]),
    annotation: "com/esotericsoftware/kryo/DefaultSerializer",
    instead: "register a Serializer for it",
    source: "a run of Kryo 4.0.2 on Java 17 with each of these types",
  },
];

/** A library that runs generated code, and refuses that of a generator which writes another format. */
export interface Generator {
  readonly name: string;
  /** The initializer of a generated class calls this with the generator's version. */
  readonly announces: MethodName;
  /** The constant in that method's class with the library's own version. */
  readonly versionField: string;
  /** The versions with which the format changed. */
  readonly formatsSince: readonly string[];
  readonly source: string;
}

export const GENERATORS: readonly Generator[] = [
  {
    name: "ANTLR",
    announces: ["antlr/v4/runtime/RuntimeMetaData", "checkVersion"],
    versionField: "VERSION",
    formatsSince: ["4.10"],
    source: "runs of lexers from ANTLR 4.9.3 and 4.13.2 on the runtimes 4.7.2, 4.9.3, 4.10.1 and 4.13.2",
  },
];

/** A use of a reader of class files, of which it is known what it reads. */
export interface ReaderUse {
  readonly reader: string;
  /** For a reader that is no ASM: the start of the names of its constants for each Java that it knows. */
  readonly constantPrefix?: string;
  readonly reads: "jdk" | "application";
  /** A call of one of these has it read. */
  readonly methods: readonly MethodName[];
  /** The class that must make that call. By default it is one of the application's own. */
  readonly caller?: string;
  readonly source: string;
}

export const READER_USES: readonly ReaderUse[] = [
  {
    reader: "groovyjarjarasm/asm/ClassReader",
    reads: "jdk",
    methods: [
      ["groovy/lang/GroovyShell", "evaluate"],
      ["groovy/lang/GroovyShell", "parse"],
      ["groovy/lang/GroovyShell", "run"],
      ["groovy/lang/GroovyClassLoader", "parseClass"],
      ["groovy/util/Eval", "me"],
      ["groovy/util/GroovyScriptEngine", "run"],
    ],
    source: "a run of Groovy 3.0.9 on Java 21: the compiler reads the classes that a script names",
  },
  {
    reader: "org/springframework/asm/ClassReader",
    reads: "application",
    methods: [
      ["org/springframework/boot/SpringApplication", "run"],
      ["org/springframework/boot/builder/SpringApplicationBuilder", "run"],
      ["org/springframework/context/annotation/AnnotationConfigApplicationContext", "scan"],
    ],
    source: "Spring's SimpleMetadataReader: the scan for components reads each class that it finds",
  },
  {
    reader: "net/bytebuddy/ClassFileVersion",
    constantPrefix: "JAVA_V",
    reads: "jdk",
    methods: [["net/bytebuddy/ClassFileVersion", "ofThisVm"]],
    caller: "net/bytebuddy/dynamic/loading/ClassInjector$UsingReflection$Dispatcher$CreationAction",
    source: "a run of Byte Buddy 1.6.11 on Java 17: it defines no class on a Java that it does not know",
  },
];

/**
 * The services of Jakarta EE and Java EE, without their first name, whose API throws when it finds no provider. The source is
 * each API's own documentation.
 */
export const REQUIRED_SERVICES: ReadonlyMap<string, string> = new Map([
  ["el/ExpressionFactory", "el/ELException"],
  ["json/bind/spi/JsonbProvider", "json/bind/JsonbException"],
  ["json/spi/JsonProvider", "json/JsonException"],
  ["persistence/spi/PersistenceProvider", "persistence/PersistenceException"],
  ["validation/spi/ValidationProvider", "validation/ValidationException"],
  ["ws/rs/client/ClientBuilder", "RuntimeException"],
  ["ws/rs/ext/RuntimeDelegate", "RuntimeException"],
  ["xml/ws/spi/Provider", "xml/ws/WebServiceException"],
]);

/** A framework loads the service as it starts, once a class of the application has all of these annotations. */
export interface ServiceDemand {
  readonly service: string;
  readonly annotations: readonly string[];
  /** The framework's class that loads it. Its interfaces tell whether it is built for jakarta or for javax. */
  readonly loader: string;
  readonly source: string;
}

export const SERVICE_DEMANDS: readonly ServiceDemand[] = [
  {
    service: "validation/spi/ValidationProvider",
    annotations: [
      "org/springframework/boot/context/properties/ConfigurationProperties",
      "org/springframework/validation/annotation/Validated",
    ],
    loader: "org/springframework/validation/beanvalidation/LocalValidatorFactoryBean",
    source: "a run of Spring Boot 3.4.1 with Hibernate Validator 6.2.5",
  },
];

/** The source files of languages whose classes may implement only a part of an interface, as Clojure's `reify` and `deftype` do. */
export const PARTIAL_SOURCES = /\.cljc?$/;

/** Whether a class is the known one, perhaps relocated. Some builds also put a `$` before its name, to hide it from an IDE. */
export function isCopyOf(known: string, className: string): boolean {
  return `/${className.replace("/$", "/")}`.endsWith(`/${known}`);
}
