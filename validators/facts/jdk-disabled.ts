// What the JDK has put out of use without removing a member. test/jvm/jdk-disabled.test.ts runs each entry on the real JDKs,
// and compares those to find the methods that are missing here.

/** A method that links and always throws. */
export interface DisabledMethod {
  readonly owner: string;
  readonly key: string;
  readonly since: number;
  /** The simple name of the exception. */
  readonly throws: string;
  /** Before this Java it works once `java.security.manager` allows a security manager. */
  readonly allowedUntil?: number;
  /** Before that Java it also accepts `null`. */
  readonly takesNull?: true;
  /** Libraries call it in their daily work. They keep the others behind a setting, or for a thread that will not end. */
  readonly isRoutine?: true;
  /** What to do instead, as a command. */
  readonly instead: string;
  /** The JEP, or the key in the JDK's bug database. */
  readonly source: string;
}

const UNSUPPORTED = "UnsupportedOperationException";
const PERMISSION = "Ljava/security/Permission;";
const NO_SECURITY_MANAGER = { since: 24, source: "JEP 486" };
const NO_CHECK = {
  ...NO_SECURITY_MANAGER,
  instead: "drop the check, since no policy can grant a permission",
};

function threadControl(owner: string, since: number, source: string): DisabledMethod[] {
  return ["stop", "suspend", "resume"].map((name) => ({
    owner,
    key: `${name}:()V`,
    since,
    throws: UNSUPPORTED,
    instead: name === "stop" ? "interrupt the thread, and let it end by itself" : "use a lock or a latch",
    source,
  }));
}

export const DISABLED_METHODS: readonly DisabledMethod[] = [
  {
    owner: "java/lang/Thread",
    key: "countStackFrames:()I",
    since: 14,
    throws: UNSUPPORTED,
    instead: "use Thread.getStackTrace or StackWalker",
    source: "JDK-8309196",
  },
  ...threadControl("java/lang/ThreadGroup", 19, "JEP 425"),
  ...threadControl("java/lang/Thread", 20, "JDK-8293975, and a run on Java 20"),
  {
    owner: "java/lang/System",
    key: "setSecurityManager:(Ljava/lang/SecurityManager;)V",
    since: 18,
    throws: UNSUPPORTED,
    allowedUntil: 24,
    takesNull: true,
    instead: "do without a security manager",
    source: "JEP 411 and JEP 486",
  },
  {
    owner: "javax/security/auth/Subject",
    key: "getSubject:(Ljava/security/AccessControlContext;)Ljavax/security/auth/Subject;",
    since: 23,
    throws: UNSUPPORTED,
    allowedUntil: 24,
    isRoutine: true,
    instead: "use Subject.current, which came with Java 18",
    source: "JDK-8296244 and JEP 486",
  },
  {
    owner: "java/security/Policy",
    key: "setPolicy:(Ljava/security/Policy;)V",
    throws: UNSUPPORTED,
    instead: "do without a security policy",
    ...NO_SECURITY_MANAGER,
  },
  ...["java/security/AccessController", "java/security/AccessControlContext"].map((owner) => ({
    owner,
    key: `checkPermission:(${PERMISSION})V`,
    throws: "AccessControlException",
    ...NO_CHECK,
  })),
  {
    owner: "java/security/Permission",
    key: "checkGuard:(Ljava/lang/Object;)V",
    throws: "SecurityException",
    ...NO_CHECK,
  },
];

/** The JDK's engine for JavaScript (JEP 372), and the names for which each method of ScriptEngineManager gave it. */
export const NASHORN: { readonly since: number; readonly names: ReadonlyMap<string, readonly string[]> } = {
  since: 15,
  names: new Map([
    [
      "getEngineByName",
      ["nashorn", "Nashorn", "js", "JS", "JavaScript", "javascript", "ECMAScript", "ecmascript"],
    ],
    ["getEngineByExtension", ["js"]],
    [
      "getEngineByMimeType",
      ["application/javascript", "application/ecmascript", "text/javascript", "text/ecmascript"],
    ],
  ]),
};

/** Reflection finds no field in these classes (JDK-8210522). */
export const HIDDEN_FIELDS: { readonly since: number; readonly owners: readonly string[] } = {
  since: 12,
  owners: [
    "java/lang/ClassLoader",
    "java/lang/Module",
    "java/lang/reflect/AccessibleObject",
    "java/lang/reflect/Constructor",
    "java/lang/reflect/Field",
    "java/lang/reflect/Method",
  ],
};
