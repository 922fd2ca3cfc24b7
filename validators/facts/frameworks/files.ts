/** Like the service files, it names the providers of services, which are made once code hands on the service's class. */
export interface Registry {
  /** It matches the path of a properties file, or the start of a path in a folder. The first registry that matches counts. */
  readonly path: RegExp;
  /** A properties file has a list for each service. A folder has a folder for each, with an empty file for each provider. */
  readonly form: "properties" | "folder";
  /** The file may be meant for something else, so a line counts only if it gives a subtype for a type. */
  readonly needsSubtype?: boolean;
  /** The services whose providers are left out if they fail. */
  readonly lenient?: readonly string[];
  /**
   * For generated providers: what turns the name of one into the class that it makes, and the method that does so, if any.
   * The conditions are on those. A provider whose name does not fit is not followed.
   */
  readonly generated?: RegExp;
}

export const REGISTRIES: readonly Registry[] = [
  {
    path: /^META-INF\/spring\.factories$/,
    form: "properties",
    lenient: ["org/springframework/boot/diagnostics/FailureAnalyzer"],
  },
  {
    path: /^META-INF\/micronaut\//,
    form: "folder",
    generated: /^(?<folder>.*\/)\$(?<type>[^/]+?)(?:\$(?<method>[A-Z]\w*?)\d+)?\$Definition(?:\$Reference)?$/,
  },
  // Other libraries, such as Drools, have files of their own with lines like those of spring.factories.
  { path: /^META-INF\/(?!maven\/).*\.(conf|properties)$/, form: "properties", needsSubtype: true },
];

/** A file of the application that names classes, which a library makes as it starts. */
export interface Configuration {
  /** The file is read once this class is initialized. */
  readonly reader: string;
  /** The first of these that is on the class path counts. */
  readonly paths: readonly string[];
  /** The group that matches holds a name. */
  readonly names: RegExp;
  /** If the file has this, then settings decide which of its parts count. */
  readonly conditional: RegExp;
  /** Where the names are those of plugins: the file that gives their classes. */
  readonly index?: { readonly path: string; readonly category: string };
}

export const CONFIGURATIONS: readonly Configuration[] = [
  {
    reader: "org/apache/logging/log4j/core/config/AbstractConfiguration",
    paths: ["log4j2-test", "log4j2", "log4j2-spring"].flatMap((name) =>
      ["properties", "yaml", "yml", "json", "jsn", "xml"].map((suffix) => `${name}.${suffix}`),
    ),
    names: /<(\w+)|\btype"?[ \t]*[=:][ \t]*"?(\w+)|"(\w+)"\s*:\s*[{[]|^[ \t-]*(\w+):[ \t]*$/gm,
    conditional: /Arbiter|SpringProfile/i,
    index: {
      path: "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat",
      category: "core",
    },
  },
  {
    reader: "ch/qos/logback/classic/LoggerContext",
    paths: ["logback-test.xml", "logback.xml", "logback-spring.xml"],
    names: /\bclass\s*=\s*["']([\w.$]+)/g,
    conditional: /<(?:if|springProfile)\b/,
  },
];

/** The files in which an application gives the settings that conditions ask for. An earlier one wins. */
export const SETTINGS_FILES: readonly string[] = ["config/", ""].flatMap((folder) =>
  ["properties", "yml", "yaml"].map((suffix) => `${folder}application.${suffix}`),
);
