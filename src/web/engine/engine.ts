import { checkTogether, type Together } from "../../check/check-together.js";
import { mayBeZip, type Progress } from "../../check/check-contents.js";
import { type GivenFile, openOriginals, runtimeOptions } from "../../check/given-files.js";
import { OTHER_FORMATS } from "../../check/tar-layout.js";
import { causeOf, Refusal } from "../../common/errors.js";
import { DEFAULT_LIMITS } from "../../common/limits.js";
import { Run } from "../../containers/run.js";
import type { TreeMember } from "../../packagings/files/member-tree.js";
import { Opener } from "../../packagings/files/opener.js";
import { readTar } from "../../packagings/files/tar-tree.js";
import { type OpenedJar, openWhole } from "../../packagings/open.js";
import { portablePlatform } from "../../platform/portable.js";
import { repairBytes, type RepairedBytes } from "../../repair/repair.js";
import { type ClassDiff, classDiff } from "../../reports/class-diff.js";
import { runReport } from "../../reports/report.js";
import { type Check, checkAgainstEarlier } from "../../since/earlier.js";
import type { ByteSource } from "../../zip/source.js";
import { fromBase64 } from "../base64.js";
import { portableCryptography } from "../cryptography/index.js";
import { bytesOf, fileSource } from "./files.js";
import type { Checked, ChosenFile, Jobs, Setup } from "./jobs.js";

const platform = portablePlatform({
  jdkIndex: () => fromBase64(JDK_INDEX),
  cryptography: () => portableCryptography,
});

export async function checkFiles(setup: Setup, onProgress: (progress: Progress) => void): Promise<Checked> {
  const { files, earlier = [], main, previous: last, builtFrom, release, ...options } = setup;
  const previous = last && previousBytes(last);
  const since = earlier.length > 1 ? "the earlier build" : earlier[0]?.path;
  let together: Together = { outcomes: [], mains: [] };
  const check: Check = async (settings, old) => {
    const result = await checkTogether(
      given(old ? earlier : files),
      {
        ...settings,
        previous,
        main,
        builtFrom: builtFrom && given(builtFrom),
        // The check on the Java used so far is made without the runtime.
        release: release && settings.runtime !== undefined ? fileSource(release) : undefined,
        formats: OTHER_FORMATS,
        onProgress,
      },
      platform,
    );
    if (result.outcomes.length === 0) throw new Refusal("there is no jar and no class among these files");
    if (old === undefined) together = result;
    return result.outcomes;
  };
  const settings = {
    ...options,
    since,
    runtime: release?.name,
    limits: DEFAULT_LIMITS,
    layers: "detailed",
  } as const;
  const report = runReport(await checkAgainstEarlier(settings, check));
  return { report, main: together.main, originals: together.originals, mains: together.mains };
}

function given(files: readonly ChosenFile[]): GivenFile[] {
  return files.map(({ path, file }) => ({ path, source: fileSource(file) }));
}

function previousBytes(file: File): Uint8Array {
  try {
    return bytesOf(file);
  } catch (error) {
    throw new Refusal(`cannot read the previous jar: ${causeOf(error)}`);
  }
}

export async function repairFile({ jar, libraries, setup }: Jobs["repair"]["given"]): Promise<RepairedBytes> {
  const classPath = libraries?.map(({ path, file }) => open(fileSource(file), path).jar);
  const { minJava, maxJava, app, mainClass, builtFrom = [], release } = setup;
  const opener = new Opener(DEFAULT_LIMITS, platform);
  const options = {
    minJava,
    maxJava,
    app,
    mainClass,
    builtFrom: openOriginals(given(builtFrom), opener),
    ...(release && runtimeOptions(fileSource(release), opener)),
    ...(classPath && { classPath, app: true }),
  };
  return repairBytes(fileSource(jar.file), jar.path, { platform, limits: DEFAULT_LIMITS, options });
}

function open(source: ByteSource, path?: string): OpenedJar {
  return openWhole(source, DEFAULT_LIMITS, platform, path);
}

export async function diffIn({ chosen, path, name }: Jobs["diff"]["given"]): Promise<ClassDiff> {
  const opener = new Opener(DEFAULT_LIMITS, platform);
  let source = fileSource(chosen.file);
  // Each step goes into the member that the rest of "outer!/inner!/innermost" starts with.
  for (let rest = `${path}!/`.slice(`${chosen.path}!/`.length); rest !== "";) {
    const member = (await membersOf(source, opener)).find((one) => rest.startsWith(`${one.name}!/`));
    if (member?.file === undefined) throw new Refusal(`cannot find ${path} again`);
    source = opener.sourceOf(member.file);
    rest = rest.slice(`${member.name}!/`.length);
  }
  return classDiff(open(source).jar, name);
}

async function membersOf(source: ByteSource, { budget, spool }: Opener): Promise<TreeMember[]> {
  if (mayBeZip(source)) return open(source).zip.files.map((file) => ({ name: file.name, file }));
  budget.inputSize += source.size;
  const ignoring = { takeJar: () => Promise.resolve(), takeFault: () => {} };
  return readTar(source, spool, new Run(budget, OTHER_FORMATS.searchStream, undefined, ignoring));
}
