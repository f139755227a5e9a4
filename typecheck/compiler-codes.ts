// Numbers from the compiler that are needed where its API is not at hand, or that its API does not name.
import type * as ts from 'typescript';

export const errorCategory: ts.DiagnosticCategory.Error = 1;

export const errorCodes = {
  notAssignable: 2322,
  argumentNotAssignable: 2345,
  operatorCannotBeApplied: 2365,
  usedBeforeAssigned: 2454,
  unusedLeftOfComma: 2695,
  noOverloadMatches: 2769,
  unusedLabel: 7028,
  noInputsFound: 18003,
};
