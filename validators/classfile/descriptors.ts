/** The parameter types of a method descriptor, then its return type; or the one type of a field (JVMS 4.3). */
export function typesIn(descriptor: string): string[] {
  const types: string[] = [];
  for (let at = 0; at < descriptor.length;) {
    if (descriptor[at] === "(" || descriptor[at] === ")") {
      at++;
      continue;
    }
    let last = at;
    while (descriptor[last] === "[") last++;
    if (descriptor[last] === "L") last = descriptor.indexOf(";", last);
    if (last < 0) break;
    types.push(descriptor.slice(at, last + 1));
    at = last + 1;
  }
  return types;
}

/** The class that a type is, or is an array of; `undefined` for primitives. */
export function classOfType(type: string): string | undefined {
  return type.endsWith(";") ? type.slice(type.indexOf("L") + 1, -1) : undefined;
}

/** What `classOfType` gives for each parameter of a method descriptor. */
export function parameterClasses(descriptor: string): (string | undefined)[] {
  return typesIn(descriptor).slice(0, -1).map(classOfType);
}

/** How many slots of the stack a value of the type takes. */
export function slotsOf(type: string): number {
  return type === "V" ? 0 : type === "J" || type === "D" ? 2 : 1;
}
