import { groupBy } from "../../../validators/collections.js";
import { grouped, plural } from "../../../validators/wording.js";
import { Refusal } from "../../common/errors.js";
import type { Judge } from "../../jar/judge.js";
import { repairFile } from "../../jar/repair-file.js";
import { type Change, RepairRefusedError, type RepairResult } from "../../repair/result.js";
import { fails } from "../../reports/report.js";
import { progress } from "../progress.js";
import type { CommandLine } from "./arguments.js";
import { writeTo } from "./destination.js";
import { printFindings } from "./findings.js";
import { complain, printBeside } from "./messages.js";
import { policyOf } from "./settings.js";
import { isStream } from "./streams.js";

/** Without `-v`, so many changes are listed for each rule. */
const MOST_LISTED = 10;

export interface RepairJob {
  readonly jar: string;
  /** It is the jar itself for a repair in place. */
  readonly output: string;
  readonly dryRun: boolean;
  readonly verbose: boolean;
  readonly policy: Judge;
}

export async function repair(line: CommandLine): Promise<number> {
  const { given } = line;
  const jar = given.get("file");
  if (jar === undefined || isStream(jar)) throw new Refusal("--repair needs a regular file; name it with -f");
  const output = given.get("output") ?? jar;
  const [dryRun, verbose] = [given.has("dry-run"), given.has("verbose")];
  return repairAndReport({ jar, output, dryRun, verbose, policy: await policyOf(line) });
}

/** Lists each change on standard output, and what is left on standard error. Gives the exit code. */
export async function repairAndReport({ jar, output, dryRun, verbose, policy }: RepairJob): Promise<number> {
  const strict = policy.settings.strict === true;
  const job = { jar, policy, dryRun };
  let result: RepairResult;
  progress.show(`repairing ${jar}`);
  try {
    result = await (dryRun
      ? repairFile({ ...job, target: jar, name: jar })
      : writeTo(output, "jar", (destination) => repairFile({ ...job, ...destination })));
  } catch (error) {
    if (!(error instanceof RepairRefusedError)) throw error;
    complain(error.message);
    return 1;
  }
  const { changes, report, asApplication } = result;
  const count = plural(changes.length, "change");
  const summary =
    changes.length === 0
      ? `nothing to mend${output === jar || dryRun ? "" : `; copied to ${output}`}`
      : dryRun
        ? `a repair would make ${count}; nothing was written`
        : `repaired with ${count}${output === jar ? "" : `, as ${output}`}`;
  await printBeside(output, [
    `${jar}: ${summary}`,
    ...changeLines(changes, verbose ? Infinity : MOST_LISTED),
  ]);
  // A note names the originals of which nothing is in the jar, and so nothing was merged.
  await printFindings([report], strict, verbose, policy.settings.builtFrom !== undefined);
  if (asApplication !== undefined)
    complain(
      fails(asApplication, strict)
        ? `these errors are those of a library; the jar has a main class and fails as an application too, and --app shows why`
        : `${changes.length > 0 ? "the repaired jar" : "the jar"} passes as an application: these errors count only if it is published as a library, and with --app the exit code is 0`,
    );
  return fails(report.status, strict) ? 1 : 0;
}

function changeLines(changes: readonly Change[], most: number): string[] {
  return [...groupBy(changes, ({ rule }) => rule)].flatMap(([rule, ofRule]) => [
    ...ofRule.slice(0, most).map(({ message }) => `  ${rule}: ${message}`),
    ...(ofRule.length > most
      ? [`  ${rule}: ${grouped(ofRule.length - most)} more such changes, which -v lists`]
      : []),
  ]);
}
