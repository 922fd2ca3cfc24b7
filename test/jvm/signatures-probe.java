import java.io.File;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Prints one line for each jar: how far this JVM takes it as signed, or why it refuses it. */
class Probe {
  public static void main(String[] paths) throws Exception {
    for (String path : paths) {
      try {
        System.out.println(probe(new File(path)));
      } catch (SecurityException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  static String probe(File file) throws Exception {
    int signed = 0;
    int unsigned = 0;
    try (JarFile jar = new JarFile(file);
        URLClassLoader loader = new URLClassLoader(new URL[] {file.toURI().toURL()}, null)) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (entry.isDirectory() || name.matches("(?i)META-INF/[^/]*\\.(MF|SF|RSA|DSA|EC)")) continue;
        try (InputStream content = jar.getInputStream(entry)) {
          while (content.read() >= 0) {}
        }
        if (entry.getCodeSigners() == null) unsigned++;
        else signed++;
        if (name.endsWith(".class") && !name.startsWith("META-INF/")) {
          loader.loadClass(name.replace(".class", "").replace('/', '.'));
        }
      }
    }
    return signed == 0 ? "unsigned" : unsigned == 0 ? "signed" : "partly signed";
  }
}
