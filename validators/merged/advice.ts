import type { JarModel } from "../model/jar.js";
import { isPlainWord } from "../model/libraries.js";
import { SERVICES } from "../model/services.js";
import type { Overwritten } from "./lost-entries.js";
import { SERVICE_FILE } from "./registries.js";

const ASSEMBLED = /-jar-with-dependencies\.jar$/;

/** What to paste into the build so that it merges the file. */
export function mergeAdvice(jar: JarModel, file: Overwritten, isRepaired: boolean): string {
  const { name, merged, registry } = file;
  if (merged === undefined) return `stop excluding ${name} from the shaded jar, and merge its copies`;
  if (registry === undefined || !isRepaired)
    return `no transformer that we know merges these copies: merge them by hand into a ${name} among the project's own resources, or keep the libraries as jars`;
  // Text from a jar stands in a build script only where it cannot be taken for code.
  if (registry !== SERVICE_FILE && !isPlainWord(name)) return "have the build merge the copies of that file";
  if (ASSEMBLED.test(jar.fileName ?? ""))
    return registry.assembly === undefined
      ? "maven-assembly-plugin cannot merge it: use maven-shade-plugin"
      : `for maven-assembly-plugin 3.6 or later, replace <descriptorRefs> with ${inlineDescriptor(registry.assembly)}`;
  const [shade, shadow] = [registry.shade, registry.shadow].map((text) => text.replace("FILE", name));
  const needs = registry.shadeNeeds ? `, and ${registry.shadeNeeds} to that plugin's <dependencies>` : "";
  // Shadow 9 drops a second copy before its transformers see it.
  const included = `filesMatching("${registry === SERVICE_FILE ? `${SERVICES}**` : name}") { duplicatesStrategy = DuplicatesStrategy.INCLUDE }`;
  return `for maven-shade-plugin, add ${shade} to <transformers>${needs}; for Shadow, add tasks.shadowJar { ${shadow}; ${included} }`;
}

/** The plugin's jar-with-dependencies with one handler more. */
function inlineDescriptor(handler: string): string {
  const element = (name: string, ...content: string[]): string => `<${name}>${content.join("")}</${name}>`;
  const list = (name: string, ...content: string[]): string => element(`${name}s`, element(name, ...content));
  return list(
    "inlineDescriptor",
    element("id", "jar-with-dependencies"),
    list("format", "jar"),
    element("includeBaseDirectory", "false"),
    list("containerDescriptorHandler", element("handlerName", handler)),
    list("dependencySet", element("unpack", "true"), element("scope", "runtime")),
  );
}
