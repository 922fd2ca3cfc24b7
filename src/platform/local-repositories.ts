import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { Refusal } from "../common/errors.js";
import { type Coordinates, parseCoordinates } from "../common/coordinates.js";
import { readText } from "./text-file.js";
import { readXml } from "./xml-file.js";

const EXTENSIONS = ["jar", "war", "ear"];
const REPOSITORY_OPTION = /-Dmaven\.repo\.local=(?:"([^"]+)"|(\S+))/;

/**
 * The file that Maven coordinates stand for, in the local Maven repository or else in Gradle's cache. Any other text,
 * and the name of a file that exists, stands for itself. Nothing is downloaded.
 */
export function artifactFile(text: string): string {
  const coordinates = parseCoordinates(text);
  if (coordinates === undefined || existsSync(text)) return text;
  const local = localRepositories();
  const found = downloadedFile(coordinates, EXTENSIONS, local);
  if (found !== undefined) return found;
  const { group, artifact, version, classifier } = coordinates;
  const wanted = [group, artifact, version, ...(classifier ? ["jar", classifier] : [])].join(":");
  throw new Refusal(
    `there is no ${stemOf(coordinates)}.jar in ${local.maven} or ${join(local.gradle, "..", "..")}; download it with mvn dependency:get -Dartifact=${wanted}`,
  );
}

/** The folders that hold the groups. */
export interface LocalRepositories {
  readonly maven: string;
  readonly gradle: string;
}

export function localRepositories(): LocalRepositories {
  const home = process.env.GRADLE_USER_HOME || join(homedir(), ".gradle");
  return { maven: mavenRepository(), gradle: join(home, "caches", "modules-2", "files-2.1") };
}

/** The variables that lead `localRepositories` to the folders of a running build. */
export function environmentFor(build: {
  readonly mavenRepository?: string;
  readonly gradleHome?: string;
}): Record<string, string> {
  return {
    ...(build.mavenRepository && { MAVEN_ARGS: `-Dmaven.repo.local="${build.mavenRepository}"` }),
    ...(build.gradleHome && { GRADLE_USER_HOME: build.gradleHome }),
  };
}

/** The artifact's file with one of these extensions, if Maven or Gradle has downloaded it. */
export function downloadedFile(
  coordinates: Coordinates,
  extensions: readonly string[],
  { maven, gradle }: LocalRepositories,
): string | undefined {
  const { group, artifact, version } = coordinates;
  // Gradle keeps each file in a folder that is named after its hash.
  const ofGradle = join(gradle, group, artifact, version);
  const folders = [
    join(maven, ...group.split("."), artifact, version),
    ...(existsSync(ofGradle) ? readdirSync(ofGradle).sort() : []).map((hash) => join(ofGradle, hash)),
  ];
  return folders
    .flatMap((folder) => extensions.map((ending) => join(folder, `${stemOf(coordinates)}.${ending}`)))
    .find((file) => existsSync(file));
}

function stemOf({ artifact, version, classifier }: Coordinates): string {
  return [artifact, version, classifier].filter(Boolean).join("-");
}

/** Where Maven would look, when it is started in the working directory. */
function mavenRepository(): string {
  const { MAVEN_ARGS = "", MAVEN_OPTS = "" } = process.env;
  const ofProject = join(".mvn", "maven.config");
  const options = [MAVEN_ARGS, existsSync(ofProject) ? readText(ofProject, ofProject) : "", MAVEN_OPTS];
  const [, quoted, plain] = REPOSITORY_OPTION.exec(options.join("\n")) ?? [];
  const settings = join(homedir(), ".m2", "settings.xml");
  const named = quoted ?? plain ?? (existsSync(settings) && readXml(settings).get("localRepository")?.[0]);
  if (!named) return join(homedir(), ".m2", "repository");
  return resolve(
    named
      .replaceAll("${user.home}", homedir)
      .replace(/\$\{env\.(\w+)\}/g, (whole, name: string) => process.env[name] ?? whole),
  );
}
