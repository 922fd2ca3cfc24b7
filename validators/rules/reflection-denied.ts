import { internalObjects } from "../faults/jdk/internal-objects.js";
import { lateRefusals, openedMembers } from "../faults/jdk/opened-members.js";
import { judgeRefusals } from "../faults/jdk/refusals.js";
import { serializedFields } from "../faults/jdk/serialized-fields.js";
import type { Rule } from "./rule.js";

export const reflectionDenied: Rule = {
  id: "reflection-denied",
  defaultSeverity: "warning",
  summary: "Code makes a member of the JDK accessible, and its package is not open.",
  scope: "library",

  checkProgram: ({ analysis }) =>
    judgeRefusals(
      analysis,
      [
        ...openedMembers(analysis),
        ...internalObjects(analysis),
        ...lateRefusals(analysis),
        ...serializedFields(analysis),
      ],
      "reflection-denied",
    ),
};
