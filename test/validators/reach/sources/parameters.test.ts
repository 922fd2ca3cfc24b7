import { classFile } from "../../../support/index.js";
import { failing, NULL, reached } from "./support.js";

const RUN = "run(Ltill/Till;)V";
const ERROR = ["error till/Till"];

/** A method of the application is given a `Till`, whose constructor fails. */
function given({ till, code = [], superName = "till/Task" } = {}) {
  const classes = {
    "till/Till": till ?? failing(),
    "till/Task": { members: [`public ${RUN}`] },
  };
  const job = classFile("shop/Job", { superName, members: [{ is: `public ${RUN}`, code }] });
  return reached(
    ["new shop/Job", NULL, `invokevirtual shop/Job.${RUN}`],
    classes,
    {},
    { own: { "shop/Job.class": job } },
  );
}

describe("an object that a library gives to the application, and that no code constructs,", () => {
  test("comes from reflection", async () => {
    expect(await given()).toEqual(ERROR);
  });

  test("does so too where the application uses it", async () => {
    expect(await given({ code: [NULL, "invokevirtual till/Till.hashCode()I"] })).toEqual(ERROR);
  });

  test("is not made if its class is abstract", async () => {
    expect(await given({ till: failing({ flags: "public abstract" }) })).toEqual([]);
  });

  test("is not made if code calls another constructor", async () => {
    const till = { members: [...failing().members, "public <init>(I)V"] };
    const code = ["new till/Till", [0x03], "invokespecial till/Till.<init>(I)V"]; // iconst_0
    expect(await given({ till, code })).toEqual([]);
  });
});

test("a method that overrides nothing may only ever be given null", async () => {
  expect(await given({ superName: "java/lang/Object" })).toEqual([]);
});
