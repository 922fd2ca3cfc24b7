import type { JarModel } from "../../validators/model/jar.js";
import { type Assembly, jarsBelow, jarsIn } from "./assembly.js";
import type { TreePath } from "./files/tree-path.js";
import type { Packaging } from "./packaging.js";
import { webProgram } from "./war.js";
import { annotatedClasses } from "./web/annotations.js";
import { containerFor } from "./web/container.js";
import { Descriptor } from "./web/descriptor.js";

const DESCRIPTOR = "META-INF/application.xml";
const FIRST_JAKARTA = 9;
const BEANS = /^(?:javax|jakarta)\/ejb\/(?:Stateless|Stateful|Singleton|MessageDriven)$/;

/**
 * An enterprise application (Jakarta EE Platform specification, 8.3 and 8.5). Each war has a class loader of its own, below
 * the one that the libraries, the resource adapters and the other modules share.
 */
export const ear: Packaging = {
  name: "ear",

  detect: (top) =>
    (/\.ear$/i.test(top.ownName) || (top.at(DESCRIPTOR).isFile && !/\.jar$/i.test(top.ownName))) &&
    (top.zip !== undefined || top.children().some(({ name }) => /[._][jwr]ar$|^lib$/.test(name))),

  assemble(top, launch, assembly) {
    const descriptor = new Descriptor(top.at(DESCRIPTOR).bytes());
    const enter = (paths: readonly TreePath[]): TreePath[] =>
      paths.flatMap((path) => assembly.enter(top, path) ?? []);
    const [folder = "lib"] = descriptor.texts("library-directory");
    const libraries = [...(folder === "" ? [] : [folder]), "APP-INF/lib"].flatMap((name) =>
      jarsIn(top.at(`./${name}`)),
    );
    const { wars, adapters, beans } = modulesOf(top, descriptor, libraries, assembly);
    const inAdapters = enter(adapters).flatMap((adapter) => assembly.libraries(adapter, jarsBelow(adapter)));
    const own = enter(beans).map((module) => module.classes());
    const inEar = [...assembly.withClassPaths(enter([...beans, ...libraries])), ...inAdapters];
    const loader = {
      jars: [...new Set([...inEar, ...launch.modulePath, ...launch.classPath])],
      isUnordered: true,
    };

    const isJakarta = Number(descriptor.attribute("version")) >= FIRST_JAKARTA;
    const container = containerFor(loader.jars, { isJakarta, isFull: true });
    const programs = enter(wars).map((war) => {
      const linked = (war.zip === undefined ? [] : assembly.withClassPaths([war]).slice(1)).filter(
        (jar) => !loader.jars.includes(jar),
      );
      return webProgram(war, loader, linked, launch, assembly, true);
    });
    const seen = new Set([loader, ...programs.map((program) => program.loader)].flatMap(({ jars }) => jars));
    const isUnseen = (file: TreePath): boolean =>
      file.name.endsWith(".jar") && !(file.isOpen && seen.has(file.jar));
    assembly.noteSkipped(jarsBelow(top).filter(isUnseen), "neither a module nor on a Class-Path");
    const shared = {
      kind: "application",
      loader,
      own,
      modules: launch.modulePath,
      named: [],
      jvm: launch.jvm,
      container,
    } as const;
    return { jar: top.jar, programs: [shared, ...programs] };
  },
};

type Modules = Record<"wars" | "adapters" | "beans", TreePath[]>;

/** Without a descriptor that lists them, the modules are told by their names and their content. */
function modulesOf(
  top: TreePath,
  descriptor: Descriptor,
  libraries: readonly TreePath[],
  assembly: Assembly,
): Modules {
  const declared = (...elements: string[]): TreePath[] =>
    elements
      .flatMap((element) => descriptor.texts(element))
      .flatMap((name) => {
        // An exploded ear may have the folder shop_war for shop.war.
        const path = [name, name.replace(/\.(?=.ar$)/, "_")]
          .map((one) => top.at(`./${one}`))
          .find(({ node }) => node);
        if (path === undefined) assembly.faults.push({ kind: "absent module", jar: top.jar, path: name });
        return path ?? [];
      });
  if (descriptor.texts("module").length > 0)
    return { wars: declared("web-uri"), adapters: declared("connector"), beans: declared("ejb", "java") };
  const inLibrary = new Set(libraries.map(({ path }) => path));
  const folders = top.children().filter((child) => child.isFolder);
  const isInModule = ({ path }: TreePath): boolean => /\.[jwr]ar\//.test(path.slice(top.path.length));
  const all = [...folders, ...jarsBelow(top)].filter((one) => !inLibrary.has(one.path) && !isInModule(one));
  const ending = (suffix: string): TreePath[] => all.filter(({ name }) => name.endsWith(suffix));
  const isModule = (path: TreePath): boolean => {
    const jar = assembly.enter(top, path)?.jar;
    return jar !== undefined && hasBeansOrClient(jar);
  };
  return { wars: ending(".war"), adapters: ending(".rar"), beans: ending(".jar").filter(isModule) };
}

function hasBeansOrClient(jar: JarModel): boolean {
  return (
    ["ejb-jar", "application-client"].some((name) => jar.copies(`META-INF/${name}.xml`).length > 0) ||
    jar.manifest?.header("Main-Class") !== undefined ||
    annotatedClasses(jar, BEANS).length > 0
  );
}
