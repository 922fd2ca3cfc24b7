import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { cached } from "../../validators/collections.js";
import { readText } from "../config/text-file.js";
import { Refusal } from "../errors.js";

/** The texts of a pom's elements, by their paths below `<project>`, such as `build/directory`. */
export type Pom = ReadonlyMap<string, readonly string[]>;

export function readPom(file: string): Pom {
  const texts = new Map<string, string[]>();
  const collect = (parent: XmlElement | null, prefix: string): void => {
    for (const child of parent?.children ?? []) {
      if (!(child instanceof XmlElement) || child.isEmpty) continue;
      const path = prefix + child.name;
      if (child.children.some((node) => node instanceof XmlElement)) collect(child, `${path}/`);
      else cached(texts, path, () => []).push(child.text.trim());
    }
  };
  collect(projectIn(file), "");
  return texts;
}

function projectIn(file: string): XmlElement | null {
  try {
    // Maven also knows the entities of HTML, such as &oslash; in a developer's name.
    return parseXml(readText(file, file), { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Refusal(`${file} is not well-formed XML: ${error.message.replace(/\n.*/s, "")}`);
  }
}
