import { BARE_APIS } from "../../../validators/jdk/implementations.js";
import { application, checkApp, library, placesOf, running } from "../../support/apps.js";

const FACTORIES = BARE_APIS.flatMap((api) =>
  api.factories.filter(([, name]) => name !== "<init>").map(([owner, name]) => ({ ...api, owner, name })),
);
const MISSING = "missing-provider shop/Main.class";

function jarsOf({ base, owner, name }) {
  const classes = { [base]: {}, [owner]: { members: [`public static ${name}()V`] } };
  return { "api.jar": library({ ...classes, [base]: { ...classes[base], flags: "public abstract" } }) };
}
const callOf = ({ owner, name }) => `invokestatic ${owner}.${name}()V`;

test.each(FACTORIES)("$owner.$name fails until a jar implements $base", async (api) => {
  const app = application(callOf(api));
  expect((await checkApp(app, jarsOf(api), { java: 17 })).findings).toMatchObject([
    { severity: "error", throws: api.throws, fix: expect.stringContaining(api.implementation) },
  ]);
  const implemented = { ...jarsOf(api), "impl.jar": library({ "impl/Impl": { superName: api.base } }) };
  expect(placesOf(await checkApp(app, implemented, { java: 17 }))).toEqual([]);
});

const [jaxb, jakarta] = FACTORIES;

test("a library's call does not count", async () => {
  const jars = { ...jarsOf(jaxb), "till.jar": library({ "till/Till": running(callOf(jaxb)) }) };
  expect(placesOf(await checkApp(application("invokestatic till/Till.run()V"), jars, { java: 17 }))).toEqual(
    [],
  );
});

test("where no Java is named, only what the JDK never implemented is an error", async () => {
  const places = async (api) => placesOf(await checkApp(application(callOf(api)), jarsOf(api)));
  expect(await places(jaxb)).toContain(`warning ${MISSING}`);
  expect(await places(jakarta)).toEqual([`error ${MISSING}`]);
});
