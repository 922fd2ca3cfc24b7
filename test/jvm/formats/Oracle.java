import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.zip.CRC32;

/**
 * Reads lines of "path, tab, class name" from standard input, and prints a line of JSON for each: what this JVM's JarFile,
 * JarInputStream and class loader make of that jar. It must compile and run on Java 8.
 */
class Oracle {
  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t");
      File jar = new File(fields[0]);
      StringJoiner answer = new StringJoiner(",", "{", "}");
      answer.add(attempt("list", () -> list(jar)));
      answer.add(attempt("manifest", () -> manifest(jar)));
      answer.add(attempt("read", () -> read(jar)));
      answer.add(attempt("stream", () -> stream(jar)));
      if (fields.length > 1) answer.add(attempt("load", () -> load(jar, fields[1])));
      System.out.println(answer);
    }
  }

  static String attempt(String key, Callable<String> step) {
    String outcome;
    try {
      outcome = "\"value\":" + quoted(step.call());
    } catch (Throwable error) {
      outcome = "\"throws\":" + quoted(error.getClass().getSimpleName()) + ",\"message\":" + quoted(error.getMessage());
    }
    return quoted(key) + ":{" + outcome + "}";
  }

  static String list(File file) throws IOException {
    try (JarFile jar = new JarFile(file, false)) {
      return String.valueOf(Collections.list(jar.entries()).size());
    }
  }

  static String manifest(File file) throws IOException {
    try (JarFile jar = new JarFile(file)) {
      return describe(jar.getManifest());
    }
  }

  /** The main attributes and the checksum of each file, as the central directory leads to them. */
  static String read(File file) throws IOException {
    try (JarFile jar = new JarFile(file)) {
      Map<String, Long> files = new TreeMap<>();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!isContent(entry)) continue;
        try (InputStream content = jar.getInputStream(entry)) {
          files.put(entry.getName(), checksum(content));
        }
      }
      return describe(jar.getManifest()) + files;
    }
  }

  /** The same, as the local headers lead to them. */
  static String stream(File file) throws IOException {
    try (InputStream bytes = new BufferedInputStream(new FileInputStream(file));
        JarInputStream jar = new JarInputStream(bytes)) {
      Map<String, Long> files = new TreeMap<>();
      for (JarEntry entry; (entry = jar.getNextJarEntry()) != null; ) {
        if (isContent(entry)) files.putIfAbsent(entry.getName(), checksum(jar));
      }
      return describe(jar.getManifest()) + files;
    }
  }

  /** Defines the class, which checks its format, but does not link it. */
  static String load(File file, String name) throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {file.toURI().toURL()}, null)) {
      return loader.loadClass(name).getName();
    }
  }

  static boolean isContent(JarEntry entry) {
    return !entry.isDirectory() && !entry.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME);
  }

  static String describe(Manifest manifest) {
    return manifest == null ? "no manifest" : manifest.getMainAttributes().size() + " headers";
  }

  static long checksum(InputStream content) throws IOException {
    CRC32 crc = new CRC32();
    byte[] buffer = new byte[4096];
    for (int count; (count = content.read(buffer)) > 0; ) crc.update(buffer, 0, count);
    return crc.getValue();
  }

  static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (char unit : String.valueOf(text).toCharArray()) {
      boolean plain = unit >= ' ' && unit < 0x7f && unit != '"' && unit != '\\';
      json.append(plain ? String.valueOf(unit) : "\\u" + Integer.toHexString(0x10000 | unit).substring(1));
    }
    return json.append('"').toString();
  }
}
