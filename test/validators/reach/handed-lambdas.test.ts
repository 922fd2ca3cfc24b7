import { MINT, NULL, reached } from "./sources/support.js";

const RUNNABLE = "Ljava/lang/Runnable;";
const RUN = "invokeinterface java/lang/Runnable.run()V";
const [LOAD_0, LOAD_1, STORE_0, POP] = [[0x2a], [0x2b], [0x4b], [0x57]];
const lambda = (body) => `implement java/lang/Runnable.run()V till/Till.${body}`;
const [RISKY, SAFE] = [lambda("risky"), lambda("safe")];
const call = (name, before = "") => `invokestatic till/Till.${name}(${before}${RUNNABLE})V`;
const CATCHES = { catches: "java/lang/NoSuchMethodError" };
const ERROR = ["error till/Till"];

const handed = (code, safely) =>
  reached("invokestatic till/Till.open()V", {
    "till/Till": {
      members: [
        `static later:${RUNNABLE}`,
        { is: "public static open()V", code },
        { is: "static risky()V", code: [MINT] },
        "static safe()V",
        { is: `static safely(${RUNNABLE})V`, code: [LOAD_0, RUN], ...CATCHES, ...safely },
        { is: `static plainly(${RUNNABLE})V`, code: [LOAD_0, RUN] },
        { is: `static onward(${RUNNABLE})V`, code: [LOAD_0, call("safely")] },
        { is: `static both(${RUNNABLE}${RUNNABLE})V`, code: [LOAD_0, call("safely"), LOAD_1, RUN] },
      ],
    },
  });

describe("a lambda's error is caught", () => {
  test.each([
    ["by the method that is given it", [RISKY, call("safely")]],
    ["by a method that it is handed on to", [RISKY, call("onward")]],
    ["on its way through a variable", [RISKY, STORE_0, LOAD_0, call("safely")]],
    ["where it is the guarded one of two", [RISKY, SAFE, call("both", RUNNABLE)]],
    ["although a later lambda is not guarded", [RISKY, call("safely"), SAFE, call("plainly")]],
  ])("%s", async (_, code) => {
    expect(await handed(code)).toEqual([]);
  });

  test("after a test for null", async () => {
    const check = "invokestatic java/util/Objects.requireNonNull(Ljava/lang/Object;)Ljava/lang/Object;";
    expect(await handed([RISKY, call("safely")], { code: [LOAD_0, check, POP, LOAD_0, RUN] })).toEqual([]);
  });
});

describe("it is not caught", () => {
  test.each([
    ["catches something else", { catches: "java/io/IOException" }],
    ["does not call it", { code: [NULL] }],
    ["also keeps it", { code: [LOAD_0, RUN, LOAD_0, `putstatic till/Till.later:${RUNNABLE}`] }],
    ["gives it to a thread", { code: [NULL, LOAD_0, `invokespecial java/lang/Thread.<init>(${RUNNABLE})V`] }],
  ])("if the method that is given it %s", async (_, safely) => {
    expect(await handed([RISKY, call("safely")], safely)).toEqual(ERROR);
  });

  test.each([
    ["it is the unguarded one of two", [SAFE, RISKY, call("both", RUNNABLE)]],
    ["its maker calls it too", [RISKY, STORE_0, LOAD_0, call("safely"), LOAD_0, RUN]],
    ["a second lambda of that body is not guarded", [RISKY, call("safely"), RISKY, call("plainly")]],
  ])("if %s", async (_, code) => {
    expect(await handed(code)).toEqual(ERROR);
  });
});

test.each([
  ["NoSuchMethodError", 8, ERROR],
  ["NoSuchMethodError", 11, []],
  ["BootstrapMethodError", 8, []],
  ["BootstrapMethodError", 11, ERROR],
])(
  "a handler for %s around a reference to a missing method on Java %i gives %j",
  async (error, java, expected) => {
    const members = [
      { is: "public static open()V", code: ["lambda coin/Coin.mint()V"], catches: `java/lang/${error}` },
    ];
    expect(
      await reached("invokestatic till/Till.open()V", { "till/Till": { members } }, {}, { javas: { java } }),
    ).toEqual(expected);
  },
);
