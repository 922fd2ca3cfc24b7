import { apiChanged } from "./api-changed.js";
import { apiDrift } from "./api-drift.js";
import { automaticModuleName } from "./automatic-module-name.js";
import { baseTooNew } from "./base-too-new.js";
import { brokenLink } from "./broken-link.js";
import { classNameMismatch } from "./class-name-mismatch.js";
import { classVersionRegressed } from "./class-version-regressed.js";
import { classVersionTooHigh } from "./class-version-too-high.js";
import { concealedPublicClass } from "./concealed-public-class.js";
import { corruptClass } from "./corrupt-class.js";
import { crcMismatch } from "./crc-mismatch.js";
import { duplicateEntry } from "./duplicate-entry.js";
import { expectationUnmet } from "./expectation-unmet.js";
import { identicalEntry } from "./identical-entry.js";
import { isolatedNestedClass } from "./isolated-nested-class.js";
import { jdkApiUnavailable } from "./jdk-api-unavailable.js";
import { manifestMalformed } from "./manifest-malformed.js";
import { manifestPosition } from "./manifest-position.js";
import { missingProvider } from "./missing-provider.js";
import { moduleDescriptorMismatch } from "./module-descriptor-mismatch.js";
import { multiReleaseMissing } from "./multi-release-missing.js";
import { newPublicClass } from "./new-public-class.js";
import { releaseRegressed } from "./release-regressed.js";
import type { Rule } from "./rule.js";
import { signatureInvalid } from "./signature-invalid.js";
import { unsafeEntryName } from "./unsafe-entry-name.js";
import { versionDirInvalid } from "./version-dir-invalid.js";
import { versionDirMisplaced } from "./version-dir-misplaced.js";
import { versionedMetaInf } from "./versioned-meta-inf.js";
import { zipHeaderMismatch } from "./zip-header-mismatch.js";

export const RULES: readonly Rule[] = [
  apiChanged,
  apiDrift,
  newPublicClass,
  concealedPublicClass,
  identicalEntry,
  classVersionTooHigh,
  classVersionRegressed,
  classNameMismatch,
  isolatedNestedClass,
  corruptClass,
  multiReleaseMissing,
  versionDirInvalid,
  versionDirMisplaced,
  versionedMetaInf,
  brokenLink,
  jdkApiUnavailable,
  moduleDescriptorMismatch,
  missingProvider,
  automaticModuleName,
  manifestMalformed,
  manifestPosition,
  duplicateEntry,
  unsafeEntryName,
  zipHeaderMismatch,
  crcMismatch,
  signatureInvalid,
  baseTooNew,
  expectationUnmet,
  releaseRegressed,
];
