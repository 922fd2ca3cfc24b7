import type { LinkedClass } from "../linking/linked-class.js";
import type { Code, Site, Target } from "./nodes.js";

export type CallListener = (site: Site, target: Target) => void;

/** Adds to the graph what runs although no instruction names it. It is made for one graph, and listens as that grows. */
export interface RootSource {
  /** Called first. */
  start?(): void;
  /** Whether `onTarget` is to see the targets in this class. By default it sees all. */
  watches?(name: string, type: LinkedClass | undefined): boolean;
  /** Sees each target once, and may give a function that then sees each site which refers to it. */
  onTarget?(target: Target): ((site: Site) => void) | undefined;
  /** Sees each class literal. */
  onLiteral?(site: Site, target: Target): void;
  /** Sees each class that is loaded or initialized and each method that runs, and may give a function that sees its virtual calls. */
  onCode?(code: Code): CallListener | undefined;
  /** Called when all else has been followed, and again for as long as it or an earlier source adds something. */
  onRest?(): void;
}
