import type picomatch from "picomatch";
import { loadLibrary } from "../platform/package.js";

/**
 * picomatch gives a meaning to `!`, `(`, `[`, `+`, `|` and leading dots, all of which are ordinary in the names of
 * entries and nested jars. It sees them as private-use characters, in the glob and in the name alike.
 */
function disguise(text: string): string {
  return text
    .normalize()
    .replaceAll("\\", "/")
    .replace(/[^\w/*?{},\u0080-\uffff]/g, (plain) => String.fromCharCode(0xe000 + plain.charCodeAt(0)))
    .replace(/[\u2028\u2029]|(?<=\/)(?=\/)/g, "\ue000");
}

/** Only `*`, `**`, `?` and `{a,b}` are special. A glob that ends in a slash takes all that is below. */
export function globMatcher(glob: string): (name: string) => boolean {
  const whole = /[/\\]$/.test(glob) ? `${glob}**` : glob;
  const matches = loadLibrary<typeof picomatch>("picomatch")(disguise(whole), { windows: false });
  return (name) => name === glob || matches(disguise(name));
}
