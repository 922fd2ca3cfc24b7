import { memberOfKey } from "../../validators/classfile/class-model.js";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { loadJdkApi } from "../../src/platform/jdk-api.js";
import { DISABLED_METHODS, HIDDEN_FIELDS, NASHORN } from "../../validators/facts/jdk-disabled.js";
import { tempFolder } from "../support/commands.js";
import { findJdk, JAVAS, jdkTool } from "../support/jdk.js";

const source = (name) => join(__dirname, "disabled", `${name}.java`);
const dotted = (name) => name.replaceAll("/", ".");
const linesOf = (java, args) =>
  execFileSync(jdkTool("java", java), args, { encoding: "utf8", stdio: "pipe" }).trim().split("\n");

/** A call of one of these runs an override, or needs an object that no program gets any more. */
const NEVER_CALLED =
  /^(java\/(awt\/im\/InputContext|io\/Console|lang\/(SecurityManager|constant\/ClassDesc)|net\/\w*SocketImpl)|javax\/(management\/(MBeanServer|remote\/rmi\/RMIIIOPServerImpl)|net\/ssl\/SSLSession)|jdk\/(jfr\/internal|tools)\/[^.]+)\./;

test("the table has each method that stops returning from one JDK to the next", () => {
  const found = linesOf(25, [source("NeverReturning"), ...JAVAS.map(findJdk)])
    .map((line) => line.split(" "))
    .filter(([, method]) => !NEVER_CALLED.test(method))
    .map(([at, method]) => `${method} ${JAVAS[at]}`);
  // Before `allowedUntil`, a method still has a way to return.
  const listed = DISABLED_METHODS.map(
    ({ owner, key, since, allowedUntil = since }) =>
      `${owner}.${key} ${JAVAS.find((java) => java >= allowedUntil)}`,
  );
  expect(listed.sort()).toEqual(found.sort());
}, 300_000);

describe("each entry", () => {
  let folder;
  beforeAll(() => {
    folder = tempFolder();
    execFileSync(jdkTool("javac", 8), ["-d", folder, source("Probe")], { stdio: "pipe" });
  }, 120_000);

  const methods = (java, isAllowed) =>
    DISABLED_METHODS.map(({ owner, key, since, throws, allowedUntil = since }) => [
      `${key.includes("()") ? 0 : 1} ${dotted(owner)} ${key.split(":")[0]}`,
      loadJdkApi().classAt(owner, java).member(memberOfKey(key)) === undefined
        ? "gone"
        : java >= (isAllowed ? allowedUntil : since)
          ? throws
          : "returns",
    ]);
  const confirm = (java, probes, ...options) => {
    const answers = linesOf(java, [...options, "-cp", folder, "Probe", ...probes.map(([probe]) => probe)]);
    expect(probes.map(([probe], at) => [probe, answers[at]])).toEqual(probes);
  };

  test.each(JAVAS)(
    "holds on Java %i",
    (java) => {
      const engines = [...NASHORN.names].flatMap(([method, names]) =>
        names.map((name) => [`engine ${method} ${name}`, java >= NASHORN.since ? "null" : "returns"]),
      );
      const fields = HIDDEN_FIELDS.owners
        .filter((owner) => loadJdkApi().classAt(owner, java))
        .map((owner) => [`fields ${dotted(owner)} -`, java >= HIDDEN_FIELDS.since ? "none" : "returns"]);
      confirm(java, [...engines, ...fields, ...methods(java, false)]);
    },
    120_000,
  );

  test("holds where a security manager is allowed", () => {
    confirm(21, methods(21, true), "-Djava.security.manager=allow");
  }, 120_000);
});
