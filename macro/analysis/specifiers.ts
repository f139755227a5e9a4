// The rules in scopes/rules/specifiers.ts, applied to Babel's nodes.
import type * as t from '@babel/types';
import * as rules from '../scopes/rules/specifiers';
import { babelSyntax } from './babel-syntax';

/** Whether bundlers read the call's arguments as the name of a module or an asset. */
export function takesSpecifier(call: t.CallExpression | t.NewExpression): boolean {
  return rules.takesSpecifier(babelSyntax, call);
}

/** Whether the expression is a string literal or a template, or a `+` chain that has one among its operands. */
export function isConcatenation(expression: t.Node): boolean {
  return rules.isConcatenation(babelSyntax, expression);
}
