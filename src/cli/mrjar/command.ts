import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { listed } from "../../../validators/wording.js";
import { Refusal } from "../../common/errors.js";
import { packageVersion } from "../../platform/package.js";
import { COMPARING_KEYS } from "../../settings/options.js";
import { flagName } from "../flags.js";
import { BUILT_FROM, refuseSplitOriginals } from "../originals.js";
import { writeOutput } from "../process.js";
import { tuneForOneJar } from "../tune.js";
import { expandArgumentFiles } from "../argument-file.js";
import { type CommandLine, parseArguments } from "./arguments.js";
import { HELP } from "./help.js";
import { warn } from "./messages.js";
import { ONLY_FOR } from "./options.js";
import { tidyUpOnSignals } from "./signals.js";

const WITHOUT_FILES = ["describe-module", "repair", "pack", "unpack", "normalize"];

const ARCHIVE_NAME = /\.(tar(\.\w+)?|tgz|cpio(\.\w+)?)$/i;

export async function mrjar(args: string[]): Promise<number> {
  // A reader of the messages that has gone must not stop the work.
  process.stderr.on("error", () => {});
  const line = parseArguments(expandArgumentFiles(args), existsSync);
  checkUsage(line);
  tidyUpOnSignals();
  if (line.mode === "create") tuneForOneJar(0);
  else if (["update", "validate", "unpack"].includes(line.mode))
    tuneForOneJar(sizeOf(line.given.get("file")));
  switch (line.mode) {
    case "help":
    case "version":
      await writeOutput(line.mode === "help" ? HELP : `mrjar ${packageVersion()}\n`);
      return 0;
    case "create":
    case "update":
      if (line.given.has("archive")) return (await import("./archive.js")).archive(line);
      if (ARCHIVE_NAME.test(line.given.get("file") ?? ""))
        warn("this writes a jar, whatever its name; give --archive for tar, ar or cpio");
      return (await import("./write.js")).write(line);
    case "list":
      return (await import("./list.js")).list(line);
    case "extract":
      return (await import("./extract.js")).extract(line);
    case "describe-module":
      return (await import("./describe.js")).describe(line);
    case "validate":
      return (await import("./validate.js")).validate(line);
    case "repair":
      return (await import("./repair.js")).repair(line);
    case "pack":
      return (await import("./pack.js")).packJar(line);
    case "unpack":
      return (await import("./pack.js")).unpackJar(line);
    case "normalize":
      return (await import("./pack.js")).normalizeJar(line);
  }
}

/** 0 for standard input, and for a file that the command will fail to open. */
function sizeOf(file: string | undefined): number {
  return file !== undefined && existsSync(file) ? statSync(file).size : 0;
}

function checkUsage({ mode, given, operands }: CommandLine): void {
  const lacks = (...names: string[]): boolean =>
    operands.length === 0 && !names.some((name) => given.has(name));
  for (const [name, modes] of Object.entries(ONLY_FOR)) {
    if (given.has(name) && !["help", "version", ...modes].includes(mode))
      throw new Refusal(`--${name} is only for ${listed(modes.map((other) => `--${other}`))}`);
  }
  const originals = given.get(BUILT_FROM);
  const strays = operands
    .filter(({ path, directory }) => directory === undefined && /\.jar$/i.test(path))
    .flatMap(({ path }) => (originals !== undefined && dirname(path) === dirname(originals) ? path : []));
  if (strays.length > 0) refuseSplitOriginals(strays);
  const comparing = COMPARING_KEYS.map(flagName).find((name) => given.has(name));
  if (given.has("archive") && comparing !== undefined)
    throw new Refusal(`--${comparing} is for a jar, and not for --archive`);
  if (mode === "create" && given.has("archive") && lacks())
    throw new Refusal("nothing to put into the archive: give files");
  if (mode === "create" && lacks("manifest"))
    throw new Refusal("nothing to put into the jar: give files or a manifest");
  if (mode === "update" && lacks("manifest", "main-class", "module-version"))
    throw new Refusal("nothing to update: give files, a manifest, a main class or a module version");
  // `jar --validate app.jar` would wait for standard input.
  if (operands.length > 0 && (WITHOUT_FILES.includes(mode) || (mode === "validate" && !given.has("file"))))
    throw new Refusal(`--${mode} takes no files; name the input with --file`);
  const validating = ["validate", "repair", "strict"].find((name) => given.has(name));
  if (given.has("no-validate") && validating !== undefined)
    throw new Refusal(`--no-validate and --${validating} cannot be given together`);
  if (given.has("keep-old-files") && mode !== "extract")
    warn("--keep-old-files is ignored, because it is for --extract");
}
