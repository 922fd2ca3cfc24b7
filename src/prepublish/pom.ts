import { readText } from "../config/text-file.js";
import { Refusal } from "../errors.js";

/** The texts of a pom's elements, by their paths below `<project>`, such as `build/directory`. */
export type Pom = ReadonlyMap<string, readonly string[]>;

const TOKEN =
  /<!--.*?-->|<!\[CDATA\[(?<cdata>.*?)\]\]>|<[?!][^>]*>|<(?<end>\/?)(?<name>[^\s/>]+)(?:"[^"]*"|'[^']*'|[^"'>])*>|(?<text>[^<]+)/gs;

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function readPom(file: string): Pom {
  const texts = new Map<string, string[]>();
  const open: string[] = [];
  let content = "";
  for (const match of readText(file, file).matchAll(TOKEN)) {
    const { cdata, end, name, text } = match.groups ?? {};
    content += cdata ?? unescape(text ?? "");
    if (name === undefined) continue;
    if (end) {
      const path = open.slice(1).join("/");
      if (open.pop() !== name) throw new Refusal(`${file} is not well-formed XML: </${name}> closes nothing`);
      texts.set(path, [...(texts.get(path) ?? []), content.trim()]);
    } else if (!match[0].endsWith("/>")) open.push(name);
    content = "";
  }
  if (open.length > 0) throw new Refusal(`${file} is not well-formed XML: <${open.at(-1)}> is never closed`);
  return texts;
}

function unescape(text: string): string {
  return text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (whole, code?: string, name?: string) =>
    code === undefined ? (ENTITIES[name ?? ""] ?? whole) : String.fromCodePoint(Number(`0${code}`)),
  );
}
