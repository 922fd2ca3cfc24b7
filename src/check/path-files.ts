import { join } from "node:path";
import type { JarModel } from "../../validators/model/jar.js";
import { beginStep } from "../common/activity.js";
import { causeOf, Refusal } from "../common/errors.js";
import { decodeLoosely } from "../common/text.js";
import { jarsIn } from "../packagings/assembly.js";
import { Disk } from "../packagings/files/disk-tree.js";
import type { Opener } from "../packagings/files/opener.js";
import { TreePath } from "../packagings/files/tree-path.js";
import { lastName, pathBelow } from "../packagings/files/tree.js";
import { followClassPaths, noteWildcard } from "../packagings/launch/class-path.js";
import { type JavaHome, readJavaHome } from "../packagings/launch/runtime.js";
import { isFolder } from "./folders.js";

/** Opens the files that the options name, each once, and keeps them open until `close`. */
export class PathFiles {
  readonly notes: string[] = [];
  /** Where the input lies. It is left out of its own paths. */
  readonly input: TreePath | undefined;
  private readonly disk = new Disk();
  private readonly taken = new Set<JarModel>();

  constructor(
    private readonly opener: Opener,
    input: string | Uint8Array | undefined,
  ) {
    if (input === undefined) return;
    const native = typeof input === "string" ? input : decodeLoosely(input);
    const { tree, path } = this.disk.locate(native);
    this.input = isFolder(input) ? TreePath.top({ tree, opener }, path) : this.at(native);
  }

  /** `lib/*` stands for the jars in a directory, and an empty element for the working directory. */
  classPath(elements: readonly string[]): JarModel[] {
    const tops = elements.flatMap((element) =>
      noteWildcard(this.open("on the class path", element, withWildcard), this.at(element)),
    );
    for (const top of tops)
      if (lacksWildcard(top))
        this.notes.push(
          `${top.shown} holds jars and no classes, which a JVM ignores: write ${top.shown}/* for its jars`,
        );
    const jars = followClassPaths(
      tops,
      (note) => this.notes.push(note),
      (file) => this.isInput(file),
    );
    return jars.filter((jar) => this.isNew(jar));
  }

  /** An element is a module, as a jar or as a directory with a descriptor, or else a directory of such modules. */
  modulePath(elements: readonly string[]): JarModel[] {
    const isExploded = (path: TreePath): boolean => path.at("module-info.class").isFile;
    return elements.flatMap((element) => {
      const folder = this.at(element);
      const tops = this.open("on the module path", element, (path) => {
        if (path.name === "*") throw new Refusal("a module path takes no wildcard, so name the directory");
        if (!path.isFolder || isExploded(path)) return [path];
        const modules = path.children().filter((child) => child.name.endsWith(".jar") || isExploded(child));
        if (modules.length === 0) throw new Refusal("it holds no module");
        return modules;
      });
      const jars = tops.map((top) => top.classes()).filter((jar) => this.isNew(jar));
      if (folder.isFolder && !isExploded(folder)) for (const jar of jars) jar.moduleFolder = folder.shown;
      return jars;
    });
  }

  /** The jars that went into the input. No tool that merges jars follows a `Class-Path`. */
  originals(elements: readonly string[]): JarModel[] {
    const tops = elements.flatMap((element) => this.open("among the original jars", element, withWildcard));
    const folder = tops.find(lacksWildcard)?.shown;
    if (folder !== undefined)
      throw new Refusal(
        `${folder} among the original jars holds jars and no classes: write "${folder}/*" for its jars`,
      );
    return [...new Set(tops.map((top) => top.classes()))];
  }

  javaHome(folder: string): JavaHome {
    const path = this.at(folder);
    const home = readJavaHome(path);
    if (home !== undefined) return home;
    const cause =
      path.node === undefined
        ? causeOf({ code: "ENOENT", path: folder })
        : "it has no file named release with a JAVA_VERSION, as the folder of a JDK or a jlink image has";
    throw new Refusal(`cannot read the runtime ${folder}: ${cause}`);
  }

  close(): void {
    this.disk.close();
  }

  /** A report names a jar by its file, and a directory in a way that does not depend on where the checkout lies. */
  private at(native: string): TreePath {
    const { tree, path } = this.disk.locate(native);
    const show = (shown: string, isDirectory: boolean): string =>
      (isDirectory ? pathBelow(this.disk.locate(".").path, shown) : undefined)?.replace(/^$/, ".") ??
      lastName(shown);
    return new TreePath({ tree, opener: this.opener, show }, path);
  }

  private open(where: string, element: string, expand: (path: TreePath) => TreePath[]): TreePath[] {
    let name = element;
    try {
      const whole = this.at(element);
      return expand(whole).flatMap((path) => {
        if (path.path !== whole.path) name = join(element.replace(/\*$/, ""), path.name);
        beginStep(`opening ${name}`);
        return this.isInput(path) ? [] : path.enter();
      });
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`cannot read ${name} ${where}: ${causeOf(error)}`) : error;
    }
  }

  private isInput({ node }: TreePath): boolean {
    return node !== undefined && node.real === this.input?.node?.real;
  }

  private isNew(jar: JarModel): boolean {
    return this.taken.size < this.taken.add(jar).size;
  }
}

/** A folder with jars and no classes was meant to stand for its jars. */
function lacksWildcard(top: TreePath): boolean {
  return (
    top.zip === undefined && jarsIn(top).length > 0 && !top.classes().files.some(({ isClass }) => isClass)
  );
}

function withWildcard(path: TreePath): TreePath[] {
  if (path.name !== "*") return [path];
  const jars = jarsIn(path.at("..").enter());
  if (jars.length === 0) throw new Refusal("it matches no jar");
  return jars;
}
