import type { Rule } from './rule';
import { maybeAbsent, neverAbsent } from './rules/absence';
import { complementOfCondition, writeChangesLazyExpression } from './rules/arrays';
import { chainedComparison } from './rules/chains';
import { identityComparison } from './rules/identity';
import { rebindingInCallback, rebindingUnderShaderCondition } from './rules/rebinding';
import { integerDivision, shaderNumberAsCondition } from './rules/shaders';
import { droppedSqlCondition, sqlInTemplate, sqlValueAsCondition } from './rules/sql';
import { callInStagedBranch, refusedInStagedBranch } from './rules/staging';
import { commaKey } from './rules/subscripts';
import { impossibleTree } from './rules/trees';

/**
 * A site gets at most one warning, from the first rule here that returns one. So a rule that explains a mistake more
 * exactly stands before a more general one: `optional && condition` in SQL fits `droppedSqlCondition` and
 * `maybeAbsent`.
 */
export const allRules: readonly Rule[] = [
  callInStagedBranch,
  refusedInStagedBranch,
  droppedSqlCondition,
  sqlInTemplate,
  neverAbsent,
  impossibleTree,
  rebindingUnderShaderCondition,
  rebindingInCallback,
  complementOfCondition,
  writeChangesLazyExpression,
  sqlValueAsCondition,
  integerDivision,
  shaderNumberAsCondition,
  maybeAbsent,
  chainedComparison,
  identityComparison,
  commaKey,
];
