// People read lowered code and step through it, so the steps that lead up to a statement become statements themselves.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';

/** The statements for an expression whose value is unused. Its generated branches become `if`s. */
function statementsFor(node: js.Expression): t.Statement[] {
  if (!js.isGenerated(node)) return [js.statement(node)];
  if (node.type === 'SequenceExpression') return node.expressions.flatMap(statementsFor);
  const branch = (test: js.Expression, yes: js.Expression, no?: js.Expression): t.Statement[] => {
    const others = no && statementsFor(no);
    const alternate =
      others?.length === 1 && others[0]!.type === 'IfStatement' ? others[0] : others && js.block(others);
    return [{ type: 'IfStatement', test, consequent: js.block(statementsFor(yes)), alternate }];
  };
  if (node.type === 'LogicalExpression' && node.operator === '||' && !node.loc)
    return branch(js.unary('!', node.left), node.right);
  const isChoice = node.type === 'ConditionalExpression' && !node.loc;
  return isChoice ? branch(node.test, node.consequent, node.alternate) : [js.statement(node)];
}

/** Takes the steps out of `holder[key]`, which is the first thing that its statement evaluates. */
function takeSteps<Key extends string>(holder: { [K in Key]?: t.Node | null }, key: Key): t.Statement[] {
  const node = holder[key];
  // A variable is not looked at before the value that it gets.
  if (node?.type === 'AssignmentExpression' && node.operator === '=' && node.left.type === 'Identifier')
    return takeSteps(node, 'right');
  if (node?.type !== 'SequenceExpression' || !js.isGenerated(node) || js.takesName(node.expressions.at(-1)!)) return [];
  holder[key] = node.expressions.pop();
  return [...node.expressions.flatMap(statementsFor), ...takeSteps(holder, key)];
}

function split(statement: t.Statement): t.Statement[] {
  switch (statement.type) {
    case 'ExpressionStatement': {
      const steps = takeSteps(statement, 'expression');
      return [...steps, ...(js.isGenerated(statement.expression) ? statementsFor(statement.expression) : [statement])];
    }
    case 'ReturnStatement':
      return [...takeSteps(statement, 'argument'), statement];
    case 'IfStatement':
      return [...takeSteps(statement, 'test'), statement];
    case 'VariableDeclaration':
      return [...takeSteps(statement.declarations[0]!, 'init'), statement];
    default:
      return [statement];
  }
}

/** The same work in shorter statements. Comments stay in front of it all. */
export function inSteps(statement: t.Statement): t.Statement[] {
  const { leadingComments, trailingComments } = statement;
  Object.assign(statement, { leadingComments: null, trailingComments: null });
  const parts = split(statement);
  parts[0]!.leadingComments = leadingComments;
  parts.at(-1)!.trailingComments = trailingComments;
  return parts;
}
