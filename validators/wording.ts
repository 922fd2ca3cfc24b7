export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : nouns}`;
}

/** "a", "a and b", "a, b and c"; past `most` items, "a, b, c and 4 more". */
export function listed(items: readonly (string | number)[], most = 5): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

const LONGEST_SHOWN = 2000;

/** A name or value from a jar may have 65,535 characters, and stand in thousands of findings. */
export function clipped(text: string): string {
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}

/** 1234567 as "1,234,567", without the start-up cost of `Intl`. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
