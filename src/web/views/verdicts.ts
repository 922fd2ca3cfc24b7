import type { DetailedJar } from "../../reports/html/details.js";
import type { ShownRun } from "../../reports/html/html.js";
import { JAVAS, spellJavas, type Verdict, verdictsByJava } from "../../reports/javas.js";

export interface StripCell {
  readonly java: number;
  /** A Java that is too old for every class of a jar breaks it, which is a finding only if that Java is promised. */
  readonly verdict: Verdict | "too old" | "not judged";
  readonly isPromised: boolean;
}

const WORST_FIRST = ["breaks", "too old", "warns"] as const;

/** Each Java gets the worst verdict of any jar. */
export function stripOf({ report, minJava = 0, maxJava = Infinity }: ShownRun): StripCell[] {
  const ofJars = report.jars.map(verdictsOf);
  return JAVAS.map((java, index) => {
    const isPromised = minJava <= java && java <= maxJava;
    const worst = WORST_FIRST.find((verdict) => ofJars.some((ofJar) => ofJar[index] === verdict));
    // Not every rule looks beyond the promised Javas, so there only a failure is certain.
    const isProven = isPromised || worst === "breaks" || worst === "too old";
    return { java, isPromised, verdict: isProven ? (worst ?? "runs") : "not judged" };
  });
}

/** A library inside an application may never be loaded, so its age says nothing of the application. */
function verdictsOf(jar: DetailedJar): StripCell["verdict"][] {
  const oldest = jar.path.includes("!/") ? 0 : (jar.details?.oldestJava ?? 0);
  return verdictsByJava(jar).map(({ java, verdict }) =>
    java < oldest && verdict !== "breaks" ? "too old" : verdict,
  );
}

export function headlineOf({ report }: ShownRun, strip: readonly StripCell[]): string {
  const findings = report.jars.flatMap((jar) => jar.findings);
  const errors = findings.filter(({ severity }) => severity === "error");
  const broken = spellJavas(errors);
  if (broken !== undefined) return `Breaks on ${broken}`;
  if (errors.length > 0) return "Does not keep its promises";
  if (report.unreadable.length > 0) return "Not everything could be read";
  const running = strip.filter(({ verdict, isPromised }) => isPromised && verdict !== "too old");
  const [first] = running;
  if (first === undefined) return "Needs a newer Java";
  const javas = strip.some(({ isPromised }) => !isPromised)
    ? spellRange(first.java, running.at(-1)?.java)
    : spellRange(first.java, undefined);
  return `Runs on ${javas}${findings.length > 0 ? ", with warnings" : ""}`;
}

/** Without `to`, the range takes in all later Javas. */
export function spellRange(from: number, to: number | undefined): string {
  return to === undefined ? `Java ${from} and later` : to === from ? `Java ${from}` : `Java ${from} to ${to}`;
}

export function fileNameOf(path: string): string {
  return path.replace(/.*[/\\]/s, "");
}
