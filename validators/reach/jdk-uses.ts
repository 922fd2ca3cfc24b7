import { mayBeLost } from "../linking/jdk-changes.js";
import type { Graph } from "./graph.js";
import type { Site, Target } from "./nodes.js";
import type { RootSource } from "./root-source.js";

/** Keeps the sites that link on the graph's JDK, and that another JDK or a smaller runtime may fail. */
export class JdkUses implements RootSource {
  readonly sites: Site[] = [];
  private readonly keep = (site: Site): void => void this.sites.push(site);

  constructor(private readonly graph: Graph) {}

  onTarget(target: Target): ((site: Site) => void) | undefined {
    const { type, declarer } = target;
    if (type === undefined || (declarer ?? type).entry !== undefined) return undefined;
    const { program, main } = this.graph.loaders;
    const { runtime } = program.jvm;
    const module = runtime && main.jdk.moduleOfPackage(type.packageName, this.graph.jdkRelease);
    const isLeftOut = module !== undefined && runtime?.modules.has(module.name) === false;
    return isLeftOut || mayBeLost(main.jdk.losses(), target) ? this.keep : undefined;
  }
}
