import type { ClassModel } from "../../../validators/classfile/class-model.js";

export const OLDEST = 8;

/** What the index records of a class in one release. */
export type ClassShape = Pick<ClassModel, "name" | "flags" | "supertypes" | "members">;

/** For each class name, its shape in each release that has it. */
export type History = Map<string, Map<number, ClassShape>>;
