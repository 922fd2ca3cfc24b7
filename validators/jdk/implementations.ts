/** An API that left the JDK. Its own jar has no implementation, so these methods throw until another jar brings one. */
export interface BareApi {
  /** The class of which each implementation has a subclass. */
  readonly base: string;
  readonly factories: readonly (readonly [owner: string, name: string])[];
  /** The simple name of the exception. */
  readonly throws: string;
  /** A library that brings the API too. */
  readonly implementation: string;
  /** The first Java without an implementation of its own. */
  readonly since: number;
}

/** JEP 320 took these out of Java 11. They never were in the JDK under their jakarta names. */
function inBothNamespaces(
  api: (prefix: string) => Pick<BareApi, "base" | "factories" | "throws">,
  library: string,
  [ofJavax, ofJakarta]: readonly [string, string],
): BareApi[] {
  return [
    { ...api("javax"), implementation: `${library}:${ofJavax}`, since: 11 },
    { ...api("jakarta"), implementation: `${library}:${ofJakarta}`, since: 0 },
  ];
}

/** The source is a run of each on Java 25, with the API alone and with the implementation. */
export const BARE_APIS: readonly BareApi[] = [
  ...inBothNamespaces(
    (prefix) => ({
      base: `${prefix}/xml/bind/JAXBContext`,
      factories: [[`${prefix}/xml/bind/JAXBContext`, "newInstance"]],
      throws: "JAXBException",
    }),
    "org.glassfish.jaxb:jaxb-runtime",
    ["2.3.9", "4.0.5"],
  ),
  ...inBothNamespaces(
    (prefix) => ({
      base: `${prefix}/xml/ws/spi/Provider`,
      factories: [
        [`${prefix}/xml/ws/Service`, "create"],
        [`${prefix}/xml/ws/Service`, "<init>"],
        [`${prefix}/xml/ws/Endpoint`, "create"],
        [`${prefix}/xml/ws/Endpoint`, "publish"],
      ],
      throws: "WebServiceException",
    }),
    "com.sun.xml.ws:jaxws-rt",
    ["2.3.7", "4.0.3"],
  ),
  ...inBothNamespaces(
    (prefix) => ({
      base: `${prefix}/xml/soap/MessageFactory`,
      factories: [[`${prefix}/xml/soap/MessageFactory`, "newInstance"]],
      throws: "SOAPException",
    }),
    "com.sun.xml.messaging.saaj:saaj-impl",
    ["1.5.3", "3.0.4"],
  ),
  {
    base: "org/omg/CORBA/ORB",
    factories: [["org/omg/CORBA/ORB", "init"]],
    throws: "INITIALIZE",
    implementation: "org.glassfish.corba:glassfish-corba-orb:4.2.5",
    since: 11,
  },
];

/** The API that a class belongs to, which the first three parts of its name tell. */
export function bareApiOf(className: string): BareApi | undefined {
  const apiOf = (name: string): string => name.split("/", 3).join("/");
  return BARE_APIS.find(({ base }) => apiOf(base) === apiOf(className));
}
