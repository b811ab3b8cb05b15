/** Every `Fixer` and `Refactoring`. To add an action, write one, and list it here. */

import type { Fixer, Refactoring } from "./action";
import { addAwait, makeAsync } from "./fixes/async";
import { addCast } from "./fixes/cast";
import { generateConstructor, generateMember } from "./fixes/generate-member";
import { generateType } from "./fixes/generate-type";
import { implementAbstractClass, implementInterface } from "./fixes/implement";
import { addReturn, setRequiredMembers } from "./fixes/missing-values";
import { addNew, addOverride, makeAccessible } from "./fixes/modifiers";
import { makeNullable, makeRequired, suppressNull, useConditionalAccess } from "./fixes/nulls";
import { addArgument, addParameter } from "./fixes/parameters";
import { addProjectReference, addUsing, fixSpelling, qualify } from "./fixes/unknown-name";
import { removeUnused } from "./fixes/unused";
import { addAttribute } from "./refactorings/add-attribute";
import { ifToSwitch } from "./refactorings/code/if-to-switch";
import { useInterpolation } from "./refactorings/code/interpolation";
import { invertIf } from "./refactorings/code/invert-if";
import { mergeIf, splitIf } from "./refactorings/code/merge-if";
import { useRawString } from "./refactorings/code/raw-string";
import { addSwitchArms, addSwitchCases } from "./refactorings/code/switch-cases";
import { extractMethod } from "./refactorings/extract-method";
import { matchNamespace } from "./refactorings/files/match-namespace";
import { moveType, renameFile } from "./refactorings/files/move-type";
import { useBlockNamespace, useFileScopedNamespace } from "./refactorings/files/namespace-form";
import { inlineLocal } from "./refactorings/inline-local";
import { addBranchProbes, addEntryLogging, addNullGuards } from "./refactorings/instrument";
import { introduceLocal } from "./refactorings/introduce-local";
import { useAutoProperty, useFullProperty } from "./refactorings/members/auto-property";
import { useBlockBody, useExpressionBody } from "./refactorings/members/bodies";
import { encapsulateField } from "./refactorings/members/encapsulate-field";
import { extractInterface } from "./refactorings/members/extract-interface";
import { addConstructor, addEquality, addOverrides } from "./refactorings/members/generate";
import { usePrimaryConstructor } from "./refactorings/members/primary-constructor";
import { useRegularConstructor } from "./refactorings/members/regular-constructor";
import { safeDelete } from "./refactorings/members/safe-delete";
import { storeParameter } from "./refactorings/members/store-parameter";
import { methodToProperty } from "./refactorings/method-to-property";
import { useNullPropagation } from "./refactorings/null-propagation";
import { lowerProposedSyntax } from "./refactorings/proposals";
import { returnSequence } from "./refactorings/return-sequence";
import { changeSignature } from "./refactorings/signatures/change-signature";
import { inlineMethod } from "./refactorings/signatures/inline-method";
import { removeUsings, sortUsings } from "./refactorings/usings";
import { useExplicitType, useVar } from "./refactorings/var";
import { RULE_FIXERS } from "./rules/fixers";

/** The likelier fixes of a diagnostic come first. */
export const FIXERS: readonly Fixer[] = [
  addUsing,
  addProjectReference,
  qualify,
  fixSpelling,
  implementInterface,
  implementAbstractClass,
  makeAsync,
  addAwait,
  addCast,
  makeAccessible,
  addArgument,
  addParameter,
  generateMember,
  generateConstructor,
  generateType,
  setRequiredMembers,
  addReturn,
  addOverride,
  addNew,
  addSwitchArms,
  makeNullable,
  makeRequired,
  useConditionalAccess,
  suppressNull,
  removeUnused,
  ...RULE_FIXERS,
];

export const REFACTORINGS: readonly Refactoring[] = [
  lowerProposedSyntax,
  extractMethod,
  introduceLocal,
  inlineLocal,
  inlineMethod,
  useVar,
  useExplicitType,
  useNullPropagation,
  returnSequence,
  invertIf,
  mergeIf,
  splitIf,
  ifToSwitch,
  addSwitchCases,
  useInterpolation,
  useRawString,
  useExpressionBody,
  useBlockBody,
  methodToProperty,
  useAutoProperty,
  useFullProperty,
  encapsulateField,
  usePrimaryConstructor,
  useRegularConstructor,
  storeParameter,
  changeSignature,
  addConstructor,
  addEquality,
  addOverrides,
  extractInterface,
  moveType,
  renameFile,
  matchNamespace,
  useFileScopedNamespace,
  useBlockNamespace,
  safeDelete,
  addAttribute,
  removeUsings,
  sortUsings,
  addBranchProbes,
  addEntryLogging,
  addNullGuards,
];
