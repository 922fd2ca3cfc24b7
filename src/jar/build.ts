import { fstatSync, readFileSync, type Stats } from "node:fs";
import { checkOneJar, withSource } from "../check/check-jar.js";
import type { Policy } from "../config/index.js";
import { causeOf, errorCode, Refusal, UnreadableJarError } from "../errors.js";
import { DEFAULT_LIMITS, type Limits } from "../limits.js";
import { fails, type JarReport } from "../reports/report.js";
import { ZipArchive } from "../zip/archive.js";
import { type JarInput, listInputs, sameFile } from "./inputs.js";
import { InvalidJarError } from "./invalid-jar-error.js";
import type { NewItem } from "./items.js";
import { ManifestDraft } from "./manifest.js";
import type { ModuleOptions } from "./module/record.js";
import { type Contents, planJar } from "./plan.js";
import { inheritAccess, makeParents, realTarget, statIfAny } from "./target.js";
import { TemporaryJar } from "./temporary-jar.js";
import { writeItems, type WriteSettings } from "./write-items.js";

export interface BuildRequest extends ModuleOptions, WriteSettings {
  readonly update: boolean;
  readonly target: string;
  /** What messages and the report call the target. */
  readonly name: string;
  /** Where the jar goes in the end, if the target is only a step on its way. That file is no input either. */
  readonly outputDescriptor?: number;
  readonly inputs: readonly JarInput[];
  /** A path, or the headers themselves. */
  readonly manifest?: string | ManifestDraft;
  readonly noManifest: boolean;
  /** How to judge the jar. Without it, the jar is not validated. */
  readonly policy: Pick<Policy, "settings" | "apply"> | undefined;
  /** Told again and again while another process writes the target. */
  readonly onWaiting?: () => void;
  readonly onIgnored?: (item: NewItem) => void;
}

/** The user's own files are no bomb. */
const LIFTED = { maxEntries: Infinity, maxRatio: Infinity, maxInflated: Infinity } satisfies Partial<Limits>;

/** Creates or updates a jar. Whatever happens, the target is afterwards the old jar or the whole new one. */
export async function buildJar(request: BuildRequest): Promise<JarReport | undefined> {
  const { update, name } = request;
  try {
    const target = realTarget(request.target);
    const existing = statIfAny(target);
    if (existing?.isFile() === false)
      throw new Refusal(`${name} is ${existing.isDirectory() ? "a directory" : "not a regular file"}`);
    const contents = gather(request, existing);
    if (update && existing === undefined) throw new UnreadableJarError("no such file or directory");
    return await replace(target, contents, request);
  } catch (error) {
    const verb = update ? "update" : "create";
    if (error instanceof UnreadableJarError)
      throw new UnreadableJarError(`cannot ${verb} ${name}: ${error.message}`);
    if (errorCode(error)?.startsWith("ERR_") !== false) throw error;
    throw new Refusal(`cannot ${verb} ${name}: ${causeOf(error)}`, { cause: error });
  }
}

/** Looks at every input, and makes no file. */
function gather(request: BuildRequest, existing: Stats | undefined): Contents {
  const { inputs, manifest, noManifest, mainClass, moduleVersion, outputDescriptor } = request;
  const itself = outputDescriptor === undefined ? existing : fstatSync(outputDescriptor);
  return {
    added: listInputs(inputs, typeof manifest === "string" ? manifest : undefined, itself),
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

async function replace(
  target: string,
  contents: Contents,
  request: BuildRequest,
): Promise<JarReport | undefined> {
  const { name, update, onProgress } = request;
  const removeEmptyParents = makeParents(target);
  let temporary: TemporaryJar | undefined;
  try {
    // Until it has the old jar's mode, the new one is for its owner's eyes only.
    const mode = statIfAny(target) === undefined ? 0o666 : 0o600;
    temporary = await TemporaryJar.acquire(target, mode, () => request.onWaiting?.());
    const old = statIfAny(target);
    await fill(temporary.descriptor, update ? target : undefined, contents, request);
    onProgress?.(`validating ${name}`);
    const report = await validateAndFlush(temporary, request);
    if (old !== undefined) {
      inheritAccess(temporary.descriptor, old);
      await temporary.flush();
    }
    if (update && !unchanged(old, statIfAny(target)))
      throw new Refusal(
        `another program changed ${name} during the update, so it was left as that program wrote it`,
      );
    temporary.replaceTarget();
    return report;
  } finally {
    temporary?.discard();
    removeEmptyParents();
  }
}

function fill(
  descriptor: number,
  oldPath: string | undefined,
  contents: Contents,
  request: BuildRequest,
): Promise<void> {
  const write = (old?: ZipArchive): Promise<void> => {
    const { items, ignored } = planJar(contents, old);
    for (const item of ignored) request.onIgnored?.(item);
    return writeItems(descriptor, items, old, request);
  };
  if (oldPath === undefined) return write();
  return withSource(oldPath, (source) => write(new ZipArchive(source, { ...DEFAULT_LIMITS, ...LIFTED })));
}

/** The disk works while the jar is validated. Neither may go on once the file is closed. */
async function validateAndFlush(
  temporary: TemporaryJar,
  request: BuildRequest,
): Promise<JarReport | undefined> {
  const work = [validate(temporary, request), temporary.flush()] as const;
  await Promise.allSettled(work);
  return (await Promise.all(work))[0];
}

async function validate(
  temporary: TemporaryJar,
  { policy, name }: BuildRequest,
): Promise<JarReport | undefined> {
  if (policy === undefined) return undefined;
  const { strict = false, limits, ...settings } = policy.settings;
  const report = policy.apply(
    await checkOneJar(temporary.path, name, { ...settings, limits: { ...limits, ...LIFTED } }),
  );
  if (fails(report.status, strict)) throw new InvalidJarError(report);
  return report;
}

function unchanged(before: Stats | undefined, now: Stats | undefined): boolean {
  if (before === undefined || now === undefined) return false;
  return sameFile(before, now) && before.size === now.size && before.mtimeMs === now.mtimeMs;
}
