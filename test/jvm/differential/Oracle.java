import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeSet;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/**
 * Loads and runs every class of each jar, in the view that -Djdk.util.jar.version selects.
 * Prints "root, class, door, error" for each kind of linkage error. The door is "public" for
 * what any user of the jar could run, "client" for code outside it, "forced" for the rest of
 * its code, and "unasked" for an abstract method that perhaps nothing in the jar calls.
 */
public class Oracle {
  static final int PROBES = 64;
  static final MethodType TAKES_INT = MethodType.methodType(void.class, int.class);
  static final Set<String> seen = new TreeSet<>();
  static int subclasses;

  interface Action {
    void run() throws Throwable;
  }

  public static void main(String[] args) throws Exception {
    URL clients = Path.of(args[0]).toUri().toURL();
    for (String root : Files.readAllLines(Path.of(args[1]))) {
      Path jar = Path.of(root + ".jar");
      try (var file = new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, JarFile.runtimeVersion());
          var loader = new URLClassLoader(new URL[] {jar.toUri().toURL(), clients}, null)) {
        for (var entry : file.versionedStream().filter(e -> e.getName().endsWith(".class")).toList()) {
          exercise(root, entry.getName().replace(".class", "").replace('/', '.'), loader);
        }
        exercise(root, root + ".client.Client", loader);
      }
    }
    seen.forEach(System.out::println);
  }

  static void exercise(String root, String name, ClassLoader loader) {
    String who = root + "\t" + name + "\t";
    attempt(who + "forced", () -> {
      Class<?> type = Class.forName(name, false, loader);
      if (type.isSynthetic()) return;
      String door = name.endsWith(".Client") ? "client" : Modifier.isPublic(type.getModifiers()) ? "public" : "forced";
      attempt(who + door, () -> Class.forName(name, true, loader));
      var lookup = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
      if (name.endsWith(".Main")) {
        MethodHandle enter = lookup.findStatic(type, "enter", TAKES_INT.appendParameterTypes(int.class));
        for (int which = 0; which < 10; which++) runProbes(who + door, MethodHandles.insertArguments(enter, 0, which));
      } else if (name.contains("$")) {
        runProbes(who + door, lookup.findVirtual(type, "accept", TAKES_INT).bindTo(allocate(type)));
      } else if (!type.isInterface()) {
        runProbes(who + door, lookup.findStatic(type, "probe", TAKES_INT));
        if (!door.equals("client")) exerciseInstance(who, lookup, type);
      }
    });
  }

  /** A class that can be instantiated: an abstract one gets a subclass that has only its constructors. */
  static Class<?> concrete(Class<?> type) throws Exception {
    if (!Modifier.isAbstract(type.getModifiers())) return type;
    if (type.isSealed()) return type.getPermittedSubclasses().length == 0 ? null : concrete(type.getPermittedSubclasses()[0]);
    ClassDesc parent = ClassDesc.of(type.getName());
    byte[] subclass = ClassFile.of().build(ClassDesc.of(type.getName() + "_" + subclasses++), builder -> {
      builder.withSuperclass(parent);
      for (var constructor : type.getDeclaredConstructors()) {
        var takes = MethodType.methodType(void.class, constructor.getParameterTypes()).describeConstable().get();
        builder.withMethodBody("<init>", takes, 0, code -> {
          code.aload(0);
          if (takes.parameterCount() > 0) code.iload(1);
          code.invokespecial(parent, "<init>", takes).return_();
        });
      }
    });
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup()).defineClass(subclass);
  }

  static void exerciseInstance(String who, MethodHandles.Lookup lookup, Class<?> type) throws Throwable {
    Class<?> concrete = concrete(type);
    if (concrete == null) return;
    Object instance = allocate(concrete);
    for (var constructor : concrete.getDeclaredConstructors()) {
      constructor.setAccessible(true);
      attempt(who + "forced", () -> constructor.newInstance(constructor.getParameterCount() == 0 ? new Object[0] : new Object[] {1}));
    }
    runProbes(who + "forced", lookup.findVirtual(type, "self" + type.getSimpleName(), TAKES_INT).bindTo(instance));
    if (concrete == type) callAbstractMethods(who, type, instance);
  }

  static void callAbstractMethods(String who, Class<?> type, Object instance) {
    if (type == null || type.getClassLoader() == null) return;
    for (Method method : type.getDeclaredMethods()) {
      if (!Modifier.isAbstract(method.getModifiers())) continue;
      method.setAccessible(true);
      attempt(who + "unasked", () -> method.invoke(instance));
    }
    callAbstractMethods(who, type.getSuperclass(), instance);
    for (Class<?> implemented : type.getInterfaces()) callAbstractMethods(who, implemented, instance);
  }

  static Object allocate(Class<?> type) throws Exception {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field field = unsafe.getDeclaredField("theUnsafe");
    field.setAccessible(true);
    return unsafe.getMethod("allocateInstance", Class.class).invoke(field.get(null), type);
  }

  static void runProbes(String label, MethodHandle probe) {
    for (int n = 0; n < PROBES; n++) {
      int number = n;
      attempt(label, () -> probe.invoke(number));
      Object lambda = System.getProperties().remove("lambda");
      if (lambda != null) callAbstractMethods(label.replaceFirst("\\w+$", ""), lambda.getClass(), lambda);
    }
  }

  /** A NullPointerException is expected: some probes have no receiver, and a JVM links before it looks. */
  static void attempt(String label, Action action) {
    try {
      action.run();
    } catch (Throwable thrown) {
      Throwable cause = thrown;
      while (cause != null && !(cause instanceof LinkageError)) cause = cause.getCause();
      // A subclass from concrete() leaves abstract methods without a body, which is no fault of the jar.
      if (cause instanceof AbstractMethodError && cause.toString().matches(".*\\w_\\d+\\b.*")) return;
      if (cause != null) seen.add(label + "\t" + cause.toString().lines().findFirst().orElse(""));
      else if (!(thrown instanceof NullPointerException)) throw new IllegalStateException(label, thrown);
    }
  }
}
