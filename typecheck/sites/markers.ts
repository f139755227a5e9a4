// Recognises the directives and the label in TypeScript's tree. Misused markers are not reported here: the checker has
// the compiler find those, so that the messages are the same.
import type * as ts from 'typescript';
import { isMarkingText, stagedDirective } from '../../macro/scopes/marker-names';
import {
  labelOpensScope,
  markableStatements,
  partsOutsideFunction,
  type MarkableStatement,
  type PartOutsideFunction,
} from '../../macro/scopes/rules/regions';
import type { TypeScript } from '../typescript';

type KindName = keyof TypeScript['SyntaxKind'];

// The shared rules use Babel's names. These tables give TypeScript's, and fail to compile if a rule gains an entry.

const statementKinds: Readonly<Record<MarkableStatement, KindName>> = {
  BlockStatement: 'Block',
  DoWhileStatement: 'DoStatement',
  ForInStatement: 'ForInStatement',
  ForOfStatement: 'ForOfStatement',
  ForStatement: 'ForStatement',
  IfStatement: 'IfStatement',
  LabeledStatement: 'LabeledStatement',
  SwitchStatement: 'SwitchStatement',
  TryStatement: 'TryStatement',
  WhileStatement: 'WhileStatement',
};

const partKinds: Readonly<Record<PartOutsideFunction, KindName>> = {
  decorators: 'Decorator',
  key: 'ComputedPropertyName',
};

/** Whether this child of a method is evaluated outside the method, and so is not covered by its directive. */
export function isOutsideFunction(ts: TypeScript, child: ts.Node): boolean {
  return partsOutsideFunction.some((part) => child.kind === ts.SyntaxKind[partKinds[part]]);
}

export function isScopeLabel(ts: TypeScript, { label, statement }: ts.LabeledStatement): boolean {
  const statementType = markableStatements.find((type) => statement.kind === ts.SyntaxKind[statementKinds[type]]);
  return labelOpensScope(label.text, statementType);
}

export interface Directives {
  readonly opensScope: boolean;
  readonly isStaged: boolean;
}

/** What the directives at the start of a file, or of a function's body, ask for. */
export function directivesOf(ts: TypeScript, body: ts.Node | undefined): Directives {
  const texts: string[] = [];
  const statements = body && (ts.isBlock(body) || ts.isSourceFile(body)) ? body.statements : [];
  for (const statement of statements) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    // As with 'use strict', a directive that is written with an escape sequence does not count.
    texts.push(statement.expression.getText().slice(1, -1));
  }
  return { opensScope: texts.some(isMarkingText), isStaged: texts.includes(stagedDirective) };
}
