import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.lang.reflect.InvocationTargetException;
import java.util.ServiceLoader;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/**
 * Uses many jars in one JVM, each on a class path and a module path of its own. Each line of the file that it is given
 * holds a jar, then steps: "load:SERVICE" makes all providers, and "run:CLASS" calls the static method run(). It prints
 * the jar, the path, the step, and then "ok" with what it found or the name of what was thrown with its message.
 */
public class Probe {
    /** A jar, as one of the two paths shows it. */
    interface Place {
        Class<?> find(String name) throws Exception;

        Iterable<?> providers(Class<?> service);
    }

    public static void main(String[] args) throws Exception {
        boolean hasModules = !System.getProperty("java.specification.version").startsWith("1.");
        for (String line : Files.readAllLines(Paths.get(args[0]))) {
            String[] words = line.split("\t");
            Path jar = Paths.get(words[0]);
            ClassLoader jdk = ClassLoader.getSystemClassLoader().getParent();
            try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, jdk)) {
                use(words, "class", onClassPath(loader));
            }
            if (!hasModules) continue;
            ModulePlace module = new ModulePlace();
            if (report(words[0], "module", "find", () -> module.read(jar))
                    && report(words[0], "module", "resolve", module::define)) use(words, "module", module);
        }
    }

    static Place onClassPath(ClassLoader loader) {
        return new Place() {
            public Class<?> find(String name) throws Exception {
                return Class.forName(name, false, loader);
            }

            public Iterable<?> providers(Class<?> service) {
                return ServiceLoader.load(service, loader);
            }
        };
    }

    static void use(String[] words, String path, Place place) {
        for (int at = 1; at < words.length; at++) {
            String[] step = words[at].split(":");
            report(words[0], path, words[at], () -> {
                Class<?> type = place.find(step[1]);
                if (step[0].equals("run")) return type.getMethod("run").invoke(null);
                TreeSet<String> made = new TreeSet<>();
                for (Object provider : place.providers(type)) made.add(provider == null ? "" : provider.getClass().getName());
                return String.join(" ", made);
            });
        }
    }

    static boolean report(String jar, String path, String step, Callable<Object> action) {
        String outcome;
        try {
            outcome = "ok\t" + action.call();
        } catch (Throwable caught) {
            Throwable thrown = caught instanceof InvocationTargetException ? caught.getCause() : caught;
            String message = thrown.getMessage() + (thrown.getCause() == null ? "" : ": " + thrown.getCause());
            outcome = thrown.getClass().getSimpleName() + "\t" + message.replaceAll("[^ -~]", "?");
        }
        System.out.println(jar + "\t" + path + "\t" + step + "\t" + outcome);
        return outcome.startsWith("ok\t");
    }
}
