import { MINT, NULL, reached } from "./sources/support.js";

const RUNNABLE = "Ljava/lang/Runnable;";
const RUN = "invokeinterface java/lang/Runnable.run()V";
const LAMBDA = "implement java/lang/Runnable.run()V till/Till.body";
const SAFELY = `invokestatic till/Till.safely(${RUNNABLE})V`;
const ERROR = ["error till/Till"];

const handed = (code, safely) =>
  reached("invokestatic till/Till.open()V", {
    "till/Till": {
      members: [
        `static later:${RUNNABLE}`,
        { is: "public static open()V", code },
        { is: "static body()V", code: [MINT] },
        {
          is: `static safely(${RUNNABLE})V`,
          code: [NULL, RUN],
          catches: "java/lang/NoSuchMethodError",
          ...safely,
        },
        { is: `static plainly(${RUNNABLE})V`, code: [NULL, RUN] },
      ],
    },
  });

test("a lambda's error is caught by the method that is given it and calls it", async () => {
  expect(await handed([LAMBDA, SAFELY])).toEqual([]);
});

test.each([
  ["that method catches something else", [LAMBDA, SAFELY], { catches: "java/io/IOException" }],
  ["that method does not call it", [LAMBDA, SAFELY], { code: [NULL] }],
  [
    "that method also keeps it",
    [LAMBDA, SAFELY],
    { code: [NULL, RUN, NULL, `putstatic till/Till.later:${RUNNABLE}`] },
  ],
  [
    "another method is given it",
    [NULL, SAFELY, LAMBDA, `invokestatic till/Till.plainly(${RUNNABLE})V`, NULL, SAFELY],
    {},
  ],
])("it is not caught if %s", async (_, code, safely) => {
  expect(await handed(code, safely)).toEqual(ERROR);
});
