#!/usr/bin/env node
// Starts a command's bundle without compiling it again. Node 22 and later keep a compile cache of their own. Node 20 has
// none, so a build on it saves bytecode, which only the very same version of Node can use.
/* eslint-disable @typescript-eslint/no-require-imports -- Each way of starting loads only what it needs. */
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

/** The build makes one launcher for each bundle. */
declare const BUNDLE: string;

const filename = `${__dirname}/bundles/${BUNDLE}.cjs`;
const bytecode = `${filename}.${process.version}-${process.platform}-${process.arch}`;

if (existsSync(bytecode)) {
  // Asked for UTF-8, Node 20 reads a file more slowly than this.
  const source = `(function (require, __filename, __dirname) {${readFileSync(filename).toString()}})`;
  const script = new Script(source, { filename, cachedData: readFileSync(bytecode) });
  (script.runInThisContext() as (load: NodeJS.Require, ...paths: string[]) => void)(
    require,
    filename,
    `${__dirname}/bundles`,
  );
} else {
  (require("node:module") as { enableCompileCache?: () => void }).enableCompileCache?.();
  require(filename);
}
