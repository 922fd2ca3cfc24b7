import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { archivesIn, type Harvest, withoutStale } from "./artifacts.js";
import { MavenModule } from "./maven-module.js";

export function rootModule(folder: string): MavenModule | undefined {
  const file = join(folder, "pom.xml");
  return existsSync(file) ? new MavenModule(file) : undefined;
}

export function mavenHarvest(root: MavenModule, recursive: boolean): Harvest {
  const built = (recursive ? [...reactorOf(root, new Set())] : [root]).map((module) => {
    const jars = archivesIn(module.output);
    if (jars.length > 0 || module.isPomOnly) return withoutStale(jars, module.versions, module.classifiers);
    return { jars, remarks: [`${module.output} holds no jar`] };
  });
  return {
    tool: "Maven",
    jars: built.flatMap(({ jars }) => jars),
    remarks: built.flatMap(({ remarks }) => remarks),
    advice: "no target folder of the Maven build holds one (run mvn package first)",
  };
}

function* reactorOf(module: MavenModule, seen: Set<string>): Generator<MavenModule> {
  const real = realpathSync(module.file);
  if (seen.has(real)) return;
  seen.add(real);
  yield module;
  const listed = module.modules();
  const discovers = listed.length === 0 && archivesIn(module.output).length === 0;
  for (const file of discovers ? module.unlistedModules() : listed)
    yield* reactorOf(new MavenModule(file), seen);
}
