/** The directories that lead to an entry, the outermost first. A directory is the last of its own. */
export function parentsOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1));
}
