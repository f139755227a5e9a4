// People read lowered code and step through it in debuggers. So where no other plugin follows, one long expression is
// split:
//
//   return (_result = f(), typeof _result === 'number' ? … : …);
//
// becomes `_result = f();` and then the `return`. A generated `?:` whose value is unused becomes an `if`.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';

function ifStatement(condition: js.Expression, consequent: js.Expression, alternate?: js.Expression): t.IfStatement {
  const body = js.block(statementsFor(consequent));
  if (!alternate) return { type: 'IfStatement', test: condition, consequent: body };
  const others = statementsFor(alternate);
  const [first] = others;
  const isElseIf = others.length === 1 && first?.type === 'IfStatement';
  return { type: 'IfStatement', test: condition, consequent: body, alternate: isElseIf ? first : js.block(others) };
}

/**
 * The statements for an expression whose value is unused. A branch with a location is the user's own, and stays as it
 * is.
 */
function statementsFor(node: js.Expression): t.Statement[] {
  if (!js.isGenerated(node)) return [js.statement(node)];
  if (node.type === 'SequenceExpression') return node.expressions.flatMap(statementsFor);
  if (node.type === 'LogicalExpression' && node.operator === '||' && !node.loc)
    return [ifStatement(js.unary('!', node.left), node.right)];
  if (node.type === 'ConditionalExpression' && !node.loc)
    return [ifStatement(node.test, node.consequent, node.alternate)];
  return [js.statement(node)];
}

/**
 * Removes the steps from the expression `parent[key]`, which its statement evaluates first, and returns them as
 * statements.
 */
function extractSteps<Key extends string>(parent: { [K in Key]?: t.Node | null }, key: Key): t.Statement[] {
  const node = parent[key];
  // In `x = value`, nothing is done with `x` until the value is known, so the value's steps can come out too.
  if (node?.type === 'AssignmentExpression' && node.operator === '=' && node.left.type === 'Identifier')
    return extractSteps(node, 'right');
  if (node?.type !== 'SequenceExpression' || !js.isGenerated(node)) return [];
  const last = node.expressions.at(-1);
  // The sequence around an anonymous function is what keeps it from taking a variable's name.
  if (!last || js.takesName(last)) return [];
  parent[key] = last;
  return [...node.expressions.slice(0, -1).flatMap(statementsFor), ...extractSteps(parent, key)];
}

function split(statement: t.Statement): t.Statement[] {
  switch (statement.type) {
    case 'ExpressionStatement': {
      const steps = extractSteps(statement, 'expression');
      return [...steps, ...(js.isGenerated(statement.expression) ? statementsFor(statement.expression) : [statement])];
    }
    case 'ReturnStatement':
      return [...extractSteps(statement, 'argument'), statement];
    case 'IfStatement':
      return [...extractSteps(statement, 'test'), statement];
    case 'VariableDeclaration':
      return [...extractSteps(statement.declarations[0]!, 'init'), statement];
    default:
      return [statement];
  }
}

/** Shorter statements that do the same work. The original's comments stay in front of them all, and behind them all. */
export function splitIntoStatements(statement: t.Statement): t.Statement[] {
  const { leadingComments, trailingComments } = statement;
  Object.assign(statement, { leadingComments: null, trailingComments: null });
  const parts = split(statement);
  parts[0]!.leadingComments = leadingComments;
  parts.at(-1)!.trailingComments = trailingComments;
  return parts;
}
