/** What an element of a condition says. */
export type Element =
  /** These classes can be loaded, or none of them can. */
  | "class"
  | "no-class"
  /** A component of each of these types is there, or of none of them. */
  | "component"
  | "no-component"
  /** These files are on the class path. */
  | "resource"
  /** These settings are on, or are not set. */
  | "setting"
  | "no-setting"
  /** What stands before the settings' names, the value that they must have or must not have, and the one that they have unless set. */
  | "prefix"
  | "wanted"
  | "unwanted"
  | "default"
  /** Whether it is enough that they are not set. */
  | "if-unset"
  /** An expression over settings. */
  | "expression"
  /** Each value is one of the condition's `cases`. */
  | "case"
  | "ignored";

/** It holds if one of the classes in `any` is there, and none of those in `none`. */
export interface Case {
  readonly any?: readonly string[];
  readonly none?: readonly string[];
}

export type Quantifier = "all" | "any" | "none";

/** An annotation that decides whether a component is made. An element or a case that is not listed depends on settings. */
export interface Condition {
  readonly is: "condition";
  readonly elements: Readonly<Record<string, Element>>;
  /** An element and its value, which count if the annotation has no others. */
  readonly implied?: readonly [element: string, value: string];
  readonly cases?: Readonly<Record<string, Case>>;
  /** A class in `value` that extends one of these asks that all, any or none of the classes nested in it meet their conditions. */
  readonly ofNested?: ReadonlyMap<string, Quantifier>;
}

/** What an annotation means to a container, on a class or a method or on another annotation. */
export type Role =
  /** A scan finds the class. */
  | { readonly is: "component" }
  /** The container calls the method. */
  | { readonly is: "called" }
  /** The container calls the method, and what that returns is a component. */
  | { readonly is: "factory" }
  /** The classes in these elements are components. */
  | { readonly is: "import"; readonly elements: readonly string[] }
  /** The container scans the packages in these elements, or else that of the class. */
  | { readonly is: "scan"; readonly packages: readonly string[]; readonly classes: readonly string[] }
  /** The classes in `file`, and the providers that a registry has for the annotation, are components unless they are excluded. */
  | {
      readonly is: "list";
      readonly file: string;
      readonly excluding: readonly string[];
      readonly setting: string;
    }
  | Condition;

/** Stands in `implied` for the type that the annotated method returns. */
export const RETURNED = "*";
