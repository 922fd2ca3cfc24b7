import { application, checkApp, library } from "../../support/apps.js";
import { assemble } from "../../support/assembler.js";
import { MINT, NULL, reached } from "./sources/support.js";

const ERROR = ["error till/Till"];

const calling = (type, method, calls) =>
  reached(["new till/Till", ...calls.flatMap((call) => [NULL, `invokeinterface ${call}`])], {
    "till/Till": { interfaces: [type], members: [{ is: `public ${method}`, code: [MINT] }] },
  });

describe("a method of a JDBC connection, which the JDK never calls,", () => {
  const CONNECTION = "java/sql/Connection";

  test("runs once the program calls it", async () => {
    expect(await calling(CONNECTION, "commit()V", [`${CONNECTION}.commit()V`])).toEqual(ERROR);
  });

  test("does not run otherwise", async () => {
    expect(await calling(CONNECTION, "commit()V", [])).toEqual([]);
  });
});

test.each([
  ["java/sql/Connection", "close()V"],
  ["java/sql/Driver", "jdbcCompliant()Z"],
  ["java/lang/Runnable", "run()V"],
])("the JDK may call %s.%s by itself", async (type, method) => {
  expect(await calling(type, method, [])).toEqual(ERROR);
});

describe("an old driver that lacks a method of JDBC", () => {
  const COMMIT = "invokeinterface java/sql/Connection.commit()V";
  const check = async (own, pool = "return") => {
    const jars = {
      "till.jar": library({ "till/Till": { interfaces: ["java/sql/Connection"] } }),
      "pool.jar": library(
        {},
        { "pool/Pool.class": assemble("pool/Pool", { "public static use(Ljava/sql/Connection;)V": pool }) },
      ),
    };
    return (await checkApp(application(["new till/Till", own]), jars, { java: 17 })).findings;
  };
  const USE = "invokestatic pool/Pool.use(Ljava/sql/Connection;)V";

  test("fails the application that calls it, and is to be upgraded", async () => {
    expect(await check(COMMIT)).toMatchObject([
      {
        severity: "error",
        throws: "AbstractMethodError",
        fix: expect.stringMatching(/^use a newer version of till.jar/),
      },
    ]);
  });

  test("is a warning where a library calls it only after a branch", async () => {
    expect(await check(USE, `aload 0, ifnull end, aload 0, ${COMMIT}, end:, return`)).toMatchObject([
      { severity: "warning" },
    ]);
    expect(await check(USE, `aload 0, ${COMMIT}, return`)).toMatchObject([{ severity: "error" }]);
  });
});

test.each([
  ["core.clj", "aload 0, ifnull end, ", "warning"],
  ["core.clj", "", "error"],
  ["Till.java", "aload 0, ifnull end, ", "error"],
])(
  "a class from %s that lacks a method which is called after '%s' gives: %s",
  async (file, before, severity) => {
    const use = `${before}aload 0, invokeinterface till/Face.open()V, end:, return`;
    const classes = {
      "till/Face": { flags: "public interface abstract", members: ["public abstract open()V"] },
      "till/Till": {
        interfaces: ["till/Face"],
        attributes: (pool) => [pool.attribute("SourceFile", pool.text(file))],
      },
    };
    const files = { "till/User.class": assemble("till/User", { "public static use(Ltill/Face;)V": use }) };
    const code = ["new till/Till", "invokestatic till/User.use(Ltill/Face;)V"];
    expect(await reached(code, classes, files)).toEqual([`${severity} till/Till`]);
  },
);
