/** The methods of an array that take what a callback returns for true or false. */
export const conditionCallbackMethods: readonly string[] = [
  'every',
  'some',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
];
