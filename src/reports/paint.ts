export type Style = "bold" | "dim" | "underline" | "red" | "yellow" | "green" | "cyan";

export type Paint = (text: string, ...styles: Style[]) => string;

/** chalk is loaded only for a report in colour. */
export async function painter(color: boolean): Promise<Paint> {
  if (!color) return (text) => text;
  const chalk = new (await import("chalk")).Chalk({ level: 1 });
  return (text, ...styles) => styles.reduce((painted, style) => chalk[style](painted), text);
}
