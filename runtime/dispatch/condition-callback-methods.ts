/** The methods of arrays and iterators that use the result of their callback as a condition. */
export const conditionCallbackMethods: readonly string[] = [
  'every',
  'some',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
];
