import type { Rule } from "./rule.js";

export const signatureInvalid: Rule = {
  id: "signature-invalid",
  defaultSeverity: "error",
  summary: "A signed jar's signature or digests do not verify.",
};
