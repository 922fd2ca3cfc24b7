// A band is a run of numbers with one meaning. Each table here lists its bands in the order of the archive
// (JSR 200, 5), for the packer and the unpacker alike. The bands of attributes follow from their layouts.
import { BRANCH5, BYTE1, CHAR3, type Coding, DELTA5, MDELTA5, UDELTA5, UNSIGNED5 } from "./codings.js";
import type { Kind, PoolName } from "./constants.js";

export interface BandSpec {
  /** The coding of the band, unless the band starts by naming another. */
  readonly coding: Coding;
  /** What its numbers refer to. The type of a field chooses the pool of a `FieldValue`. */
  readonly pool?: PoolName | "FieldValue";
  /** Whether zero stands for no constant, so that the indexes start at 1. */
  readonly nullable?: boolean;
  /** Whether only the members, or only the constructors, of one class are numbered. */
  readonly subset?: "members" | "constructors";
}

export type OpenBand<Band> = (spec: BandSpec, name: string) => Band;
export type Bands<Table, Band> = { readonly [Name in keyof Table]: Band };

/** Makes a reader or a writer for each band of a table. */
export function openBands<Table extends Record<string, BandSpec>, Band>(
  table: Table,
  open: OpenBand<Band>,
  prefix = "",
): Bands<Table, Band> {
  const bands = Object.entries(table).map(([name, spec]) => [name, open(spec, prefix + name)]);
  return Object.fromEntries(bands) as Bands<Table, Band>;
}

const band = (coding: Coding, pool?: PoolName): BandSpec => ({ coding, pool });
const nullable = (coding: Coding, pool: PoolName): BandSpec => ({ coding, pool, nullable: true });
const members = (pool: PoolName): BandSpec => ({ coding: UNSIGNED5, pool, subset: "members" });

export const UTF8_BANDS = {
  cp_Utf8_prefix: band(DELTA5),
  cp_Utf8_suffix: band(UNSIGNED5),
  cp_Utf8_chars: band(CHAR3),
  cp_Utf8_big_suffix: band(DELTA5),
  /** There is one of these for each big suffix. */
  cp_Utf8_big_chars: band(DELTA5),
};

export const SIGNATURE_BANDS = {
  cp_Signature_form: band(DELTA5, "Utf8"),
  cp_Signature_classes: band(UDELTA5, "Class"),
};

export const BOOTSTRAP_BANDS = {
  cp_BootstrapMethod_ref: band(DELTA5, "MethodHandle"),
  cp_BootstrapMethod_arg_count: band(UDELTA5),
  cp_BootstrapMethod_arg: band(DELTA5, "LoadableValue"),
};

export type TupleKind = Exclude<Kind, "Utf8" | "Signature" | "BootstrapMethod">;

/** The other pools have one band for each part of their constants. */
export const TUPLE_BANDS: Readonly<Record<TupleKind, readonly BandSpec[]>> = {
  Int: [band(UDELTA5)],
  Float: [band(UDELTA5)],
  Long: [band(UDELTA5), band(DELTA5)],
  Double: [band(UDELTA5), band(DELTA5)],
  String: [band(UDELTA5, "Utf8")],
  Class: [band(UDELTA5, "Utf8")],
  Descr: [band(DELTA5, "Utf8"), band(UDELTA5, "Signature")],
  Field: [band(DELTA5, "Class"), band(UDELTA5, "Descr")],
  Method: [band(DELTA5, "Class"), band(UDELTA5, "Descr")],
  Imethod: [band(DELTA5, "Class"), band(UDELTA5, "Descr")],
  MethodHandle: [band(DELTA5), band(UDELTA5, "AnyMember")],
  MethodType: [band(UDELTA5, "Signature")],
  InvokeDynamic: [band(DELTA5, "BootstrapMethod"), band(UDELTA5, "Descr")],
};

export const DEFINITION_BANDS = {
  attr_definition_headers: band(BYTE1),
  attr_definition_name: band(UNSIGNED5, "Utf8"),
  attr_definition_layout: band(UNSIGNED5, "Utf8"),
};

export const INNER_CLASS_BANDS = {
  ic_this_class: band(UDELTA5, "Class"),
  ic_flags: band(UNSIGNED5),
  ic_outer_class: nullable(DELTA5, "Class"),
  ic_name: nullable(DELTA5, "Utf8"),
};

/** The attributes of fields follow `field_descr`. Those of methods, and then of classes, follow `method_descr`. */
export const CLASS_BANDS = {
  class_this: band(DELTA5, "Class"),
  class_super: band(DELTA5, "Class"),
  class_interface_count: band(DELTA5),
  class_interface: band(DELTA5, "Class"),
  class_field_count: band(DELTA5),
  class_method_count: band(DELTA5),
  field_descr: band(DELTA5, "Descr"),
  method_descr: band(MDELTA5, "Descr"),
};

/** Classes, fields, methods and code each have these, and then the bands of their attributes' layouts. */
export const FLAG_BANDS = {
  flags_hi: band(UNSIGNED5),
  flags_lo: band(UNSIGNED5),
  attr_count: band(UNSIGNED5),
  attr_indexes: band(UNSIGNED5),
  attr_calls: band(UNSIGNED5),
};

/** The exception handlers follow these, and then the attributes of code. */
export const CODE_BANDS = {
  code_headers: band(BYTE1),
  code_max_stack: band(UNSIGNED5),
  code_max_na_locals: band(UNSIGNED5),
  code_handler_count: band(UNSIGNED5),
};

export const BYTECODE_BANDS = {
  bc_codes: band(BYTE1),
  bc_case_count: band(UNSIGNED5),
  bc_case_value: band(DELTA5),
  bc_byte: band(BYTE1),
  bc_short: band(DELTA5),
  bc_local: band(UNSIGNED5),
  bc_label: band(BRANCH5),
  bc_intref: band(DELTA5, "Int"),
  bc_floatref: band(DELTA5, "Float"),
  bc_longref: band(DELTA5, "Long"),
  bc_doubleref: band(DELTA5, "Double"),
  bc_stringref: band(DELTA5, "String"),
  bc_loadablevalueref: band(DELTA5, "LoadableValue"),
  /** Here zero stands for the current class. */
  bc_classref: nullable(UNSIGNED5, "Class"),
  bc_fieldref: band(DELTA5, "Field"),
  bc_methodref: band(UNSIGNED5, "Method"),
  bc_imethodref: band(DELTA5, "Imethod"),
  bc_indyref: band(DELTA5, "InvokeDynamic"),
  bc_thisfield: members("Field"),
  bc_superfield: members("Field"),
  bc_thismethod: members("Method"),
  bc_supermethod: members("Method"),
  bc_initref: { coding: UNSIGNED5, pool: "Method", subset: "constructors" } as BandSpec,
  bc_escref: band(UNSIGNED5, "All"),
  bc_escrefsize: band(UNSIGNED5),
  bc_escsize: band(UNSIGNED5),
  bc_escbyte: band(BYTE1),
};

/** The bytes of the files follow these, and end the segment. */
export const FILE_BANDS = {
  file_name: band(UNSIGNED5, "Utf8"),
  file_size_hi: band(UNSIGNED5),
  file_size_lo: band(UNSIGNED5),
  file_modtime: band(DELTA5),
  file_options: band(UNSIGNED5),
};
