// The frame of a staged function: where its returns meet, and what becomes of an error.
import type * as t from '@babel/types';
import { deepCopy } from '../emit/copies';
import * as js from '../emit/syntax';
import type { Formula } from './formulas';
import { rootOf, targetsIn } from './locals';
import { labelled, type Enclosure, type Staging } from './staging';

const parametersOf = ({ params }: t.Function): string[] =>
  params.flatMap(targetsIn).map((one) => (one as t.Identifier).name);

/** The body goes into a block, where a function's name would not be a variable of the whole function. */
function withVariablesForFunctions(body: readonly t.Statement[]): t.Statement[] {
  const declared = body.filter((one) => one.type === 'FunctionDeclaration');
  const variables = declared.map((one): t.Statement => {
    const { leadingComments, trailingComments } = one;
    const init = {
      ...one,
      type: 'FunctionExpression',
      id: null,
      leadingComments: null,
      trailingComments: null,
    } as t.Expression;
    return {
      type: 'VariableDeclaration',
      kind: 'var',
      declarations: [js.declarator(one.id!.name, init)],
      leadingComments,
      trailingComments,
    };
  });
  return [...variables, ...body.filter(({ type }) => type !== 'FunctionDeclaration')];
}

/** `stage = finishing.on && waiting([a, b], () => [np.sqrt])`. */
function waitForResult(staging: Staging, node: t.Function, { callees }: Formula): t.Statement[] {
  const { lowering } = staging;
  const { names } = lowering.facts;
  const parameters = parametersOf(node);
  // A helper may call something that has another meaning here.
  const isInSight = (callee: t.Node): boolean => {
    const root = rootOf(callee) as t.Identifier;
    return names.bindingOf(root) === names.pathOf(targetsIn(node.params[0]!)[0]!).scope.getBinding(root.name);
  };
  if (parameters.length === 0 || !callees.every(isInSight)) return [];
  const site = lowering.siteOf(node);
  const called = js.arrow([], js.array(callees.map((one) => deepCopy(lowering.childKeys, one))));
  const waiting = site.call(
    'waiting',
    js.array(parameters.map(js.identifier)),
    ...(callees.length > 0 ? [called] : []),
  );
  return [js.statement(js.assign(staging.stage(), js.conditional(site.isOn('finishing'), waiting, js.voidZero())))];
}

export function lowerStagedBody(staging: Staging, node: t.Function, formula: Formula | undefined): void {
  const { lowering } = staging;
  const body = node.body as t.BlockStatement;
  const start = formula && !formula.usesParts ? waitForResult(staging, node, formula) : [];
  const enclosure: Enclosure = { kind: 'function', target: 0, userLabels: [], slots: [], end: {} };
  const [lowered] = staging.within(enclosure.end, enclosure, () => lowering.statements(body.body));
  const error = lowering.freshName('error');
  const failure = js.conditional(
    staging.stage(),
    staging.call(node, 'fail', js.identifier(error)),
    js.identifier(error),
  );
  const guarded: t.TryStatement = {
    type: 'TryStatement',
    block: js.block([
      labelled(enclosure.end, js.block(withVariablesForFunctions(lowered))),
      js.ifThen(staging.stage(), js.returns(staging.call(node, 'end', staging.where(node)))),
    ]),
    handler: {
      type: 'CatchClause',
      param: js.identifier(error),
      body: js.block([{ type: 'ThrowStatement', argument: failure }]),
    },
  };
  body.body = [...start, guarded];
}
