import { whenSettled } from "../arithmetic.js";
import type { Model, Models } from "../machine.js";
import { returning } from "../outcome.js";
import { DATA, dependsOnData, ENVIRONMENT, isData, isOfVersion, loseAll, type Slot } from "../values.js";
import { ASKED_ENVIRONMENT } from "../work.js";

// Parts of the JDK that are not modelled, and through which code may pass the Java's version. What comes out is no data, so a test
// of it still guards, but its outcome is unknown.

const PASSING = /^java\/util\/(stream\/|Scanner$|Optional(Int|Long|Double)$)/;

function isOfEnvironment(slot: Slot | undefined): boolean {
  return slot?.kind === "unknown" && !isData(slot);
}

function tellsOfEnvironment(slot: Slot): boolean {
  return isOfEnvironment(slot) || isOfVersion(slot);
}

const passOn: Model = ({ machine, given }) => {
  const mayTell = given.some((slot) => slot.kind === "deferred" || tellsOfEnvironment(slot));
  if (!mayTell || given.some(dependsOnData)) return undefined;
  loseAll(given);
  return returning(
    whenSettled(machine, given, (values) =>
      values.some(tellsOfEnvironment) && !values.some(isData) ? ENVIRONMENT : DATA,
    ),
  );
};

export function opaqueModel(owner: string, name: string): Model | undefined {
  return PASSING.test(owner) || (name === "stream" && owner.startsWith("java/util/")) ? passOn : undefined;
}

const latest: Model = ({ machine }) => {
  machine.asked |= ASKED_ENVIRONMENT;
  return returning(ENVIRONMENT);
};

const ofLatest: Model = ({ given }) => (given.some(isOfEnvironment) ? returning(ENVIRONMENT) : undefined);

export const SOURCE_VERSIONS: Models = {
  latest,
  latestSupported: latest,
  ordinal: ofLatest,
  compareTo: ofLatest,
  name: ofLatest,
  toString: ofLatest,
};
