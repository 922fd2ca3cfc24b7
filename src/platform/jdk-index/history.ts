import type { ClassShape } from "../../../validators/model/class-shape.js";

export const OLDEST = 8;

/** For each class name, its shape in each release that has it. */
export type History = Map<string, Map<number, ClassShape>>;

export function supertypesOf({ superName, interfaces }: ClassShape): readonly string[] {
  return superName === undefined ? interfaces : [superName, ...interfaces];
}
