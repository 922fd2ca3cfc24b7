import type { JarModel } from "../model/jar.js";
import { layerName } from "../model/releases.js";
import { moduleNameOf } from "../modules/module-name.js";
import { listed } from "../wording.js";
import type { Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

export const expectationUnmet: Rule = {
  id: "expectation-unmet",
  defaultSeverity: "error",
  summary: "The jar lacks a release or the module name that --expect-releases or --expect-module asks for.",

  *checkJar({ jar, intent: { expectReleases = [], expectModule } }) {
    for (const release of new Set(expectReleases)) yield* checkRelease(jar, release);
    if (expectModule !== undefined) yield* checkModule(jar, expectModule);
  },
};

function* checkRelease(jar: JarModel, release: number): Generator<Problem> {
  const present = jar.releases.includes(release);
  if (present && jar.multiRelease) return;
  const others = jar.releases.length === 0 ? "no version directory" : `only ${listed(jar.releases, 12)}`;
  yield {
    subject: `release ${release}`,
    message: `release ${release} is expected, but ${present ? "a JVM does not see Multi-Release: true" : `the jar has ${others}`}`,
    consequence: `Java ${release} silently runs the classes that are meant for older ones`,
    fix: present
      ? "add Multi-Release: true to the manifest"
      : `build with JDK ${release} or later, and pack its classes in ${layerName(release)}`,
  };
}

function* checkModule(jar: JarModel, expected: string): Generator<Problem> {
  const name = moduleNameOf(jar);
  if (name === expected) return;
  const hidden = jar.descriptors().some(({ module }) => module.name === expected) && !jar.multiRelease;
  const found = name === undefined ? "the jar declares no module name" : `the jar is the module ${name}`;
  yield {
    subject: "module",
    message: `the module ${expected} is expected, but ${found}`,
    consequence: `modules that require ${expected} get FindException on Java 9 and later`,
    fix: hidden
      ? "add Multi-Release: true to the manifest, so that the versioned descriptor is read"
      : `pack a module-info.class for ${expected}, or set Automatic-Module-Name`,
  };
}
