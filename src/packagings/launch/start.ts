import type { JarModel } from "../../../validators/model/jar.js";
import type { NamedClass, Program } from "../../../validators/model/program.js";
import { isDamage } from "../../containers/run.js";
import { type Assembly, jarsIn } from "../assembly.js";
import { boot, isBootLauncher } from "../boot.js";
import type { TreePath } from "../files/tree-path.js";
import { plainJar } from "../jar.js";
import { type Assembled, type Launch, NotUnderstood } from "../packaging.js";
import { quarkus } from "../quarkus.js";
import type { JavaCall } from "../shell/state.js";
import { noteWildcard } from "./class-path.js";
import { type JavaCommand, parseJavaCommand } from "./java-command.js";
import { MAIN_CLASS, namedByManifest, namedClass } from "./manifest-launch.js";
import { readJavaHome } from "./runtime.js";

/** Puts together what these calls of `java` start. `product` is the name that the application's own jar may have. */
export async function startAll(
  calls: readonly JavaCall[],
  product: string,
  launch: Launch,
  assembly: Assembly,
): Promise<Assembled> {
  const started = new Map<string, Assembled>();
  for (const call of calls) {
    const command = parseJavaCommand(call);
    const key = JSON.stringify([command?.start, command?.classPath, command?.modulePath]);
    if (command !== undefined && !started.has(key))
      started.set(key, await new Start(call, command, assembly).assemble(product, launch));
  }
  const [first] = started.values();
  if (first === undefined) throw new NotUnderstood("it starts no Java application");
  return { jar: first.jar, programs: [...started.values()].flatMap(({ programs }) => programs) };
}

class Start {
  constructor(
    private readonly call: JavaCall,
    private readonly command: JavaCommand,
    private readonly assembly: Assembly,
  ) {}

  async assemble(product: string, outer: Launch): Promise<Assembled> {
    const { call, command, assembly } = this;
    if (command.hasUnknownOptions)
      assembly.notes.add(
        "some options of the JVM come from a program that is not run here, and were left out",
      );
    const home = call.program?.node && readJavaHome(call.program.at(call.program.node.real).at("../.."));
    assembly.java ??= home?.java;
    const agents = this.open(command.agents);
    const launch: Launch = {
      classPath: [...assembly.withClassPaths(agents), ...outer.classPath],
      modulePath: [...this.modules(), ...outer.modulePath],
      mainClass: outer.mainClass,
      jvm: { ...command.jvm, runtime: home?.runtime },
      workingFolder: call.file("."),
      variables: call.variables,
    };
    const { jar, programs } = await (command.mode === "jar"
      ? this.jar(launch)
      : this.mainClass(product, launch));
    const premains = ({ loader }: Program): NamedClass[] =>
      agents
        .flatMap((agent) => namedByManifest(agent.jar, loader))
        .filter(({ role }) => role === "Premain-Class")
        .map((one) => ({ ...one, role: "agent" }));
    return { jar, programs: programs.map((one) => ({ ...one, named: [...one.named, ...premains(one)] })) };
  }

  private jar(launch: Launch): Assembled | Promise<Assembled> {
    const [top] = this.open([this.command.start]);
    if (top === undefined)
      throw new NotUnderstood(`it starts ${this.command.start}, which is not there or is no jar`);
    const packaging = [boot, quarkus].find((one) => one.detect(top)) ?? plainJar;
    return packaging.assemble(top, launch, this.assembly);
  }

  private mainClass(product: string, launch: Launch): Assembled | Promise<Assembled> {
    const { start, mode, classPath } = this.command;
    const tops = this.open(classPath);
    const exploded = isBootLauncher(start) ? tops.find((top) => boot.detect(top)) : undefined;
    if (exploded !== undefined) {
      const others = this.assembly.withClassPaths(tops.filter((top) => top !== exploded));
      return boot.assemble(
        exploded,
        { ...launch, launcher: start, classPath: [...others, ...launch.classPath] },
        this.assembly,
      );
    }

    const { modulePath } = launch;
    const jars = this.assembly.withClassPaths(tops);
    const loader = { jars: [...new Set([...modulePath, ...jars, ...launch.classPath])] };
    const written = launch.mainClass ?? (mode === "module" ? mainOfModule(start, modulePath) : start);
    const main = namedClass(written, MAIN_CLASS, loader);
    const holder = loader.jars.find((jar) => jar.hasClass(main.name));
    const own = ownJars(mode === "module" ? modulePath : jars, holder, product, classPath);
    const [jar] = own;
    if (jar === undefined) throw new NotUnderstood(`it starts ${written} with no jar or class on its path`);
    const program = {
      kind: "application",
      loader,
      own,
      modules: modulePath,
      named: [main],
      jvm: launch.jvm,
    } as const;
    return { jar, programs: [program] };
  }

  private modules(): JarModel[] {
    return this.command.modulePath.flatMap((element) => {
      const folder = this.call.file(element);
      const isFolderOfModules = folder?.isFolder === true && !folder.at("module-info.class").isFile;
      const modules = this.open([isFolderOfModules ? `${element}/*` : element]).map((top) => top.classes());
      if (isFolderOfModules) for (const module of modules) module.moduleFolder = folder.shown;
      return modules;
    });
  }

  /** A JVM skips an element that is absent or is no zip. */
  private open(elements: readonly string[]): TreePath[] {
    const { notes } = this.assembly;
    return elements.flatMap((element) => {
      const path = this.call.file(element);
      if (path === undefined) notes.add(`${element} was not read, since it is not a part of the input`);
      const tops = (path?.name === "*" ? jarsIn(path.at("..")) : path ? [path] : []).flatMap((file) => {
        try {
          return file.enter();
        } catch (error) {
          if (!isDamage(error)) throw error;
          if (file.name.endsWith(".jar")) notes.add(`a JVM skips ${file.shown} (${error.message})`);
          return [];
        }
      });
      return noteWildcard(tops, path);
    });
  }
}

function mainOfModule(start: string, modules: readonly JarModel[]): string {
  const [name, given] = start.split("/");
  const descriptors = modules.flatMap((jar) => jar.activeDescriptors());
  const main = given ?? descriptors.find(({ module }) => module.name === name)?.module.mainClass;
  if (main !== undefined && modules.length > 0) return main;
  throw new NotUnderstood(`it starts the module ${name}, which is not on its module path with a main class`);
}

/**
 * The main class may be a framework's, so a jar with the product's name is the better sign.
 * Without one, Gradle lists the project's jar first, and appassembler last.
 */
function ownJars(
  jars: readonly JarModel[],
  holder: JarModel | undefined,
  product: string,
  written: readonly string[],
): JarModel[] {
  const withClasses = jars.filter(({ files }) => files.some(({ isClass }) => isClass));
  if (holder !== undefined && !holder.location.endsWith("!/")) return [holder];
  const namesake = withClasses.find(({ fileName }) => fileName?.replace(/(-\d.*)?\.jar$/, "") === product);
  const isListed = !written.some((element) => element.endsWith("*"));
  const isAtAnEnd = holder === withClasses[0] || holder === withClasses.at(-1);
  const listed = isAtAnEnd ? holder : withClasses[0];
  const own = namesake ?? (isListed ? listed : holder) ?? withClasses[0];
  return own === undefined ? [] : [own];
}
