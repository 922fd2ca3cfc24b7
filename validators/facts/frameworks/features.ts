/** Code that a framework runs only when it is asked to, which it tests in ways that we take for tests of data. */
export interface Feature {
  /** Classes, or methods as `class.name`. */
  readonly code: readonly string[];
  /** An application asks for it with one of these words in its settings, of these types in its classes, or with such a file. */
  readonly words?: readonly string[];
  readonly types?: readonly string[];
  readonly file?: RegExp;
}

const SPRING = "org/springframework/";
const BOOT = `${SPRING}boot/`;

export const FEATURES: readonly Feature[] = [
  { code: ["io/netty/handler/ssl/util/SelfSignedCertificate"] },
  // Boot takes a data source without a pool only if it is told to.
  {
    code: ["H2", "Oracle", "Postgres"].map(
      (name) => `${BOOT}jdbc/DataSourceBuilder$${name}DataSourceProperties`,
    ),
  },
  {
    code: [
      "tomcat/SslConnectorCustomizer",
      "undertow/SslBuilderCustomizer",
      "jetty/SslServerCustomizer",
      "netty/SslServerCustomizer",
    ].map((name) => `${BOOT}web/embedded/${name}`),
    words: ["ssl"],
    types: [`${BOOT}web/server/Ssl`],
  },
  // Boot makes this connector lazily, for the first client.
  {
    code: [`${BOOT}autoconfigure/web/reactive/function/client/ClientHttpConnectorConfiguration$ReactorNetty`],
    types: ["", "$Builder"].map((end) => `${SPRING}web/reactive/function/client/WebClient${end}`),
  },
  // These read the variables VCAP_APPLICATION and SPRING_APPLICATION_JSON.
  { code: [`${BOOT}cloud/CloudFoundryVcapEnvironmentPostProcessor.postProcessEnvironment`] },
  { code: [`${BOOT}env/SpringApplicationJsonEnvironmentPostProcessor.processJson`] },
  { code: [`${BOOT}env/YamlPropertySourceLoader.load`], file: /\.ya?ml$/ },
  {
    code: [
      `${SPRING}web/servlet/mvc/method/annotation/AbstractMessageConverterMethodArgumentResolver.readWithMessageConverters`,
    ],
    types: ["web/bind/annotation/RequestBody", "web/bind/annotation/RequestPart"]
      .concat("http/HttpEntity", "http/RequestEntity")
      .map((name) => SPRING + name),
  },
  {
    code: [`${SPRING}orm/jpa/vendor/HibernateJpaVendorAdapter.determineDatabaseDialectClass`],
    words: ["database"],
  },
  {
    code: ["org/hibernate/validator/internal/metadata/provider/XmlMetaDataProvider"],
    file: /validation\.xml$/,
  },
  // JAXB can get here from any document, but only mail and attachments take it there.
  {
    code: ["javax/activation/MailcapCommandMap"],
    types: [
      "activation/DataHandler",
      "mail/Session",
      "mail/internet/MimeMessage",
      "xml/soap/SOAPMessage",
    ].map((name) => `javax/${name}`),
  },
  // The reference.conf of each turns this off.
  {
    code: ["akka", "org/apache/pekko"].map((name) => `${name}/actor/ActorSystemImpl.logConfiguration`),
    words: ["log-config-on-start"],
  },
];

/** The simple names of the annotations with which frameworks fill a field or call a setter. */
export const INJECTING: ReadonlySet<string> = new Set([
  ...["Inject", "Autowired", "Resource", "Value", "Property", "Reference", "Requirement", "Context"],
  ...["Option", "Parameter", "Parameters", "Argument"],
  ...["JsonProperty", "JsonSetter", "XmlAttribute", "XmlElement"],
  ...["PluginAttribute", "PluginBuilderAttribute", "PluginElement", "PluginConfiguration"],
]);
