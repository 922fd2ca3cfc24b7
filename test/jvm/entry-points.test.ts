import { classFile, multiReleaseJar, tempFolder, validate, versioned } from "../support/index.js";
import { constructor } from "./modules/plan.js";
import { JAVAS } from "../support/jdk.js";
import { affects, java } from "./modules/probe.js";

const MAIN = "main([Ljava/lang/String;)V";
const SHORT = "(Ljava/lang/String;)V";
const LONG = "(Ljava/lang/String;Ljava/lang/instrument/Instrumentation;)V";
const INTERFACE = "public interface abstract";

const start = (options, parent) => ({
  "demo/Start.class": classFile("demo/Start", options),
  ...(parent && { "demo/Parent.class": classFile("demo/Parent", parent) }),
});
const heir = (parent, ...members) => start({ superName: "demo/Parent", members }, parent);
const implementor = (...members) =>
  start({ interfaces: ["demo/Parent"], members: [constructor()] }, { flags: INTERFACE, members });

/** The Javas on which the jar does not start, and those on which a finding says so. */
function compare(files, headers, options = []) {
  const bytes = multiReleaseJar(
    { "demo/Main.class": classFile("demo/Main", { members: [`public static ${MAIN}`] }), ...files },
    ...headers,
  );
  const folder = tempFolder({ "app.jar": bytes });
  const findings = validate(bytes).findings.filter(({ rule }) => rule === "entry-point-missing");
  const starts = (release) => java(release, [...options, "-jar", "app.jar"], folder).status === 0;
  expect(JAVAS.filter((release) => findings.some((finding) => affects(finding, release)))).toEqual(
    JAVAS.filter((release) => !starts(release)),
  );
}

test.each(
  Object.entries({
    "a class that is not public": start({ flags: "", members: [`public static ${MAIN}`] }),
    "a package-private method": start({ members: [`static ${MAIN}`] }),
    "a private method": start({ members: [`private static ${MAIN}`] }),
    "a private method beside one without parameters": start({
      members: [`private static ${MAIN}`, "static main()V"],
    }),
    "an inherited method": heir({ flags: "", members: [`public static ${MAIN}`] }),
    "an interface": start({ flags: INTERFACE, members: [`public static ${MAIN}`] }),
    "an interface's static method, which is not inherited": implementor(`public static ${MAIN}`),
    "a default method": implementor("public main()V"),
    "an instance method": start({ members: [constructor(""), "main()V"] }),
    "an instance method and a private constructor": start({ members: [constructor("private"), "main()V"] }),
    "an instance method of an abstract class": start({
      flags: "abstract",
      members: [constructor(), "main()V"],
    }),
    "an instance method that is preferred to a static one": start({ members: [MAIN, "static main()V"] }),
    "a later copy without the method": {
      ...start({ members: [`public static ${MAIN}`] }),
      [versioned(17, "demo/Start.class")]: classFile("demo/Start"),
    },
  }),
)("Main-Class is %s", (_, files) => compare(files, ["Main-Class: demo.Start"]));

test.each(["demo/Main", " demo.Main ", "demo.Main.class"])("Main-Class is spelled %j", (name) =>
  compare({}, [`Main-Class: ${name}`]),
);

test.each(
  Object.entries({
    "the short method": start({ flags: "", members: [`public static agentmain${SHORT}`] }),
    "a private method": start({
      members: [`private static agentmain${LONG}`, `public static agentmain${SHORT}`],
    }),
    "an instance method": start({ members: [`public agentmain${LONG}`] }),
    "an inherited method": heir({ members: [`public static agentmain${LONG}`] }),
    "only premain": start({ members: [`public static premain${LONG}`] }),
  }),
)("Launcher-Agent-Class has %s", (_, files) =>
  compare(files, ["Main-Class: demo.Main", "Launcher-Agent-Class: demo.Start"]),
);

test.each(["demo.Start ", "demo/Start"])("Premain-Class is spelled %j", (name) =>
  compare(
    start({ members: [`public static premain${LONG}`] }),
    ["Main-Class: demo.Main", `Premain-Class: ${name}`],
    ["-javaagent:app.jar"],
  ),
);
