import { javaOf } from "../../../classfile/versions.js";
import { cached } from "../../../collections.js";
import { type Case, type Condition, type Element, RETURNED } from "../../../facts/frameworks/roles.js";
import { resourcesAt } from "../../../model/resources.js";
import type { Graph } from "../../graph.js";
import type { JavaSet } from "../../java-sets.js";
import { COMBINE, type Outcome } from "./outcome.js";
import type { Marked } from "./roles.js";
import type { Settings } from "./settings.js";

const WORK_PER_CONDITION = 64;

/** Evaluates the annotations that decide whether a container makes a component. */
export class Conditions {
  private readonly present = new Map<string, JavaSet>();

  constructor(
    private readonly graph: Graph,
    private readonly settings: Settings,
  ) {}

  outcomeOf(conditions: readonly Marked<Condition>[], returned = ""): Outcome {
    const outcome: Outcome = {
      javas: this.graph.javas.all,
      isUnknown: false,
      isOff: false,
      needed: [],
      unwanted: [],
    };
    for (const condition of conditions) {
      this.graph.loaders.main.platform.charge(WORK_PER_CONDITION);
      const { nested } = condition;
      if (nested === undefined) this.apply(condition, returned, outcome);
      else
        COMBINE[nested.quantifier](
          nested.members.map((member) => this.outcomeOf(member)),
          outcome,
        );
    }
    return outcome;
  }

  private apply({ role, values }: Marked<Condition>, returned: string, outcome: Outcome): void {
    const { loaders } = this.graph;
    const given = new Map<Element | undefined, string[]>();
    for (const [element, texts] of values) cached(given, role.elements[element], () => []).push(...texts);
    if (role.implied && !given.has(role.elements[role.implied[0]]) && !values.has("name"))
      given.set(role.elements[role.implied[0]], [role.implied[1] === RETURNED ? returned : role.implied[1]]);
    const texts = (element: Element): string[] => given.get(element) ?? [];
    const classes = (element: Element): string[] => texts(element).map((text) => text.replaceAll(".", "/"));

    const cases = texts("case").map((name) =>
      Object.hasOwn(role.cases ?? {}, name) ? role.cases?.[name] : undefined,
    );
    const tests: Case[] = [
      ...classes("class").map((name) => ({ any: [name] })),
      { none: classes("no-class") },
    ];
    for (const test of [...tests, ...cases]) this.test(test ?? {}, outcome);
    outcome.needed.push(...classes("component").map((name) => [name]));
    outcome.unwanted.push(...classes("no-component"));
    const hasFile = (path: string): boolean =>
      resourcesAt(loaders.main.jars.jars, path.replace(/^(?:classpath:)?\/?/, "")).length > 0;
    outcome.isUnknown ||=
      given.has(undefined) ||
      cases.includes(undefined) ||
      !texts("expression").every((expression) => this.settings.satisfy(expression));
    outcome.isOff ||= !texts("resource").every(hasFile) || !this.areSet(texts);
  }

  private areSet(texts: (element: Element) => string[]): boolean {
    const [prefix = "", wanted, unwanted, otherwise, ifUnset] = (
      ["prefix", "wanted", "unwanted", "default", "if-unset"] as const
    ).map((element) => texts(element)[0]?.toLowerCase());
    const valueOf = (name: string): string | undefined =>
      this.settings.get(prefix.replace(/[^.]$/, "$&.") + name)?.toLowerCase() ?? otherwise;
    const isOn = (value: string | undefined): boolean => {
      if (unwanted !== undefined) return value !== unwanted;
      if (value === undefined) return ifUnset === "true";
      return wanted ? value === wanted : value !== "false";
    };
    return (
      texts("setting").map(valueOf).every(isOn) &&
      texts("no-setting").every((name) => valueOf(name) === undefined)
    );
  }

  /** A class that only a server may bring leaves the test open. */
  private test({ any, none = [] }: Case, outcome: Outcome): void {
    const { loaders } = this.graph;
    const whereAny = (names: readonly string[]): JavaSet =>
      names.reduce((set, name) => set | this.whereLoadable(name), 0);
    const mayBeSupplied = (names: readonly string[]): boolean =>
      whereAny(names) === 0 && names.some((name) => loaders.maySupply(name));
    outcome.javas &= ~whereAny(none);
    if (any !== undefined && !mayBeSupplied(any)) outcome.javas &= whereAny(any);
    outcome.isUnknown ||= mayBeSupplied(any ?? []) || mayBeSupplied(none);
  }

  /** A class counts as absent if it lacks a supertype, or is too new. */
  whereLoadable(name: string): JavaSet {
    const { graph } = this;
    const { jdk, jdkReferences } = graph.loaders.main;
    return cached(this.present, name, () =>
      graph.javas.where(graph.javas.all, (java) => {
        const type = graph.loaders.main.view(java, graph.jdkRelease).find(name);
        if (type?.entry === undefined) return jdkReferences.hasClass(name, Math.min(java, jdk.newest));
        return (
          graph.canRun(type) &&
          type
            .lineage()
            .every(({ entry }) => javaOf(entry?.loadableClass() ?? { major: 0, minor: 0 }) <= java)
        );
      }),
    );
  }
}
