#!/usr/bin/env node
// Starts a command's bundle from the bytecode that the build made, which spares a short run a tenth of its time.
// With any other Node than the one that built it there is no bytecode, and the bundle is compiled as usual.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** The build makes one launcher for each bundle. */
declare const BUNDLE: string;

const filename = `${__dirname}/bundles/${BUNDLE}.js`;

function bytecode(): Buffer | undefined {
  try {
    return readFileSync(`${filename}.${process.version}-${process.platform}-${process.arch}`);
  } catch {
    return undefined;
  }
}

// Asked for UTF-8, Node 20 reads a file more slowly than this.
const script = new Script(readFileSync(filename).toString(), { filename, cachedData: bytecode() });
(script.runInThisContext() as (load: NodeJS.Require, path: string) => void)(require, __filename);
