import { decodeUtf8 } from "../../../bytes.js";
import { cached, groupBy } from "../../../collections.js";
import { type Artifact, idOf, spellArtifact } from "../../../model/artifacts.js";
import type { JarModel } from "../../../model/jar.js";
import { childrenOf, childText, rootElementOf, type XmlElement } from "../../../model/xml.js";
import { repositoryOf } from "./repository.js";

const LARGEST = 1 << 20;
const PARSE_COST = 64;
/** Ends a circle of parents or of properties. */
const DEEPEST = 12;
/** Of dependencies and of bills of materials, for one question. */
const MOST_POMS = 100;
/** The scopes of the dependencies that the users of a library get too. */
const PASSED_ON = ["compile", "runtime"];

interface Declaration extends Artifact {
  /** It is empty where none is written. */
  readonly scope: string;
  readonly isOptional: boolean;
}

/** Its version is empty where the pom leaves that to another. */
export interface Dependency extends Artifact {
  /**
   * Whether Maven puts it on the class path of the library's users. That may take reading other poms, and is `undefined` if it is
   * left to one which is not at hand.
   */
  readonly isRequired: () => boolean | undefined;
}

/** A pom with what it inherits. A version is empty where it cannot be told. */
interface Pom {
  readonly dependencies: readonly Declaration[];
  readonly managed: readonly Declaration[];
}

type Filter = (artifact: Artifact) => boolean;

/** The poms of a jar's artifacts and of their dependencies: those that are packed in it, and those of the local repository. */
export class Poms {
  private readonly projects = new Map<string, XmlElement | undefined>();
  private readonly poms = new Map<string, Pom>();

  constructor(private readonly jar: JarModel) {}

  /** The dependency that the pom of `user` itself lists. */
  declared(user: Artifact, isWanted: Filter): Artifact | undefined {
    return this.pomOf(user, true).dependencies.find(isWanted);
  }

  /** The dependencies in the pom that Maven packed with an artifact. Its parents and bills of materials add only their scopes. */
  packedDependencies(artifact: Omit<Artifact, "version">): Dependency[] {
    const project = this.packed(artifact);
    if (project === undefined) return [];
    let inherited: Pom | undefined;
    const isRequired = (one: Declaration): boolean | undefined => {
      const scope = one.scope || this.scopeIn((inherited ??= inherit(this.lineageOf(project))), one);
      return scope === undefined ? undefined : PASSED_ON.includes(scope);
    };
    // An artifact may be listed again with a classifier, such as that of its tests.
    return Array.from(groupBy(inherit([project]).dependencies, idOf).values(), (same) => ({
      ...same[0],
      isRequired() {
        const answers = same.map((one) => !one.isOptional && isRequired(one));
        return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
      },
    }));
  }

  /** The dependencies that come along with an artifact. A version is empty where it cannot be told. */
  broughtBy(artifact: Artifact): Artifact[] {
    const pom = this.pomOf(artifact);
    return pom.dependencies
      .filter((one) => !one.isOptional && PASSED_ON.includes(this.scopeIn(pom, one) ?? "compile"))
      .slice(0, MOST_POMS)
      .map((one) => ({ ...one, version: this.versionIn(pom, one) }));
  }

  /** The version that Maven chose when it built `user`: a declared one, a managed one, or that of the nearest dependency. */
  resolved(user: Artifact, isWanted: Filter): Artifact | undefined {
    const root = this.pomOf(user, true);
    const queue = [root];
    for (const pom of queue) {
      const declared = pom.dependencies.find(isWanted);
      const found = declared?.version ? declared : this.managed(pom, isWanted);
      // A dependency's management holds only for what that dependency declares.
      if (found?.version && (declared || pom === root)) return found;
      for (const one of pom.dependencies) {
        const scope = this.scopeIn(pom, one) ?? "compile";
        if (queue.length === MOST_POMS || !(pom === root ? scope !== "test" : scope === "compile")) continue;
        const version = this.versionIn(pom, one);
        const next = version && this.pomOf({ ...one, version });
        if (next && !queue.includes(next)) queue.push(next);
      }
    }
    return undefined;
  }

  private versionIn(pom: Pom, dependency: Artifact): string {
    return dependency.version || (this.managed(pom, (one) => idOf(one) === idOf(dependency))?.version ?? "");
  }

  /** A pom that leaves a version to its management mostly leaves the scope to it too. */
  private scopeIn(pom: Pom, dependency: Declaration): string | undefined {
    if (dependency.scope !== "") return dependency.scope;
    const managed = this.managed(pom, (one) => idOf(one) === idOf(dependency));
    return managed === undefined && dependency.version === "" ? undefined : managed?.scope || "compile";
  }

  private managed(start: Pom, isWanted: Filter): Declaration | undefined {
    const seen = new Set<Pom>();
    const search = (pom: Pom): Declaration | undefined => {
      if (seen.size === MOST_POMS || seen.size === seen.add(pom).size) return undefined;
      let found = pom.managed.find(isWanted);
      for (const bill of pom.managed) if (bill.scope === "import") found ??= search(this.pomOf(bill));
      return found;
    };
    return search(start);
  }

  private pomOf(artifact: Artifact, mayBePacked = false): Pom {
    return cached(this.poms, `${spellArtifact(artifact)} ${mayBePacked}`, () =>
      inherit(this.lineageOf(this.projectOf(artifact) ?? (mayBePacked ? this.packed(artifact) : undefined))),
    );
  }

  private lineageOf(child: XmlElement | undefined): XmlElement[] {
    const lineage: XmlElement[] = [];
    for (let project = child; project !== undefined && lineage.push(project) < DEEPEST;) {
      const [parent] = childrenOf(project, "parent");
      project = parent && this.projectOf(artifactIn(parent, (text) => text));
    }
    return lineage;
  }

  private projectOf(artifact: Artifact): XmlElement | undefined {
    return cached(this.projects, spellArtifact(artifact), () =>
      this.parse(repositoryOf(this.jar)?.pomOf(artifact)),
    );
  }

  private packed({ group, name }: Omit<Artifact, "version">): XmlElement | undefined {
    const file = this.jar.copies(`META-INF/maven/${group}/${name}/pom.xml`)[0]?.file;
    const bytes = file && file.size <= LARGEST ? file.read() : undefined;
    return this.parse(bytes && decodeUtf8(bytes));
  }

  private parse(text: string | undefined): XmlElement | undefined {
    if (text === undefined || text.length > LARGEST) return undefined;
    this.jar.platform.charge(PARSE_COST * text.length);
    return rootElementOf(text);
  }
}

export function pomsOf(jar: JarModel): Poms {
  return new Poms(jar);
}

/** `lineage` is a project and then its parents. Their properties are those of the child, also in what a parent declares. */
function inherit(lineage: readonly XmlElement[]): Pom {
  const properties = new Map(
    lineage
      .toReversed()
      .flatMap((project) => childrenOf(childrenOf(project, "properties")[0]))
      .map(({ name, text }) => [name, text.trim()]),
  );
  const [parent] = childrenOf(lineage[0], "parent");
  for (const name of ["groupId", "version"]) {
    properties.set(`project.parent.${name}`, textOf(parent, name));
    properties.set(`project.${name}`, textOf(lineage[0], name) || textOf(parent, name));
  }
  // One property at a time, so that nested ones cannot multiply the text.
  const expand = (written: string): string => {
    let text = written;
    for (let step = 0; step < DEEPEST && text.length < 1000; step++)
      text = text.replace(/\$\{([^${}]+)\}/, (whole, name: string) => properties.get(name) ?? whole);
    return text;
  };
  const declarationsIn = (holder: XmlElement | undefined): Declaration[] =>
    childrenOf(childrenOf(holder, "dependencies")[0], "dependency").map((element) => ({
      ...artifactIn(element, expand),
      scope: expand(textOf(element, "scope")),
      isOptional: !["", "false"].includes(expand(textOf(element, "optional"))),
    }));
  return {
    dependencies: lineage.flatMap(declarationsIn),
    managed: lineage.flatMap((project) => declarationsIn(childrenOf(project, "dependencyManagement")[0])),
  };
}

function artifactIn(element: XmlElement, expand: (text: string) => string): Artifact {
  const value = (name: string): string => expand(textOf(element, name));
  // A range names no version, unless it has just one.
  const version = /^\[?([\w.+-]+)\]?$/.exec(value("version"))?.[1] ?? "";
  return { group: value("groupId"), name: value("artifactId"), version };
}

function textOf(element: XmlElement | undefined, name: string): string {
  return childText(element, name) ?? "";
}
