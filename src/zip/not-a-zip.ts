import { decodeText } from "../decode-text.js";

/** Says what a file with no end of central directory is, from its first bytes. */
export function whyNotZip(head: Buffer): string {
  if (head.length === 0) return "the file is empty";
  const raw = head.toString("latin1");
  if (raw.startsWith("PK"))
    return "no end of central directory: the zip is cut short, as by a broken download";
  if (raw.startsWith("\xca\xfe\xba\xbe")) return "it is a class file, not a jar";

  const text = decodeText(head).trimStart();
  if (/^version https:\/\/\S*git-lfs/.test(text)) {
    return "it is a Git LFS pointer, not the jar itself; run git lfs pull";
  }
  if (text.startsWith("<") && /<(!doctype html|html|head|body|title|h1)\b/i.test(text)) {
    return "it is an HTML page, not a jar; a download probably saved an error or login page";
  }
  if (text.startsWith("<")) return "it is an XML document, not a jar";
  if (!/[^\P{Cc}\s]|\uFFFD/u.test(text.slice(0, 256))) return "it is a text file, not a zip";
  return "no end of central directory: the file is cut short or is not a zip";
}
