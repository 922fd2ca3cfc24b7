import { jarsIn } from "./assembly.js";
import { boot } from "./boot.js";
import { MemberTree } from "./files/member-tree.js";
import { TreePath } from "./files/tree-path.js";
import { plainJar } from "./jar.js";
import { NotUnderstood, type Packaging } from "./packaging.js";

/** The default layers, in the order in which a Dockerfile copies them onto each other. */
const LAYERS = ["dependencies", "spring-boot-loader", "snapshot-dependencies", "application"];

/** What `java -Djarmode=tools -jar app.jar extract` writes: a jar whose `Class-Path` names `lib`, or a folder for each layer. */
export const bootExtracted: Packaging = {
  name: "boot",

  detect: (top) =>
    isExtracted(top, top.at("lib")) ||
    isExtracted(top.at("application"), top.at("dependencies/lib")) ||
    (top.at("dependencies").isFolder && boot.detect(top.at("application"))),

  assemble(top, launch, assembly) {
    const folder = top.at("lib").isFolder ? top : joinLayers(top);
    if (boot.detect(folder)) return boot.assemble(folder, launch, assembly);
    const [main] = jarsIn(folder);
    if (main === undefined || !wasExtracted(main.enter()))
      throw new NotUnderstood("the jar beside its libraries was not extracted by Spring Boot");
    const assembled = plainJar.assemble(main.enter(), launch, assembly);
    assembly.noteUnread(jarsIn(folder.at("lib")), `not on the Class-Path of ${main.name}`);
    return assembled;
  },
};

/** The jar of such a folder, as `java -jar` is given it. */
export const bootExtractedJar: Packaging = {
  ...plainJar,
  name: "boot",
  detect: (top) => top.outside !== undefined && holdsBoot(top.outside.at("../lib")) && wasExtracted(top),
};

function isExtracted(folder: TreePath, libraries: TreePath): boolean {
  return holdsBoot(libraries) && jarsIn(folder).length === 1;
}

function holdsBoot(libraries: TreePath): boolean {
  return jarsIn(libraries).some(({ name }) => /^spring-boot-\d/.test(name));
}

function wasExtracted(top: TreePath): boolean {
  return top.jar.manifest?.header("Spring-Boot-Version") !== undefined && !boot.detect(top);
}

function joinLayers(top: TreePath): TreePath {
  const layers = top.children().sort((a, b) => LAYERS.indexOf(a.name) - LAYERS.indexOf(b.name));
  const members = layers
    .flatMap((layer) => layer.filesBelow())
    .map(([name, { node }]) => ({ name, file: node?.file }));
  return TreePath.top({ tree: new MemberTree(members), opener: top.mount.opener, budget: top.mount.budget });
}
