// A rule's automatic fix assumes that operators are native. It may turn `a == b` into `a === b`, or `x = x + 1` into
// `x += 1`, and in a scope those can mean different things. Any plugin may have such a rule, so we keep no list of
// them. We apply each fix to a copy of the file, and see whether the operators in its scopes are still the same.
import type * as t from '@babel/types';
import { scanMarkers } from '../lower-source';
import { loadBabel } from '../run-babel';

export interface Fix {
  readonly range: readonly [start: number, end: number];
  readonly text: string;
}

const isTypeof = (node: t.Node): boolean => node.type === 'UnaryExpression' && node.operator === 'typeof';

/** Describes a node if it is an operator that may be overloaded. */
function describeOperator(node: t.Node): string | undefined {
  // In `typeof x == 'string'` an operand is known to be a string, so a fix is free to change the comparison.
  if (node.type === 'BinaryExpression' && (isTypeof(node.left) || isTypeof(node.right))) return undefined;
  switch (node.type) {
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression': {
      // Recording which side has a literal catches a fix that swaps the operands, as the rule `yoda` does.
      const hasLiteralOnLeft = node.left.type.includes('Literal');
      return `${node.type} ${node.operator} ${hasLiteralOnLeft}`;
    }
    case 'UpdateExpression':
    case 'UnaryExpression':
      return `${node.type} ${node.operator}`;
    case 'ConditionalExpression':
    case 'SequenceExpression':
      return node.type;
    case 'MemberExpression':
      return node.computed ? node.type : undefined;
    default:
      return undefined;
  }
}

/** A string that is the same for two texts if they have as many scopes, with the same operators in any order. */
function summariseScopes(source: string, file: string): string {
  const descriptions: string[] = [];
  for (const scope of scanMarkers({ source, file, format: 'bundled' })?.scopes ?? []) {
    descriptions.push('scope');
    loadBabel().types.traverseFast(scope, (node) => {
      const description = describeOperator(node);
      if (description) descriptions.push(description);
    });
  }
  return descriptions.sort().join();
}

/** Reduces code to its operator characters, the word `proto`, and a `#` for each string or number. */
function skeletonOf(code: string): string {
  const withoutLiterals = code.replace(/(['"]).*?\1|\b\d[\w.]*/g, '#');
  return withoutLiterals.match(/[-+*/%<>=!&|^~?[,#]|proto/g)?.join('') ?? '';
}

/** Returns a function that finds out whether a fix would add, remove or replace a marker, or an operator in a scope. */
export function createFixChecker(source: string, file: string): (fix: Fix) => boolean {
  let originalSummary: string | undefined;
  return ({ range: [start, end], text }) => {
    // Most fixes leave the skeleton as it is, and then the file need not be parsed.
    if (skeletonOf(source.slice(start, end)) === skeletonOf(text)) return false;
    originalSummary ??= summariseScopes(source, file);
    const fixedSource = source.slice(0, start) + text + source.slice(end);
    return summariseScopes(fixedSource, file) !== originalSummary;
  };
}
