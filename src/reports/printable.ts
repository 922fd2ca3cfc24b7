/**
 * Control characters, line separators, text-direction overrides, a byte order mark and halves of surrogate pairs.
 * They are listed by number, because a Node without ICU knows no `\p{…}`.
 */
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]/gu;

/** CI runners act on `##[…]`, `##vso[…]` and `##teamcity[…]` anywhere in a line, and on `::` at its start. */
const LOG_COMMAND = /(?<=#)#(?=\w*\[)|:(?=:)(?<=^\s*:)/g;

/** Text from a jar as one harmless line: whatever a terminal or a log would act on is spelled as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, byNumber).replace(LOG_COMMAND, byNumber);
}

function byNumber(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
