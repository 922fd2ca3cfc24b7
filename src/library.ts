import type { Jar } from "../validators/model/jar.js";
import type { ValidatorOptions } from "../validators/validator.js";
import { checkOneJar, openAlone } from "./check/check-jar.js";
import { DEFAULT_LIMITS, type Limits } from "./limits.js";
import type { JarReport } from "./reports/report.js";
import { memorySource } from "./zip/source.js";

export interface OpenOptions {
  readonly limits?: Partial<Limits>;
}

export interface CheckOptions extends OpenOptions, Omit<ValidatorOptions, "previous"> {
  /** The last published jar: a path or its bytes. */
  readonly previous?: string | Uint8Array;
  /** The `path` of the report, when the jar is given as bytes. */
  readonly name?: string;
}

/** Opens a jar for a `Validator`. Throws `UnreadableJarError` when it is no zip, or is past a limit. */
export function openJar(bytes: Uint8Array, options: OpenOptions = {}): Jar {
  if (!ArrayBuffer.isView(bytes))
    throw new TypeError("openJar() takes the jar's bytes, as a Uint8Array or a Buffer");
  return openAlone(memorySource(bytes), { ...DEFAULT_LIMITS, ...options.limits }).jar;
}

/** Checks a jar, given by its path or its bytes. Rejects with `UnreadableJarError` when it cannot be read. */
export async function checkJar(input: string | Uint8Array, options: CheckOptions = {}): Promise<JarReport> {
  if (typeof input !== "string" && !ArrayBuffer.isView(input))
    throw new TypeError("checkJar() takes a path, or the jar's bytes");
  const {
    minJava,
    expectReleases,
    expectModule,
    previous,
    name = typeof input === "string" ? input : "<bytes>",
  } = options;
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  return checkOneJar(input, name, { minJava, expectReleases, expectModule, previous, limits });
}
