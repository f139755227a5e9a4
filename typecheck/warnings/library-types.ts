// Recognises the values of particular libraries, for the rules. The checker cannot import those libraries, so it goes
// by a property that only their types have. A parameter named `one` is a single case of a union.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';

/** A Kysely expression, or a Drizzle column or expression, that has been given operators. */
export function isSqlExpression(types: TypeQueries, one: ts.Type): boolean {
  const isKyselyOrDrizzle = types.hasProperty(one, 'expressionType') || types.hasProperty(one, 'getSQL');
  return isKyselyOrDrizzle && !types.isOrdinary(one);
}

/** An object that stands for a number, as a decimal does: it overloads `==` but not `===`, and has `toFixed`. */
export function isDecimal(types: TypeQueries, one: ts.Type): boolean {
  if (types.isTree(one) || types.hasProperty(one, 'ndim')) return false;
  return types.hasMethod(one, 'equalTo') && !types.hasMethod(one, 'strictEqualTo') && types.hasProperty(one, 'toFixed');
}

/** An array of `proto-ops/numpy`. An element is typed as both a number and an array, and does not count. */
export function isNumPyArray(types: TypeQueries, one: ts.Type): boolean {
  return types.hasFlag(one, 'Object') && types.hasProperty(one, 'ndim') && !types.isOrdinary(one);
}

/**
 * Whether every case is an array of `proto-ops/array`, whose operators build a tree that is computed when it is used.
 */
export function isLazyArray(types: TypeQueries, type: ts.Type): boolean {
  return types.everyCase(type, (one) => types.isTree(one) && types.hasProperty(one, 'reshape'));
}

/** The names that three.js gives the types of shader values. */
const shaderTypes = {
  boolean: /^bool$/,
  integer: /^(?:u?int|[iu]vec\d)$/,
  number: /^(?:float|u?int|[iu]?vec\d)$/,
};

/** Whether every case is a three.js shader node with operators, and holds this kind of value. Vectors count too. */
export function isShaderNode(types: TypeQueries, type: ts.Type, holding: keyof typeof shaderTypes): boolean {
  return types.everyCase(type, (one) => {
    const name = types.propertyType(one, '__TypeScript_NODE_TYPE__');
    return !!name?.isStringLiteral() && shaderTypes[holding].test(name.value) && !types.isOrdinary(one);
  });
}
