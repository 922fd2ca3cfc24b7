import { dotted } from "../../classfile/spelling.js";
import { isLeftToPrograms } from "../../facts/jdk-services.js";
import type { Gap } from "../../linking/bodies.js";
import type { Entry } from "../../model/entry.js";
import { whoPullsIn } from "../../model/libraries.js";
import type { Problem } from "../../model/problem.js";
import { BASE_RELEASE, layerName, spellSpans } from "../../model/releases.js";
import { withEnclosing } from "../../model/visibility.js";
import type { Reach } from "../../reach/reach.js";
import type { Analysis } from "../analysis.js";
import { isSameLibrary } from "../links/blame.js";
import { layerOf } from "../links/judge.js";
import { termsOfGap } from "../links/spell.js";
import { type Advice, disagreement } from "../links/versions.js";
import { inWhose, weigh } from "../weigh.js";

/** Why a call that is reached need not fail. */
const DOUBTS = {
  "never-receiver": "no code that can run calls it on this class",
  "left-out": "its language lets a class leave out the methods that it does not need",
  "for-newer-drivers": "libraries mostly call a newer method of JDBC only for some data or some drivers",
} as const;

/** A class or a lambda on which a call selects no usable method. */
export interface MissingBody {
  readonly entry: Entry;
  readonly gap: Gap;
  readonly inLambda: boolean;
  /** A class that makes the call, if one is known. */
  readonly caller: string | undefined;
  readonly reach: Reach;
  readonly doubt: keyof typeof DOUBTS | undefined;
}

export function describeMissingBody(analysis: Analysis, body: MissingBody): Problem {
  const { entry, gap, inLambda, caller, reach, doubt } = body;
  const { library } = analysis;
  const { lack, error } = termsOfGap(gap);
  const weight = weigh(analysis, reach, error);
  const declarer = gap.owner.entry;
  const call =
    caller === undefined ? `${declarer ? "its library" : "the JDK"} or a user may call` : `${caller} calls`;
  const scope = library
    ? ` on ${spellSpans(...reach.javas)}`
    : declarer
      ? ` of ${analysis.libraryAt(declarer).name}`
      : "";
  const isDoubted = doubt !== undefined && reach.kind === "reached";
  return {
    ...weight,
    ...((isDoubted || caller === undefined) && { severity: "warning" }),
    jar: analysis.jarOf(entry),
    entry,
    ...(library && { release: layerOf(library, reach.javas[0]?.from ?? BASE_RELEASE), condition: "caller" }),
    subject: `${inLambda ? "lambda" : "abstract"} ${gap.member.key}`,
    message: inWhose(
      analysis,
      entry,
      `${inLambda ? "a lambda in " : ""}${dotted(entry.className)} ${lack}${scope}, and ${call} that method`,
    ),
    consequence: weight.consequence + (isDoubted ? `, but ${DOUBTS[doubt]}` : ""),
    ...remedyFor(analysis, body),
  };
}

function remedyFor(analysis: Analysis, { entry, gap, reach }: MissingBody): Advice {
  const user = analysis.libraryAt(entry);
  const declarer = gap.owner.entry;
  if (declarer !== undefined && !isSameLibrary(analysis, entry, declarer))
    return disagreement(analysis, entry, declarer);
  if (isLeftToPrograms(gap.owner.name) && !analysis.isOwn(entry))
    return {
      fix: `use a newer version of ${user.name}, which implements all of ${dotted(gap.owner.name)}${whoPullsIn(user)}`,
      cause: `version of ${user.name}`,
    };
  if (!analysis.isOwn(entry))
    return {
      fix: `use a build of ${user.name} whose classes were compiled together`,
      cause: `${user.name} disagrees with itself`,
    };
  const jar = analysis.jarOf(entry);
  const java = reach.javas[0]?.from ?? BASE_RELEASE;
  const source = dotted(withEnclosing(jar, entry, java).at(-1)?.className ?? entry.className);
  return {
    fix: `implement the method in a copy of ${source} in ${layerName(layerOf(jar, java))}, or ${termsOfGap(gap).remedy}`,
    cause: `copies of ${gap.owner.name}`,
  };
}
