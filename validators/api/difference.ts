import type { Member } from "../classfile/class-model.js";

/** The overridden copy of a class, or the versioned one. */
export type Side = "before" | "after";

export function opposite(side: Side): Side {
  return side === "before" ? "after" : "before";
}

export type Modifier = "static" | "final" | "abstract" | "sealed" | "synchronized" | "native";

/** One way in which two copies of a class differ. Without `member`, it is about the class itself. */
export type Difference = {
  readonly member?: Member;
  /** Why linking is not affected, or cannot be shown to be. Absent when callers or subclasses break. */
  readonly excuse?: Excuse;
} & (
  | { readonly kind: "class-kind"; readonly before: string; readonly after: string }
  | { readonly kind: "visibility"; readonly before: string; readonly after: string; readonly narrower: Side }
  | { readonly kind: "modifier"; readonly modifier: Modifier; readonly only: Side }
  | { readonly kind: "supertype" | "permitted"; readonly type: string; readonly only: Side }
  | { readonly kind: "nested-class"; readonly only: "after" }
  | { readonly kind: "member"; readonly member: Member; readonly only: Side }
  | { readonly kind: "override"; readonly member: Member; readonly only: Side; readonly inherited: string }
  | { readonly kind: "retyped"; readonly member: Member; readonly replacement: Member }
  | {
      readonly kind: "throws" | "constant";
      readonly member: Member;
      readonly before: string;
      readonly after: string;
    }
);

export type Excuse = "links" | "out-of-reach" | "unknown-supertype";
