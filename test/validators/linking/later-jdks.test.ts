import { application, checkApp, library } from "../../support/apps.js";
import { validate } from "../../support/index.js";

const GET_FIRST = "public getFirst()Ljava/lang/Object;";
const stack = (members) =>
  library({
    "a/Peek": { flags: "public interface abstract", members: [GET_FIRST] },
    "a/Stack": { superName: "java/util/ArrayList", interfaces: ["a/Peek"], members: [] },
    "a/Own": { superName: "java/util/AbstractList", interfaces: ["a/Peek"], members },
  });

test.each([
  [{}, "warning"],
  [{ maxJava: 21 }, "error"],
  [{ minJava: 21 }, "error"],
])("a default that List gained too in Java 21, under %j", (javas, severity) => {
  expect(validate(stack([]), javas).findings).toMatchObject([
    {
      rule: "broken-link",
      severity,
      message:
        "a.Own inherits the default Object a.Peek.getFirst(), and java.util.List has one too since Java 21",
      javas: [{ from: 21 }],
    },
  ]);
});

test("an override, or a promise that ends before the change, settles it", () => {
  expect(validate(stack([GET_FIRST])).findings).toEqual([]);
  expect(validate(stack([]), { maxJava: 17 }).findings).toEqual([]);
});

test.each([
  [["invokeinterface a/Peek.getFirst()Ljava/lang/Object;"], "error"],
  [[], "warning"],
])(
  "in an application that makes the object and then runs %j, it is of the severity %s",
  async (call, severity) => {
    const { findings } = await checkApp(
      application(["new a/Own", ...call]),
      { "a.jar": stack([]) },
      { minJava: 11, maxJava: 21 },
    );
    expect(findings).toMatchObject([{ severity, subject: "default getFirst:()Ljava/lang/Object;" }]);
  },
);

test("a method that Thread has made final", () => {
  const worker = (method) => library({ "a/Worker": { superName: "java/lang/Thread", members: [method] } });
  expect(validate(worker("public threadId()J")).findings).toMatchObject([
    { subject: "final threadId:()J", javas: [{ from: 19 }] },
  ]);
  expect(validate(worker("public workerId()J")).findings).toEqual([]);
});
