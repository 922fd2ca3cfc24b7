import { JarModel } from "../../validators/model/jar.js";
import type { Budget } from "../limits.js";
import { nodePlatform } from "../platform/index.js";
import type { ZipArchive } from "../zip/archive.js";

export interface OpenedJar {
  readonly zip: ZipArchive;
  /** Built on first use, so that inflation can start before it. */
  readonly jar: JarModel;
}

export function asJar(zip: ZipArchive, budget: Budget): OpenedJar {
  let jar: JarModel | undefined;
  return {
    zip,
    get jar() {
      return (jar ??= new JarModel(zip, nodePlatform(budget)));
    },
  };
}
