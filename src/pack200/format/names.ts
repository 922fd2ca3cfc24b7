// What an unpacker derives from the name of a class, so that it need not be sent (JSR 200, 5.6 and 5.7).

/** Like `$`, every character up to `-` separates a nested class from the class around it. */
function isSeparator(name: string, at: number): boolean {
  return name.charCodeAt(at) <= 0x2d;
}

function packageEnd(name: string): number {
  return Math.max(name.lastIndexOf("/"), name.lastIndexOf(".")) + 1;
}

export function usualSourceFile(className: string): string {
  const start = packageEnd(className);
  let end = start;
  while (end < className.length && !isSeparator(className, end)) end++;
  return `${className.slice(start, end)}.java`;
}

export function usualFileName(className: string): string {
  return `${className}.class`;
}

/** A member class has both an outer class and a simple name, a local class only a name, an anonymous class neither. */
export function usualNesting(className: string): { outer?: string; name?: string } {
  const start = packageEnd(className);
  const separatorBefore = (end: number): number => {
    let at = end - 1;
    while (at >= start && !isSeparator(className, at)) at--;
    return at;
  };
  const isNumber = (from: number, to?: number): boolean => /^\d+$/.test(className.slice(from, to));

  const last = separatorBefore(className.length);
  if (last < start || isNumber(last + 1)) return {};
  const name = className.slice(last + 1);
  const previous = separatorBefore(last);
  if (previous > start && isNumber(previous + 1, last)) return { name };
  return { outer: className.slice(0, last), name };
}
