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
