import { deflateSync } from "fflate";
import { compareText } from "../../../validators/collections.js";
import { type Directory, HEADER, RADIX } from "../../../validators/jdk/index-format.js";
import { packageOf } from "../../../validators/classfile/class-model.js";
import { type ClassShape, type History, OLDEST } from "./history.js";

/** Smaller blocks make a look-up cheaper and the file larger. */
const BLOCK_LENGTH = 8192;
/** It only selects the meaning of `invokespecial`, and ct.sym and the runtime differ in it. */
const ACC_SUPER = 0x20;

/** Writes the format that validators/jdk/index-format.ts describes. fflate gives the same bytes on every machine. */
export function encodeIndex(history: History, newest: number): Uint8Array {
  const classes = [...history].sort(([a], [b]) => compareText(a, b));
  const blocks: { firstName: string; text: string }[] = [];
  for (const [name, shapes] of classes) {
    const line = `${[name, ...factsOf(shapes)].join("\t")}\n`;
    const last = blocks.at(-1);
    if (last !== undefined && last.text.length + line.length <= BLOCK_LENGTH) last.text += line;
    else blocks.push({ firstName: name, text: `\n${line}` });
  }
  const deflated = blocks.map(({ text }) => deflateSync(Buffer.from(text), { level: 9 }));
  let end = 0;
  const directory: Directory = {
    oldest: OLDEST,
    newest,
    packages: [...new Set(classes.map(([name]) => packageOf(name)))],
    firstNames: blocks.map(({ firstName }) => firstName),
    offsets: [0, ...deflated.map(({ length }) => (end += length))],
  };
  const json = Buffer.from(JSON.stringify(directory));
  const length = Buffer.alloc(4);
  length.writeUInt32BE(json.length);
  return Buffer.concat([length, json, ...deflated]);
}

function factsOf(shapes: ReadonlyMap<number, ClassShape>): string[] {
  const headers = new Map<string, number>();
  const members = new Map<string, number>();
  for (const [release, shape] of [...shapes].sort(([a], [b]) => a - b)) {
    const add = (facts: Map<string, number>, flags: number, ...words: string[]): void => {
      const fact = [flags.toString(RADIX), ...words].join(" ");
      facts.set(fact, (facts.get(fact) ?? 0) | (1 << (release - OLDEST)));
    };
    add(headers, shape.flags & ~ACC_SUPER, HEADER, shape.supertypes.join(" "));
    for (const { flags, name, descriptor } of shape.members.values()) add(members, flags, name, descriptor);
  }
  return [...headers, ...members].map(([fact, releases]) => `${releases.toString(RADIX)} ${fact}`);
}
