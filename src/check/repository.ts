import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Repository } from "../../validators/faults/links/versions/repository.js";
import { type Artifact, spellArtifact } from "../../validators/model/artifacts.js";
import { parseCoordinates } from "../common/coordinates.js";
import { errorCode, Refusal } from "../common/errors.js";
import { DEFAULT_LIMITS } from "../common/limits.js";
import { decodeLoosely, xmlEncoding } from "../common/text.js";
import { openWhole } from "../packagings/open.js";
import { NODE_PLATFORM } from "../platform/index.js";
import { downloadedFile, type LocalRepositories, localRepositories } from "../platform/local-repositories.js";
import type { Platform } from "../platform/platform.js";
import { memorySource } from "../zip/source.js";

const repository: Repository = {
  pomOf: (artifact) => read(artifact, "pom", (bytes) => decodeLoosely(bytes, xmlEncoding(bytes))),
  jarOf: (artifact) =>
    read(artifact, "jar", (bytes) => openWhole(memorySource(bytes), DEFAULT_LIMITS, NODE_PLATFORM).jar),
  groupOf: (name, version, packages) =>
    ifReadable(() => {
      const local = localRepositories();
      return likelyGroups(name, packages, local).find((group) => {
        const coordinates = parseCoordinates(`${group}:${name}:${version}`);
        return coordinates && downloadedFile(coordinates, ["pom"], local);
      });
    }),
};

/** For a check of the user's own files, which may learn versions and scopes from the local repositories. */
export const CHECK_PLATFORM: Platform & { readonly repository: Repository } = {
  ...NODE_PLATFORM,
  repository,
};

/** The coordinates come from a jar. Those that parse cannot lead out of the repository. */
function read<T>(artifact: Artifact, extension: string, use: (bytes: Uint8Array) => T): T | undefined {
  return ifReadable(() => {
    const coordinates = parseCoordinates(spellArtifact(artifact));
    const file = coordinates && downloadedFile(coordinates, [extension], localRepositories());
    return file === undefined ? undefined : use(readFileSync(file));
  });
}

/** A check can do without the repository, so damage in it must not end the check. */
function ifReadable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Refusal || errorCode(error) !== undefined) return undefined;
    throw error;
  }
}

/**
 * Gradle's cache lists its groups in one folder. Maven's repository is too large to walk, but a group is nearly always
 * the artifact's name, the start of one of its packages, or one folder below that.
 */
function likelyGroups(name: string, packages: Iterable<string>, local: LocalRepositories): string[] {
  const foldersIn = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder).sort() : []);
  const starts = new Set(
    [...packages]
      .filter((one) => /^[\w/]+$/.test(one))
      .flatMap((one) => [3, 2].map((length) => one.split("/", length).join("."))),
  );
  const below = [...starts].flatMap((start) =>
    foldersIn(join(local.maven, ...start.split("."))).map((folder) => `${start}.${folder}`),
  );
  return [...starts, name, ...below, ...foldersIn(local.gradle)];
}
