// --pack, --unpack and --normalize.
import { isatty } from "node:tty";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import { openAlone, withSource } from "../../check/check-jar.js";
import type { Policy } from "../../config/index.js";
import { Refusal } from "../../common/errors.js";
import { compressQuickly } from "../../jar/compress.js";
import { InvalidJarError } from "../../jar/invalid-jar-error.js";
import { requireValid } from "../../jar/judge.js";
import { Target } from "../../jar/target.js";
import type { PackedFile } from "../../pack200/format/file.js";
import { filesOfJar, jarOfFiles, wrappingOf } from "../../pack200/jar.js";
import { isIn } from "../../pack200/pack/arrange.js";
import { pack } from "../../pack200/pack/index.js";
import type { PackSettings } from "../../pack200/pack/settings.js";
import { firstChanged, isSigned, normalize } from "../../pack200/signing.js";
import type { JarReport } from "../../reports/report.js";
import { writeAll } from "../../zip/write/file-writer.js";
import type { CommandLine } from "./arguments.js";
import { writeTo } from "./destination.js";
import { printFindings } from "./findings.js";
import { complain, printBeside, warn } from "./messages.js";
import { unpackedJar } from "./pack-input.js";
import { packSettingsOf, wantsGzip } from "./pack-settings.js";
import { withJarFile } from "./read.js";
import { policyOf } from "./settings.js";
import { isStandardOutput, isStream } from "./streams.js";

/** Gives the report of a jar, or nothing under `--no-validate`. It rejects if the jar fails. */
type Validate = (path: string, name: string) => Promise<JarReport | undefined>;

export function packJar(line: CommandLine): Promise<number> {
  const settings = packSettingsOf(line);
  const gzip = wantsGzip(line);
  const output = outputOf(line);
  return validated(line, "packed", ({ settings: { limits }, files: policyFiles }, validate) =>
    withJarFile(line, (path, name) =>
      withSource(path, async (source) => {
        const { zip } = openAlone(source, limits);
        const report = await validate(path, name);
        const files = filesOfJar(zip, limits);
        await refuseToBreakSignatures(files, name, settings);
        const passed: string[] = [];
        const pieces = pack(files, settings, (file, reason) =>
          passed.push(`passed through: ${file}: ${reason}`),
        );
        await writeTo(output, "archive", (destination) =>
          Target.open(destination, "create", (target) => {
            target.refuseToOverwrite([line.given.get("file") ?? 0, ...policyFiles]);
            return target.replace(({ descriptor }) =>
              gzip
                ? pipeline(pieces, createGzip({ level: constants.Z_BEST_COMPRESSION }), (all) =>
                    save(descriptor, all),
                  )
                : save(descriptor, pieces),
            );
          }),
        );
        if (line.given.has("verbose")) await printBeside(output, passed);
        const { script, comment } = wrappingOf(zip);
        if (script.length > 0) warn(`Pack200 has no place for the launch script of ${name}`);
        if (comment.length > 0) warn(`Pack200 has no place for the zip comment of ${name}`);
        warnOfUnusedPaths(files, settings);
        return report;
      }),
    ),
  );
}

export function unpackJar(line: CommandLine): Promise<number> {
  const output = outputOf(line);
  const deflate = line.given.has("no-compress") ? undefined : deflateEntry;
  return validated(line, "written", ({ settings: { limits }, files: policyFiles }, validate) =>
    writeTo(output, "jar", (destination) =>
      Target.open(destination, "create", (target) => {
        target.refuseToOverwrite([line.given.get("file") ?? 0, ...policyFiles]);
        return target.replace(
          ({ descriptor }) => save(descriptor, unpackedJar(line.given.get("file"), limits, deflate)),
          (path) =>
            withSource(path, (source) => {
              // The jar is not the user's own work, so the limits apply to it.
              openAlone(source, limits);
              return validate(path, destination.name);
            }),
        );
      }),
    ),
  );
}

/** Works in place, unless `--output` is given. */
export function normalizeJar(line: CommandLine): Promise<number> {
  const settings = packSettingsOf(line);
  const file = line.given.get("file");
  const inPlace = !line.given.has("output") && !isStream(file);
  const output = inPlace ? file : outputOf(line);
  return validated(
    line,
    inPlace ? "changed" : "written",
    ({ settings: { limits }, files: policyFiles }, validate) =>
      writeTo(output, "jar", (destination) =>
        Target.open(destination, "normalize", (target) => {
          target.refuseToOverwrite(policyFiles);
          if (inPlace) target.pin();
          const fill = (descriptor: number, path: string, name: string): Promise<void> =>
            withSource(path, async (source) => {
              const { zip } = openAlone(source, limits);
              const files = filesOfJar(zip, limits);
              await refuseToBreakSignatures(files, name, settings);
              warnOfUnusedPaths(files, settings);
              const normalized = await normalize(files, settings);
              await save(descriptor, jarOfFiles(normalized, { original: zip, deflate: deflateEntry }));
            });
          return target.replace(
            ({ descriptor }) =>
              inPlace
                ? fill(descriptor, target.path, destination.name)
                : withJarFile(line, (path, name) => fill(descriptor, path, name)),
            (path) => validate(path, destination.name),
          );
        }),
      ),
  );
}

/** Runs a job, prints the findings and gives the exit code. `undone` says what did not happen to an invalid jar. */
async function validated(
  line: CommandLine,
  undone: string,
  job: (policy: Policy, validate: Validate) => Promise<JarReport | undefined>,
): Promise<number> {
  const policy = await policyOf(line);
  const print = (reports: readonly JarReport[]): Promise<void> =>
    printFindings(reports, policy.settings.strict === true, line.given.has("verbose"));
  try {
    const report = await job(policy, async (path, name) =>
      line.given.has("no-validate") ? undefined : requireValid(path, name, policy),
    );
    if (report !== undefined) await print([report]);
    return 0;
  } catch (error) {
    if (!(error instanceof InvalidJarError)) throw error;
    await print(error.reports);
    complain(`${error.report.path} was not ${undone}`);
    return 1;
  }
}

function outputOf({ given }: CommandLine): string | undefined {
  const output = given.get("output");
  if (isStandardOutput(output) && isatty(1))
    throw new Refusal("the result is not for a terminal: name it with --output, or redirect standard output");
  return output;
}

async function refuseToBreakSignatures(
  files: PackedFile[],
  name: string,
  settings: PackSettings,
): Promise<void> {
  const changed = isSigned(files) ? await firstChanged(files, settings) : undefined;
  if (changed === undefined) return;
  throw new Refusal(
    `${name} is signed, and Pack200 would rewrite ${changed} and so break the signature. ` +
      "Run mrjar --normalize before signing, with the settings that you pack with, or keep the classes as they are with --effort 0",
  );
}

function warnOfUnusedPaths(files: readonly PackedFile[], { passFiles }: PackSettings): void {
  for (const path of passFiles)
    if (!files.some(({ name }) => isIn(name, path))) warn(`--pass-file ${path} names no entry`);
}

function deflateEntry(bytes: Uint8Array): Uint8Array {
  return compressQuickly(bytes, true);
}

async function save(
  descriptor: number,
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  for await (const piece of pieces) writeAll(descriptor, piece);
}
