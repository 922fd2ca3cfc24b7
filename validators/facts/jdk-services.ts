/** A service that the JDK looks up by itself. */
export interface JdkService {
  readonly services: readonly string[];
  /** The class whose methods look it up. */
  readonly owner: string;
  /** Those methods. Without a list, all do. */
  readonly methods?: readonly string[];
  /** The JDK goes on without a provider that fails. */
  readonly isLenient?: boolean;
}

const FACTORY_METHODS = ["newInstance", "newNSInstance", "newFactory"];
const IMAGE_SERVICES = [
  "ImageReader",
  "ImageWriter",
  "ImageTranscoder",
  "ImageInputStream",
  "ImageOutputStream",
];
const SOUND_SERVICES = ["MixerProvider", "AudioFileReader", "AudioFileWriter", "FormatConversionProvider"];
const FILE_SYSTEMS = "java/nio/file/spi/FileSystemProvider";

const lookedUp = (service: string, owner: string, ...methods: string[]): JdkService => ({
  services: [service],
  owner,
  ...(methods.length > 0 && { methods }),
});

export const JDK_SERVICES: readonly JdkService[] = [
  ...[
    "datatype/DatatypeFactory",
    "parsers/DocumentBuilderFactory",
    "parsers/SAXParserFactory",
    "stream/XMLEventFactory",
    "stream/XMLInputFactory",
    "stream/XMLOutputFactory",
    "transform/TransformerFactory",
    "validation/SchemaFactory",
    "xpath/XPathFactory",
  ].map((name) => lookedUp(`javax/xml/${name}`, `javax/xml/${name}`, ...FACTORY_METHODS)),
  lookedUp("org/xml/sax/XMLReader", "org/xml/sax/helpers/XMLReaderFactory"),
  lookedUp(
    "java/sql/Driver",
    "java/sql/DriverManager",
    "getConnection",
    "getDriver",
    "getDrivers",
    "drivers",
  ),
  lookedUp(FILE_SYSTEMS, FILE_SYSTEMS, "installedProviders"),
  lookedUp(FILE_SYSTEMS, "java/nio/file/FileSystems", "newFileSystem", "getFileSystem"),
  lookedUp("java/nio/file/spi/FileTypeDetector", "java/nio/file/Files", "probeContentType"),
  lookedUp("java/nio/charset/spi/CharsetProvider", "java/nio/charset/Charset", "availableCharsets"),
  lookedUp("java/lang/System$LoggerFinder", "java/lang/System", "getLogger"),
  lookedUp("java/net/spi/InetAddressResolverProvider", "java/net/InetAddress", "getByName", "getAllByName"),
  lookedUp("java/net/spi/URLStreamHandlerProvider", "java/net/URL", "openConnection", "openStream"),
  lookedUp("java/time/zone/ZoneRulesProvider", "java/time/ZoneId", "of", "getAvailableZoneIds"),
  lookedUp("java/util/prefs/PreferencesFactory", "java/util/prefs/Preferences"),
  lookedUp("java/util/spi/ToolProvider", "java/util/spi/ToolProvider", "findFirst"),
  lookedUp("com/sun/net/httpserver/spi/HttpServerProvider", "com/sun/net/httpserver/HttpServer", "create"),
  { services: IMAGE_SERVICES.map((name) => `javax/imageio/spi/${name}Spi`), owner: "javax/imageio/ImageIO" },
  {
    services: SOUND_SERVICES.map((name) => `javax/sound/sampled/spi/${name}`),
    owner: "javax/sound/sampled/AudioSystem",
    isLenient: true,
  },
  { ...lookedUp("javax/script/ScriptEngineFactory", "javax/script/ScriptEngineManager"), isLenient: true },
];

/** Whether the JDK only declares the methods of this type. It calls those of a JDBC driver, but not of what the driver gives. */
export function isLeftToPrograms(type: string): boolean {
  return /^javax?\/sql\/(?!Driver|rowset\/)/.test(type);
}
