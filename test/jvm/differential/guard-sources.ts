// The Java source of programs that test their environment before they use an API of a newer Java.

/** Calls that link from some Java on, as `[since, statement, class, method, parameter types]`. */
export const NEWER_API = [
  [9, "java.util.List.of();", "java.util.List", "of", ""],
  [9, "ProcessHandle.current();", "java.lang.ProcessHandle", "current", ""],
  [11, '"a".repeat(2);', "java.lang.String", "repeat", ", int.class"],
  [11, '"a".isBlank();', "java.lang.String", "isBlank", ""],
  [12, '"a".indent(1);', "java.lang.String", "indent", ", int.class"],
  [17, "java.util.HexFormat.of();", "java.util.HexFormat", "of", ""],
  [21, "Thread.ofVirtual();", "java.lang.Thread", "ofVirtual", ""],
  [21, "Math.clamp(1L, 0, 2);", "java.lang.Math", "clamp", ", long.class, int.class, int.class"],
];

/** Expressions that give a system property. */
const PROPERTY_READERS = [
  (key) => `System.getProperty("${key}")`,
  (key) => `System.getProperty("${key}", "1.6")`,
  (key) => `System.getProperties().getProperty("${key}")`,
  (key) => `Support.property("${key}")`,
  (key) => `AccessController.doPrivileged((PrivilegedAction<String>) () -> System.getProperty("${key}"))`,
];

/** Bodies of a method that gives the Java's feature release. `read` gives the expression for a property. */
const VERSION_READERS = [
  (read) => `String v = ${read("java.specification.version")};
    return Integer.parseInt(v.startsWith("1.") ? v.substring(2) : v);`,
  (read) => `String[] parts = ${read("java.version")}.split("[._+-]");
    int first = Integer.parseInt(parts[0]);
    return first == 1 ? Integer.valueOf(parts[1]) : first;`,
  (read) => `String[] parts = ${read("java.specification.version")}.split("\\\\.");
    int[] numbers = new int[parts.length];
    for (int i = 0; i < parts.length; i++) numbers[i] = Integer.parseInt(parts[i]);
    return numbers[0] == 1 ? numbers[1] : numbers[0];`,
  (read) => `StringTokenizer tokens = new StringTokenizer(${read("java.version")}, "._-");
    int number = Integer.parseInt(tokens.nextToken());
    if (number == 1 && tokens.hasMoreTokens()) number = Integer.parseInt(tokens.nextToken());
    return number;`,
  (
    read,
  ) => `Matcher m = Pattern.compile("^(?:1\\\\.)?(\\\\d+)(\\\\.\\\\d+)*.*").matcher(${read("java.version")});
    if (!m.matches()) throw new IllegalStateException();
    return Integer.parseInt(m.group(1));`,
  (read) => `Matcher m = Pattern.compile("[0-9]+").matcher(${read("java.runtime.version")});
    while (m.find()) if (!m.group().equals("1")) return Integer.parseInt(m.group());
    return -1;`,
  (read) =>
    `return Integer.parseInt(${read("java.version")}.replaceFirst("^1[.]", "").replaceAll("\\\\D.*", ""));`,
  (read) => `return (int) Float.parseFloat(${read("java.class.version")}) - 44;`,
  (read) => `double v = Double.parseDouble(${read("java.specification.version")});
    return v < 2 ? (int) Math.round(v * 10) - 10 : (int) v;`,
  (read) => `return new java.math.BigDecimal(${read("java.class.version")}).intValue() - 44;`,
  (read) => `String v = ${read("java.version")};
    StringBuilder digits = new StringBuilder();
    for (int i = v.startsWith("1.") ? 2 : 0; i < v.length() && Character.isDigit(v.charAt(i)); i++) digits.append(v.charAt(i));
    return Integer.parseInt(digits.toString());`,
  (read) => `int n = 0;
    for (char c : ${read("java.class.version")}.toCharArray()) { if (c == '.') break; n = n * 10 + (c - '0'); }
    return n - 44;`,
  (read) => `String v = ${read("java.specification.version")};
    try { return Integer.parseInt(v); } catch (NumberFormatException e) { return Integer.parseInt(v.substring(v.indexOf('.') + 1)); }`,
  (read) => `switch (${read("java.specification.version")}) {
    case "1.8": return 8; case "11": return 11; case "17": return 17; case "21": return 21; default: return 25; }`,
  (read) => `return Support.Version.parse(${read("java.version")}).major();`,
  (read) => `return Support.Release.named(${read("java.specification.version")}).number;`,
  () => `switch (Support.Release.CURRENT) {
    case J8: return 8; case J11: return 11; case J17: return 17; case J21: return 21; default: return 25; }`,
  () => `return Support.Release.probed().number;`,
  () => `try { return Runtime.version().major(); } catch (NoSuchMethodError e) { return 8; }`,
  () => `try { return Runtime.version().version().get(0); } catch (Throwable e) { return 8; }`,
  () => `try {
      Object version = Runtime.class.getMethod("version").invoke(null);
      return (Integer) version.getClass().getMethod("major").invoke(version);
    } catch (Exception e) { return 8; }`,
  () => `try {
      Class<?> type = Class.forName("java.lang.Runtime$Version");
      MethodHandles.Lookup lookup = MethodHandles.publicLookup();
      Object version = lookup.findStatic(Runtime.class, "version", MethodType.methodType(type)).invoke();
      return (int) lookup.findVirtual(type, "major", MethodType.methodType(int.class)).invoke(version);
    } catch (Throwable e) { return 8; }`,
];

const COMPARISONS = [
  (version, bound) => `${version} >= ${bound}`,
  (version, bound) => `${version} > ${bound - 1}`,
  (version, bound) => `!(${version} < ${bound})`,
  (version, bound) => `Integer.compare(${bound}, ${version}) <= 0`,
  (version, bound) => `Support.atLeast(${version}, ${bound})`,
];

const attempt = (statement, caught) =>
  `try { ${statement} return true; } catch (${caught} e) { return false; }`;

/** Bodies of a method that tells whether an API is there. */
const PROBES = [
  ([, statement]) => attempt(statement, "LinkageError"),
  ([, statement]) => attempt(statement, "NoSuchMethodError | NoClassDefFoundError"),
  ([, statement]) => attempt(statement, "Throwable"),
  ([, , type, name, types]) => attempt(`Class.forName("${type}").getMethod("${name}"${types});`, "Exception"),
  ([, , type, name, types]) =>
    attempt(`Class.forName("${type}").getDeclaredMethod("${name}"${types});`, "ReflectiveOperationException"),
  ([, , type, name, types]) => `return Support.method("${type}", "${name}"${types}) != null;`,
  ([, , type]) => `return Support.isPresent("${type}", Main.class.getClassLoader());`,
  ([, , type]) => attempt(`Main.class.getClassLoader().loadClass("${type}");`, "ClassNotFoundException"),
  ([, , type]) => `return ClassLoader.getSystemResource("${type.replaceAll(".", "/")}.class") != null;`,
];

/** Bodies of a method that asks the class path or a setting, with whether it is a setting. */
const OTHER_TESTS = [
  [`return Support.isPresent("lib.Support$Version", null);`, false],
  [`return Support.isPresent("lib.Absent", null);`, false],
  [`return Support.method("lib.Support", "atLeast", int.class, int.class) != null;`, false],
  [`return Support.method("lib.Support", "atLeast", long.class) != null;`, false],
  [`return Main.class.getResource("/lib/present.txt") != null;`, false],
  [`return Main.class.getResource("absent.txt") != null;`, false],
  [`return Boolean.getBoolean("demo.on");`, true],
  [`return !Boolean.parseBoolean(Support.property("demo.off"));`, true],
  [`return System.getenv("DEMO_SWITCH") != null;`, true],
  [`return Integer.getInteger("demo.level", 0) > 0;`, true],
  [`boolean on = false; assert on = true; return on;`, true],
];

/** Where the outcome of `test()` is kept, as members of Main and an expression. */
const KEEPERS = [
  ["", "test()"],
  ["static final boolean OK = test();", "OK"],
  ["private static boolean ok = test();", "ok"],
  ["static boolean ok = false; static { if (test()) ok = true; }", "ok"],
  ["private static boolean ok; static { init(); } private static void init() { ok = test(); }", "ok"],
  ["static class Holder { static final Boolean OK = test(); }", "Holder.OK"],
  ["static final Object TOOL = test() ? new Object() : null;", "TOOL != null"],
  ["enum Mode { OLD, NEW } static final Mode MODE = test() ? Mode.NEW : Mode.OLD;", "MODE == Mode.NEW"],
  ["private final boolean ok = test();", "ok"],
  ["boolean isOk() { return test(); }", "isOk()"],
  ["private static Boolean ok; static boolean isOk() { if (ok == null) ok = test(); return ok; }", "isOk()"],
  [
    "static int state = -1; static boolean isOk() { if (state < 0) state = test() ? 1 : 0; return state == 1; }",
    "isOk()",
  ],
  [
    `private static volatile boolean asked, ok;
    static boolean isOk() { if (!asked) synchronized (Main.class) { if (!asked) { ok = test(); asked = true; } } return ok; }`,
    "isOk()",
  ],
];

/** Bodies of `run(int data)`, which is called with 0, 1 and 2. */
const SHAPES = [
  (ok) => `if (${ok}) use();`,
  (ok) => `if (!(${ok})) return; use();`,
  (ok) => `if (!(${ok})) throw new IllegalStateException(); use();`,
  (ok) => `Support.check(${ok}); use();`,
  (ok) => `if (data > 0 && ${ok}) use();`,
  (ok) => `if (${ok} || data == 1) use();`,
  (ok) => `boolean both = data == 2 && ${ok}; if (both) use();`,
  (ok) => `for (int i = 0; i < data; i++) { if (!(${ok})) continue; use(); }`,
  (ok) => `if (${ok}) Support.note(data); use();`,
  (ok) => `if (System.getProperty("os.name").startsWith("Win")) Support.note(data); if (${ok}) use();`,
  (ok) => `switch (${ok} ? 5 : 2) { case 2: break; case 5: use(); break; default: Support.note(data); }`,
  (ok) => `try { if (${ok}) use(); } finally { Support.note(data); }`,
  (ok) => `if (${ok}) Support.note(data); else use();`,
];

const IMPORTS = `import java.lang.invoke.*; import java.lang.reflect.*; import java.security.*;
import java.util.*; import java.util.regex.*;`;

export const SUPPORT = `package lib;
${IMPORTS}
public class Support {
  public static boolean used;
  public static void note(int data) {}
  public static void check(boolean holds) { if (!holds) throw new IllegalStateException(); }
  public static boolean atLeast(int version, int bound) { return version >= bound; }
  public static String property(final String key) {
    try {
      if (System.getSecurityManager() == null) return System.getProperty(key);
      return AccessController.doPrivileged(new PrivilegedAction<String>() {
        public String run() { return System.getProperty(key); }
      });
    } catch (SecurityException e) { return null; }
  }
  static Class<?> load(String name, ClassLoader loader) throws ClassNotFoundException {
    return Class.forName(name, false, loader != null ? loader : Support.class.getClassLoader());
  }
  public static boolean isPresent(String name, ClassLoader loader) {
    try { load(name, loader); return true; } catch (Throwable e) { return false; }
  }
  public static Method method(String type, String name, Class<?>... types) {
    try { return load(type, null).getMethod(name, types); } catch (ReflectiveOperationException e) { return null; }
  }
  public static final class Version {
    private final int first, second;
    Version(int first, int second) { this.first = first; this.second = second; }
    public static Version parse(String text) {
      String[] parts = text.split("\\\\D+");
      return new Version(Integer.parseInt(parts[0]), parts.length > 1 ? Integer.parseInt(parts[1]) : 0);
    }
    public int major() { return first == 1 ? second : first; }
  }
  public enum Release {
    J8("1.8", 8, "java.util.Optional"), J11("11", 11, "java.lang.Module"), J17("17", 17, "java.util.HexFormat"),
    J21("21", 21, "java.util.SequencedMap"), J25("25", 25, "java.lang.IO");
    public static final Release CURRENT = named(property("java.specification.version"));
    public final int number;
    private final String text;
    private final boolean isAvailable;
    Release(String text, int number, String type) { this.text = text; this.number = number; isAvailable = isPresent(type, null); }
    public static Release named(String text) {
      for (Release release : values()) if (release.text.equals(text)) return release;
      throw new IllegalArgumentException(text);
    }
    public static Release probed() {
      List<Release> all = Arrays.asList(values());
      Collections.reverse(all);
      for (Release release : all) if (release.isAvailable) return release;
      return J8;
    }
  }
}`;

/** A program whose guard is right for its API about half of the time. */
export function guardedProgram(name, { pick, chance }) {
  const api = pick(NEWER_API);
  const tested = chance(0.5) ? api : pick(NEWER_API);
  let test = pick(PROBES)(tested);
  let members = "";
  let isSetting = false;
  if (chance(0.6)) {
    members = `static int version() { ${pick(VERSION_READERS)(pick(PROPERTY_READERS))} }`;
    test = `return ${pick(COMPARISONS)("version()", tested[0])};`;
  } else if (chance(0.4)) [test, isSetting] = pick(OTHER_TESTS);
  const [keeper, ok] = pick(KEEPERS);
  const source = `package ${name};
${IMPORTS} import lib.Support;
public class Main {
  ${members}
  static boolean test() { ${test} }
  ${keeper}
  void run(int data) { ${pick(SHAPES)(ok)} }
  static void use() { Support.used = true; ${api[1]} }
  public static void main(String[] args) { new Main().run(args.length); }
}`;
  return { name, source, isSetting };
}
