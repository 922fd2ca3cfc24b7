import {
  Access,
  has,
  isAbstract,
  isConstructor,
  isMethod,
  type Member,
  packageOf,
  signatureOf,
} from "../../../classfile/class-model.js";
import { classOfType, typesIn } from "../../../classfile/descriptors.js";
import { IMPORTING_METHODS } from "../../../facts/frameworks/containers.js";
import { linkFault } from "../../../linking/link-fault.js";
import type { LinkedClass } from "../../../linking/linked-class.js";
import { type Resolved, resolveMember } from "../../../linking/resolve.js";
import type { View } from "../../../linking/view.js";
import type { Entry } from "../../../model/entry.js";
import type { Graph } from "../../graph.js";
import { Code, type Way } from "../../nodes.js";
import { Census, isSure, Stage } from "./census.js";
import { Conditions } from "./conditions.js";
import { importsOf } from "./imports.js";
import { type Marked, Roles, withRole } from "./roles.js";
import { Settings } from "./settings.js";

const IMPORTING = IMPORTING_METHODS.map((method) => signatureOf(...method));

/** Makes components as a container of objects does: it heeds their conditions, calls their annotated methods and follows their imports. */
export class Container {
  readonly view: View;
  readonly roles: Roles;
  readonly census: Census;
  readonly conditions: Conditions;
  readonly settings: Settings;
  /** The components that scans have found. */
  readonly scanned = new Set<Entry>();
  /** For each class, the stage at which it is asked for. A class is looked at again when a sure way follows a doubtful one. */
  private readonly asked = new Map<string, Stage>();

  constructor(readonly graph: Graph) {
    this.view = graph.loaders.main.view(graph.javas.span.from, graph.jdkRelease);
    this.roles = new Roles(this.view);
    this.census = new Census(graph);
    this.settings = new Settings(graph.loaders.program);
    this.conditions = new Conditions(graph, this.settings);
  }

  /** The class that a framework's file means, which may name a nested class as the source does. */
  classMeantBy(name: string): string {
    const nested = name.replace(/\/(?=[^/]*$)/, "$");
    return !this.view.hasFile(name) && this.view.hasFile(nested) ? nested : name;
  }

  add(name: string, way: Way): void {
    const { graph } = this;
    const known = this.asked.get(name);
    const asked = known && (known.isSure || !isSure(way)) ? known : new Stage(isSure(way));
    graph.addWay(asked, way);
    if (asked === known) return;
    this.asked.set(name, asked);
    const entry = this.view.fileOf(name);
    if (entry === undefined) return;
    this.pass(this.roles.ofClass(entry), { from: asked, javas: graph.javas.all }, "", (stage) =>
      graph.forEachBinding(name, { from: stage, javas: graph.javas.all }, (type, bound) =>
        this.make(type, bound, stage),
      ),
    );
  }

  /** Calls `then` unless one of the conditions among these annotations fails. */
  pass(marked: readonly Marked[], way: Way, returned: string, then: (stage: Stage) => void): void {
    this.census.pass(this.conditions.outcomeOf(withRole(marked, "condition"), returned), way, then);
  }

  /** Calls the annotated methods of an object, with those that it inherits. */
  callMethods(type: LinkedClass, way: Way): void {
    for (const { method } of this.methodsWith("called", type)) this.graph.run(method, way);
  }

  private make(type: LinkedClass, way: Way, stage: Stage): void {
    const { graph, roles } = this;
    if (!graph.load(type, way)) return;
    // The class shows among the calls of a finding.
    const from = new Code("load", type.entry as Entry);
    graph.addWay(from, way);
    const made = new Stage(stage.isSure);
    graph.addWay(made, { from, javas: way.javas });
    const next: Way = { from: made, javas: way.javas };
    const constructors = this.constructorsOf(type);
    graph.addClass(type, next, (method) => constructors.includes(method));
    if (!isAbstract(type)) this.adopt(type, made);
    for (const method of IMPORTING.flatMap((one) => resolveMember(type, one) ?? [])) graph.run(method, next);
    for (const { entry } of type.lineage())
      for (const name of entry ? importsOf(this, entry, roles.ofClass(entry)) : [])
        this.add(this.classMeantBy(name), next);
    for (const { method, marked } of this.methodsWith("factory", type)) {
      const returned = classOfType(typesIn(method.member.descriptor).at(-1) ?? "") ?? "";
      this.pass(marked, next, returned, (passed) => this.produce(method, returned, passed));
    }
  }

  /** The annotated ones, or else the only one, or else the one without parameters. */
  private constructorsOf({ members, entry }: LinkedClass): Member[] {
    const all = members.filter((member) => member.name === "<init>" && !has(member, Access.SYNTHETIC));
    const annotated = all.filter(
      (method) => withRole(this.roles.ofMethod(entry, method), "called").length > 0,
    );
    if (annotated.length > 0) return annotated;
    return all.length === 1 ? all : all.filter(({ descriptor }) => descriptor === "()V");
  }

  /** What a factory method returns is of its declared type, or of a subclass that the method instantiates. */
  private produce(method: Resolved, returned: string, stage: Stage): void {
    const { graph, view } = this;
    const way = { from: stage, javas: graph.javas.all };
    graph.run(method, way);
    const references = method.owner.classFile?.referencesIn(method.member) ?? [];
    const made = references.flatMap(({ use, owner }) => (use === "new" && view.find(owner)) || []);
    const products = made.filter((type) => returned !== "java/lang/Object" && type.isSubtypeOf(returned));
    const declared = products.length > 0 ? undefined : view.find(returned);
    // The method may have a builder make it by reflection.
    if (declared && !isAbstract(declared)) graph.addClass(declared, way, () => false);
    for (const type of products.length > 0 ? products : [declared])
      if (type !== undefined && graph.canRun(type)) this.adopt(type, stage, products.length === 1);
  }

  private adopt(type: LinkedClass, stage: Stage, isCertain = true): void {
    const way = { from: stage, javas: this.graph.javas.all };
    this.census.count(type, stage);
    this.callMethods(type, way);
    if (isCertain && stage.isSure) this.listMembers(type, way);
  }

  /** To look for annotations, a container lists the fields and methods of a class and its superclasses, which loads the types in them. */
  private listMembers(type: LinkedClass, way: Way): void {
    const { graph, view } = this;
    const { jdkReferences } = graph.loaders.main;
    for (let above: LinkedClass | undefined = type; above?.entry && !type.cyclic; above = above.superclass) {
      const members = above.members.filter(({ name }) => name !== "<init>" || above === type);
      const names = members.flatMap(({ descriptor }) =>
        typesIn(descriptor).flatMap((one) => classOfType(one) ?? []),
      );
      for (const owner of new Set(names)) {
        if (view.hasFile(owner) || jdkReferences.isJdkPackage(packageOf(owner))) continue;
        const reference = {
          use: "class",
          owner,
          member: undefined,
          to: undefined,
          from: undefined,
          offset: 0,
          inLambda: false,
          onInterface: false,
        } as const;
        const code = new Code("load", above.entry);
        graph.addWay(code, way);
        const fault = linkFault("missing-class", owner);
        graph.failures.push({
          code,
          reference,
          fault,
          span: graph.javas.span,
          way: { from: code, javas: way.javas },
        });
      }
    }
  }

  /** An annotation on a method also counts for the methods that override it. */
  private methodsWith(
    role: "called" | "factory",
    type: LinkedClass,
  ): { method: Resolved; marked: Marked[] }[] {
    const found = new Map<string, { method: Resolved; marked: Marked[] }>();
    for (const owner of type.lineage()) {
      for (const member of owner.entry ? owner.members : []) {
        if (!isMethod(member) || isConstructor(member) || has(member, Access.SYNTHETIC)) continue;
        const marked = this.roles.ofMethod(owner.entry, member);
        if (withRole(marked, role).length === 0 || found.has(member.key)) continue;
        found.set(member.key, { method: resolveMember(type, member) ?? { owner, member }, marked });
      }
    }
    return [...found.values()];
  }
}
