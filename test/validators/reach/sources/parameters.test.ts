import { classFile } from "../../../support/index.js";
import { failing, NULL, reached } from "./support.js";

const RUN = "run(Ltill/Till;)V";

/** A method of the application is given a `Till`, whose constructor fails. */
const given = (till, code = [], classes = {}) =>
  reached(
    [...code, NULL, `invokestatic shop/Job.${RUN}`],
    { "till/Till": till, ...classes },
    {},
    {
      own: { "shop/Job.class": classFile("shop/Job", { members: [`public static ${RUN}`] }) },
    },
  );

test("an object that the application is given, and that no code makes, comes from reflection", async () => {
  expect(await given(failing())).toEqual(["error till/Till"]);
});

test("it does not where code makes an object of a subclass", async () => {
  expect(await given(failing(), ["new till/Small"], { "till/Small": { superName: "till/Till" } })).toEqual(
    [],
  );
});

test("nor where the class is abstract", async () => {
  expect(await given(failing({ flags: "public abstract" }))).toEqual([]);
});
