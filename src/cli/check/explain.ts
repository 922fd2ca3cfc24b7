import { readFileSync } from "node:fs";
import { RULES } from "../../../validators/rules/index.js";
import { Refusal } from "../../errors.js";
import { packageFile } from "../../platform/package.js";
import { didYouMean } from "../../suggest.js";

/** The rule's page of the manual. */
export function explanation(typed: string): string {
  const ids = RULES.map(({ id }) => id);
  const id = typed.toLowerCase();
  if (!ids.includes(id))
    throw new Refusal(`unknown rule ${typed}${didYouMean(typed, ids) || "; --help lists the rules"}`);
  return readFileSync(packageFile(`docs/rules/${id}.md`), "utf8");
}
