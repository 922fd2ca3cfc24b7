import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

/** The jars that one class loader of an application sees. */
export interface Deployment {
  /** In the order in which they are searched. */
  readonly jars: readonly JarModel[];
  /** Those of `jars` that hold the application's own classes. One of them may also have libraries shaded into it. */
  readonly own: readonly JarModel[];
  /** Those of `jars` that are on the module path. */
  readonly modules: readonly JarModel[];
  /** The classes that a deployment descriptor names, in internal form. */
  readonly components: readonly string[];
  /** Whether a container supplies the servlet API and its kin. */
  readonly inContainer: boolean;
}

/** A library inside the input that its class loader cannot open. */
export interface UnopenedLibrary {
  readonly jar: JarModel;
  readonly entry: Entry;
  /** Why it is no zip, or `undefined` if it is compressed where the loader needs it stored. */
  readonly damage: string | undefined;
}

/** An input with all its libraries. */
export interface Application {
  /** An ear has one for each of its modules. Any other application has just one. */
  readonly deployments: readonly Deployment[];
  readonly unopened: readonly UnopenedLibrary[];
}
