// What each way of checking costs, beside the plainest check of the same input.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tarFile } from "../containers/archive-builders.js";
import { bootApplication, jarWithLibraries, shadedJar } from "./maven.js";
import { alternate, measure, peak, printTable, ratio, seconds } from "./measure.js";
import { check, published, saved } from "./setup.js";

const LOG = `Exception in thread "main" java.lang.NoClassDefFoundError: com/fasterxml/jackson/databind/ObjectMapper
\tat bench.Main.main(Main.java:1)
`;

/** As `docker save` writes it. */
function imageOf(jar) {
  return tarFile({
    "app/layer.tar": tarFile({ "app.jar": readFileSync(jar) }),
    "config.json": JSON.stringify({ config: { Entrypoint: ["java", "-jar", "/app.jar"] } }),
    "manifest.json": JSON.stringify([{ Config: "config.json", Layers: ["app/layer.tar"] }]),
  });
}

function row(name, budget, ...argumentLists) {
  const sides = argumentLists.map((args) => () => measure(check(...args), [0, 1]));
  const [feature, plain] = alternate(budget, ...sides);
  return [name, ratio(feature, plain, "wall"), seconds(feature), seconds(plain), peak(feature), peak(plain)];
}

function* rows(budget) {
  const shaded = shadedJar();
  const { jar, libraries } = jarWithLibraries();
  const classPath = join(libraries, "*");
  const [older, newer] = ["33.4.0", "33.6.0"].map((at) => published(`com.google.guava:guava:${at}-jre`));
  yield row("`--since` an earlier Guava, beside Guava alone", budget, ["--since", older, newer], [newer]);
  yield row(
    "`--built-from`, beside the shaded jar alone",
    budget,
    ["--built-from", classPath, shaded],
    [shaded],
  );
  const app = ["--app", "--class-path", classPath, jar];
  yield row("`--trace`, beside `--app`", budget, ["--trace", saved("crash.log", LOG), ...app], app);
  const boot = bootApplication().jar;
  yield row("Spring Boot with no option, beside `--java 17`", budget, [boot], ["--java", "17", boot]);
  const inImage = [saved("image.tar", imageOf(boot)), boot].map((path) => ["--java", "17", path]);
  yield row("An image, beside its Spring Boot jar", budget, ...inImage);
}

export const features = (budget) =>
  printTable(["Work", "Wall ratio", "Time", "Plain time", "Memory", "Plain memory"], rows(budget));
