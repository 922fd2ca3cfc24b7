import { Analysis } from "./faults/analysis.js";
import { failingIfNoJavaIsLeft } from "./faults/runs-nowhere.js";
import { libraryLinker } from "./linking/linker.js";
import { compareText, groupBy } from "./collections.js";
import { type Finding, statusOf, type ValidationResult } from "./finding.js";
import type { Application } from "./model/program.js";
import { DESCRIPTOR, Entry, type JarEntry } from "./model/entry.js";
import { type Jar, JarModel } from "./model/jar.js";
import { promisedSpan, within } from "./model/javas.js";
import type { Note, Outcomes, Problem } from "./model/problem.js";
import { RULES } from "./rules/index.js";
import type { ProgramContext, Rule } from "./rules/rule.js";
import { Scopes } from "./rules/scopes.js";
import { toFinding } from "./rules/to-finding.js";
import { grouped, plural } from "./wording.js";

/** What the author promises about the jar. */
export interface ValidatorOptions {
  /** The oldest Java that the jar must run on. */
  readonly minJava?: number;
  /** The newest Java that the jar must run on. */
  readonly maxJava?: number;
  /** The only Java that the jar must run on: `minJava` and `maxJava` at once. */
  readonly java?: number;
  /** Releases that must have a version directory. */
  readonly expectReleases?: readonly number[];
  /** The name that the jar must have as a module. */
  readonly expectModule?: string;
  /** The last published jar. */
  readonly previous?: Jar;
  /** The jars that it depends on, in the order of the class path. Its references are resolved against them. */
  readonly classPath?: readonly Jar[];
  /** The modules that it depends on. */
  readonly modulePath?: readonly Jar[];
  /** The jars that were merged into this shaded jar. They are not on its class path. */
  readonly builtFrom?: readonly Jar[];
  /** @internal The jar with its libraries, to be checked as an application. */
  readonly application?: Application;
}

/** Rules differ in shape, which makes it slow to look up a hook for each entry. */
function hooksOf<K extends "checkClass" | "checkVersionedEntry">(
  checks: readonly Rule[],
  kind: K,
): Hook<K>[] {
  return checks.flatMap((rule) => (rule[kind] ? { rule, check: rule[kind] } : []));
}

interface Hook<K extends keyof Rule> {
  readonly rule: Rule;
  readonly check: NonNullable<Rule[K]>;
}

/** A consumer of a jar's entries: pass each of `jar.sortedEntries()` to `accept`, then ask for the `result`. */
export class Validator {
  /** One for each program: an ear has several. */
  readonly #contexts: readonly ProgramContext[];
  readonly #context: ProgramContext;
  /** The rules that are shown the input as it is. */
  readonly #rules: readonly Rule[];
  readonly #classHooks: readonly Hook<"checkClass">[];
  readonly #versionedHooks: readonly Hook<"checkVersionedEntry">[];
  /** A flag for each record of the jar. */
  readonly #accepted: Uint8Array;
  readonly #findings: Finding[] = [];
  readonly #suppressed: Finding[] = [];
  readonly #notes = new Map<string, Note>();
  #result: ValidationResult | undefined;

  constructor(jar: Jar, options: ValidatorOptions = {}) {
    const { java, minJava = java, maxJava = java } = options;
    const previous = options.previous && modelOf(options.previous);
    const intent = { ...options, minJava, maxJava, previous };
    const { application } = options;
    const given = modelOf(jar).builtFrom(options.builtFrom?.map(modelOf) ?? []);
    const input = application ? given : amongDependencies(given, options);
    this.#contexts = (application?.programs ?? [input.derived(libraryLinker).program]).map((program) => ({
      jar: input,
      input,
      intent,
      analysis: new Analysis(program, input.platform, intent),
      unopened: application?.unopened ?? [],
      faults: application?.faults ?? [],
    }));
    this.#context = this.#contexts[0] as ProgramContext;
    this.#rules = application ? RULES.filter(({ scope }) => scope === "input") : RULES;
    this.#classHooks = hooksOf(this.#rules, "checkClass");
    this.#versionedHooks = hooksOf(this.#rules, "checkVersionedEntry");
    this.#accepted = new Uint8Array(this.#context.jar.records.length);
  }

  /** Checks one entry, and compares a versioned class with the one that it overrides. It may be passed on unbound. */
  readonly accept = (entry: JarEntry): void => {
    if (this.#result !== undefined) throw new Error("accept() was called after result()");
    const context = this.#context;
    if (!(entry instanceof Entry) || !context.jar.holds(entry)) {
      throw new TypeError("accept() takes the entries of this validator's jar, from sortedEntries()");
    }
    if (this.#accepted[entry.file.index] === 1) return;
    this.#accepted[entry.file.index] = 1;

    // These loops mostly run before they are compiled, where an iterator would cost more than most rules.
    if (entry.isClass && !entry.isStray) {
      for (let next = 0; next < this.#classHooks.length; next++) {
        const { rule, check } = this.#classHooks[next] as Hook<"checkClass">;
        const outcomes = check(entry, context);
        if (outcomes !== undefined) this.#collect(rule, outcomes, entry);
      }
    }
    if (entry.release !== undefined && entry.path !== DESCRIPTOR) {
      const { jar, input, intent, analysis } = context;
      const versioned = {
        jar,
        input,
        intent,
        analysis,
        entry,
        release: entry.release,
        overridden: entry.earlier,
      };
      for (let next = 0; next < this.#versionedHooks.length; next++) {
        const { rule, check } = this.#versionedHooks[next] as Hook<"checkVersionedEntry">;
        const outcomes = check(versioned);
        if (outcomes !== undefined) this.#collect(rule, outcomes, entry);
      }
    }
  };

  /** Runs the rules about the whole jar, and gives all findings: by release, errors first. */
  result(): ValidationResult {
    if (this.#result === undefined) {
      this.#noteUnseen();
      for (const descriptor of this.#context.jar.copies(DESCRIPTOR)) this.accept(descriptor);
      for (const rule of this.#rules) this.#collect(rule, rule.checkJar?.(this.#context), undefined);
      for (const context of this.#contexts) this.#checkProgram(context);
      const findings = failingIfNoJavaIsLeft(
        this.#contexts.length > 1 ? withoutRepeats(this.#findings) : this.#findings,
        this.#contexts.map(({ analysis }) => analysis),
      ).sort(compareFindings);
      const suppressed = this.#suppressed.sort(compareFindings);
      const notes = [...this.#notes.keys()].sort();
      const optionalDependencies = notes.flatMap((note) => this.#notes.get(note)?.optional ?? []);
      this.#result = {
        status: statusOf(findings),
        findings,
        ...(suppressed.length > 0 && { suppressed }),
        notes,
        ...(optionalDependencies.length > 0 && { optionalDependencies }),
      };
    }
    return this.#result;
  }

  #checkProgram(context: ProgramContext): void {
    const scopes = context.analysis.library === undefined ? new Scopes(context) : undefined;
    for (const rule of RULES) {
      this.#collect(rule, scopes?.outcomesOf(rule), undefined);
      this.#collect(rule, rule.checkProgram?.(context), undefined);
    }
  }

  /** A caller may filter the entries, but must not take the result for that of the whole jar. */
  #noteUnseen(): void {
    const entries = this.#context.jar.sortedEntries();
    const unseen = entries.filter(({ file }) => this.#accepted[file.index] === 0).length;
    if (unseen === 0) return;
    const note = `${grouped(unseen)} of the jar's ${plural(entries.length, "entry", "entries")} ${unseen === 1 ? "was" : "were"} never passed to accept(), so the rules on single entries did not see ${unseen === 1 ? "it" : "them"}`;
    this.#notes.set(note, { note });
  }

  #collect(rule: Rule, outcomes: Outcomes | undefined, entry: Entry | undefined): void {
    if (outcomes === undefined) return;
    const context = this.#context;
    for (const outcome of outcomes) {
      if ("note" in outcome) this.#notes.set(outcome.note, outcome);
      else {
        const counts = !outcome.javas || within(outcome.javas, promisedSpan(context.intent)).length > 0;
        (counts ? this.#findings : this.#suppressed).push(
          toFinding(rule, outcome, outcome.entry ?? entry, context),
        );
      }
      context.jar.platform.charge(costOf(outcome));
    }
  }
}

/** Few findings have more characters than this. */
const USUAL_LENGTH = 1000;

/** Only for long names, which take long to spell and stay in memory. */
function costOf(outcome: Problem | Note): number {
  const length =
    "note" in outcome
      ? outcome.note.length
      : outcome.message.length + outcome.fix.length + (outcome.subject?.length ?? 0);
  return 8 * Math.max(0, length - USUAL_LENGTH);
}

function amongDependencies(jar: Jar, { classPath, modulePath }: ValidatorOptions): JarModel {
  if (classPath === undefined && modulePath === undefined) return modelOf(jar);
  return modelOf(jar).among(modulePath?.map(modelOf) ?? [], classPath?.map(modelOf) ?? []);
}

function modelOf(jar: Jar): JarModel {
  if (jar instanceof JarModel) return jar;
  throw new TypeError("a Validator takes a jar from openJar()");
}

/** The parts of an ear share its libraries. Of a finding that several of them have, the worst stays. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, ({ rule, entry, subject }) => `${rule} ${entry} ${subject}`);
  return Array.from(groups.values(), (same) => same.find(({ severity }) => severity === "error") ?? same[0]);
}

function compareFindings(a: Finding, b: Finding): number {
  return (
    (a.release ?? 0) - (b.release ?? 0) ||
    compareText(a.severity, b.severity) ||
    compareText(a.rule, b.rule) ||
    compareText(a.entry ?? "", b.entry ?? "")
  );
}
