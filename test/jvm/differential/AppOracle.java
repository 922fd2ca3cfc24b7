import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;

/**
 * Runs each application through the methods of its own classes, and through nothing else.
 * Each line of the given file has a root and the jars of its class path. Prints "root, error"
 * for each kind of linkage error.
 */
public class AppOracle {
  static final int PROBES = 64;
  static final Set<String> seen = new TreeSet<>();

  public static void main(String[] args) throws Exception {
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] words = line.split(" ");
      URL[] jars = new URL[words.length - 1];
      for (int at = 1; at < words.length; at++) jars[at - 1] = Path.of(words[at]).toUri().toURL();
      try (var loader = new URLClassLoader(jars, null)) {
        for (String name : new String[] {"client.Client", "p.Main", "q.Main"}) run(words[0], name, loader);
      }
    }
    seen.forEach(System.out::println);
  }

  static void run(String root, String name, ClassLoader loader) throws Exception {
    try {
      for (Method method : Class.forName(root + "." + name, true, loader).getDeclaredMethods()) {
        if (method.isSynthetic()) continue;
        for (int n = 0; n < PROBES; n++) {
          if (method.getParameterCount() == 1) call(root, method, n);
          else for (int which = 0; which < 10; which++) call(root, method, which, n);
        }
      }
    } catch (LinkageError error) {
      note(root, error);
    }
  }

  /** A NullPointerException is expected: some probes have no receiver, and a JVM links before it looks. */
  static void call(String root, Method method, Object... given) throws Exception {
    try {
      method.invoke(null, given);
    } catch (InvocationTargetException thrown) {
      Throwable cause = thrown.getCause();
      if (cause instanceof LinkageError || cause instanceof InternalError) note(root, cause);
      else if (!(cause instanceof NullPointerException)) throw thrown;
    }
  }

  static void note(String root, Throwable error) {
    seen.add(root + "\t" + error.toString().lines().findFirst().orElse(""));
  }
}
