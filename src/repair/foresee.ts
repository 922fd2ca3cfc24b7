import { UnreadableJarError } from "../common/errors.js";
import type { OpenedJar } from "../packagings/open.js";
import type { JarReport } from "../reports/report.js";
import { Examined, type RepairSettings } from "./examine.js";
import { layOut } from "./layout.js";
import { lossOf } from "./loss.js";
import { Plan } from "./plan.js";
import { LARGEST_JAR, tryRepair } from "./repair.js";

/** Trying a repair takes several times as long as the check, which shows in a jar with more entries than this. */
const MOST_TRIED_ENTRIES = 3000;

/** `harm` is what the trial showed, as a clause that starts with "it would". */
export type Outlook =
  { readonly kind: "mended" | "untried" } | { readonly kind: "refused"; readonly harm?: string };

/** A repair is made whole or not at all. It is tried in memory only where the plan alone does not tell. */
export async function foresee(
  { path, findings, suppressed, application }: JarReport,
  { jar, zip }: OpenedJar,
  settings: RepairSettings,
): Promise<Outlook> {
  if (zip.source.size > LARGEST_JAR) return { kind: "refused" };
  const plan = new Plan(jar, [...findings, ...suppressed]);
  if (lossOf(plan, layOut(plan), zip) !== undefined) return { kind: "refused" };
  // The report of an application leaves out faults that do not stop it, and those are mended too.
  if (!plan.changesCode && application !== true) return { kind: "mended" };
  if (zip.files.length > MOST_TRIED_ENTRIES) return { kind: "untried" };
  try {
    const attempt = await tryRepair(new Examined(zip.source, path, settings));
    return "refusal" in attempt ? { kind: "refused", harm: attempt.refusal } : { kind: "mended" };
  } catch (error) {
    if (error instanceof UnreadableJarError) return { kind: "refused" };
    throw error;
  }
}
