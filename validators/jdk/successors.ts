import { bareApiOf } from "./implementations.js";

/** What to use instead of the most used API that is gone or closed, by the start of its name in internal form. */
const SUCCESSORS: readonly (readonly [prefix: string, successor: string])[] = [
  ["sun/misc/BASE64", "java.util.Base64"],
  ["com/sun/org/apache/xerces/internal/impl/dv/util/Base64", "java.util.Base64"],
  ["com/sun/org/apache/xml/internal/security/utils/Base64", "java.util.Base64"],
  ["sun/misc/Cleaner", "java.lang.ref.Cleaner, or Unsafe.invokeCleaner for a buffer"],
  ["sun/misc/Service", "java.util.ServiceLoader"],
  ["sun/misc/Unsafe.defineAnonymousClass:", "MethodHandles.Lookup.defineHiddenClass"],
  ["sun/misc/Unsafe.defineClass:", "MethodHandles.Lookup.defineClass"],
  ["sun/misc/Unsafe.ensureClassInitialized:", "MethodHandles.Lookup.ensureInitialized"],
  ["sun/reflect/Reflection", "java.lang.StackWalker"],
  ["com/sun/javadoc/", "jdk.javadoc.doclet"],
  ["com/sun/net/ssl/", "javax.net.ssl"],
  ["java/lang/Thread.stop:", "Thread.interrupt"],
  ["java/lang/Thread.suspend:", "a lock or a latch"],
  ["java/lang/Thread.resume:", "a lock or a latch"],
  ["java/awt/Component.getPeer:", "Component.isDisplayable"],
  ["javax/security/auth/Policy", "java.security.Policy"],
  ["java/util/jar/Pack200", "Pack200 of Apache Commons Compress"],
  ["java/applet/AudioClip", "javax.sound.SoundClip"],
  ["java/net/MulticastSocket.getTTL:", "MulticastSocket.getTimeToLive"],
  ["java/net/MulticastSocket.setTTL:", "MulticastSocket.setTimeToLive"],
  ["jdk/nashorn/", "org.openjdk.nashorn:nashorn-core"],
];

/** The libraries that carry on what left the JDK, by the start of their packages' names. */
const LIBRARIES: readonly (readonly [prefix: string, library: string])[] = [
  ["javax/xml/bind/", "javax.xml.bind:jaxb-api:2.3.1"],
  ["javax/xml/ws/", "javax.xml.ws:jaxws-api:2.3.1"],
  ["javax/xml/soap/", "javax.xml.soap:javax.xml.soap-api:1.4.0"],
  ["javax/jws/", "javax.jws:javax.jws-api:1.1"],
  ["javax/activation/", "com.sun.activation:javax.activation:1.2.0"],
  ["com/sun/activation/", "com.sun.activation:javax.activation:1.2.0"],
  ["javax/annotation/", "javax.annotation:javax.annotation-api:1.3.2"],
  ["javax/transaction/", "javax.transaction:javax.transaction-api:1.3"],
  ["javax/rmi/", "org.glassfish.corba:glassfish-corba-omgapi:4.2.5"],
  ["org/omg/", "org.glassfish.corba:glassfish-corba-omgapi:4.2.5"],
];

export function successorOf(target: string): string | undefined {
  return SUCCESSORS.find(([prefix]) => target.startsWith(prefix))?.[1];
}

export function libraryWith(className: string): string | undefined {
  return LIBRARIES.find(([prefix]) => className.startsWith(prefix))?.[1];
}

/** What to add for a class that left the JDK, where a library is known to have it. */
export function additionFor(className: string): string | undefined {
  const [library, implementation] = [libraryWith(className), bareApiOf(className)?.implementation];
  return implementation === undefined
    ? library && `add ${library} to the dependencies`
    : `add ${implementation} to the dependencies; ${library} alone has the API, but no implementation`;
}
