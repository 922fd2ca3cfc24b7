import { readFileSync } from "node:fs";
import { withSource } from "../check/check-jar.js";
import { causeOf, Refusal, UnreadableJarError } from "../common/errors.js";
import { DEFAULT_LIMITS } from "../common/limits.js";
import { interruptibly, MANY_ENTRIES } from "../platform/interruptions.js";
import type { JarReport } from "../reports/report.js";
import { ZipArchive } from "../zip/archive.js";
import { findEndRecord } from "../zip/end-record.js";
import { DeflatePool } from "./deflate-pool.js";
import { requireEarlierJar } from "./earlier-output.js";
import { type JarInput, listInputs } from "./inputs.js";
import type { NewItem } from "./items.js";
import { type Judge, LIFTED, requireValid } from "./judge.js";
import { ManifestDraft } from "./manifest.js";
import type { ModuleOptions } from "./module/record.js";
import { type Contents, planJar } from "./plan.js";
import { type Destination, Target } from "./target.js";
import { writeItems, type WriteSettings } from "./write-items.js";

/** A directory of this many bytes takes a noticeable time to read. */
const LONG_DIRECTORY = 1 << 20;

export interface BuildRequest extends Destination, ModuleOptions, WriteSettings {
  readonly update: boolean;
  readonly inputs: readonly JarInput[];
  /** A path, or the headers themselves. */
  readonly manifest?: string | ManifestDraft;
  readonly noManifest: boolean;
  readonly jobs?: number;
  /** Without it, the jar is not validated. */
  readonly policy: Judge | undefined;
  readonly onIgnored?: (item: NewItem) => void;
}

/** Creates or updates a jar. Whatever happens, the target is afterwards the old jar or the whole new one. */
export async function buildJar(request: BuildRequest): Promise<JarReport | undefined> {
  const pool = new DeflatePool(request.jobs);
  try {
    return await buildWith(pool, request);
  } finally {
    await pool.close();
  }
}

function buildWith(pool: DeflatePool, request: BuildRequest): Promise<JarReport | undefined> {
  const { update, name, policy, onProgress } = request;
  return Target.open(request, update ? "update" : "create", (target) => {
    const contents = gather(request, target, pool);
    if (update && target.existing === undefined) throw new UnreadableJarError("no such file or directory");
    return target.replace(
      async ({ descriptor }) => {
        await fill(descriptor, target, contents, request, pool);
        void pool.close(); // The validation need not wait for the threads to end.
      },
      policy &&
        ((path) => {
          onProgress?.(`validating ${name}`);
          return requireValid(path, name, policy);
        }),
    );
  });
}

/** Looks at every input, and makes no file. */
function gather(request: BuildRequest, target: Target, pool: DeflatePool): Contents {
  const { inputs, manifest, noManifest, mainClass, moduleVersion } = request;
  const manifestFile = typeof manifest === "string" ? manifest : undefined;
  target.refuseToOverwrite([manifestFile, ...(request.policy?.files ?? [])]);
  const { items, output } = listInputs(inputs, manifestFile, target.ownFile(), (size) => pool.expect(size));
  // An update keeps what the jar holds.
  if (output !== undefined && !request.update)
    requireEarlierJar(
      output,
      items.map(({ name }) => name),
    );
  return {
    added: items,
    manifest: typeof manifest === "string" ? readManifest(manifest) : manifest,
    multiRelease: inputs.some(({ release }) => release !== undefined),
    noManifest,
    mainClass,
    moduleVersion,
  };
}

function readManifest(path: string): ManifestDraft {
  try {
    return ManifestDraft.read(readFileSync(path), `the manifest ${path}`);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(`cannot read the manifest ${path}: ${causeOf(error)}`);
  }
}

function fill(
  descriptor: number,
  target: Target,
  contents: Contents,
  request: BuildRequest,
  pool: DeflatePool,
): Promise<void> {
  const write = async (old?: ZipArchive): Promise<void> => {
    const { items, ignored } = await interruptibly(
      () => planJar(contents, old),
      () => contents.added.length + (old?.files.length ?? 0) >= MANY_ENTRIES,
    );
    for (const item of ignored) request.onIgnored?.(item);
    return writeItems(descriptor, items, old, request, pool);
  };
  if (!request.update) return write();
  target.pin();
  return withSource(target.path, async (source) =>
    write(
      await interruptibly(
        () => new ZipArchive(source, { ...DEFAULT_LIMITS, ...LIFTED }),
        () => findEndRecord(source).directorySize >= LONG_DIRECTORY,
      ),
    ),
  );
}
