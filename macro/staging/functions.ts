// What goes around the body of a staged function: a place where its `return` statements meet, and a handler for errors.
//
//   try {
//     end: { …the body… }
//     if (stage) return stage.end(where);
//   } catch (error) {
//     throw stage ? stage.fail(error) : error;
//   }
//
// Once there is a stage, a `return` only reports its value (see jumps.ts), and `stage.end` merges all of those values.
import type * as t from '@babel/types';
import { rootOf } from '../analysis/members';
import { deepCopy } from '../emit/copies';
import * as js from '../emit/syntax';
import { calleeText } from '../lowering/callee-text';
import type { Deferral, PureFunction } from './pure-functions';
import { labelled, type Enclosure, type Staging } from './staging';
import { parametersOf } from './targets';

function asVariable(declaration: t.FunctionDeclaration): t.VariableDeclaration {
  const { id, leadingComments, trailingComments } = declaration;
  const init = { ...declaration, type: 'FunctionExpression', id: null, leadingComments: null, trailingComments: null };
  // Only `export default function` can lack a name, and that is never inside a function.
  const declarations = [js.declarator(id!.name, init as t.FunctionExpression)];
  return { type: 'VariableDeclaration', kind: 'var', declarations, leadingComments, trailingComments };
}

/**
 * Turns function declarations into `var`s at the top. The body is about to go into a block, where a declaration would
 * belong to that block, and would no longer be the same variable as a parameter or a `var` of its name.
 */
function hoistFunctions(body: readonly t.Statement[]): t.Statement[] {
  const variables = body.filter((one) => one.type === 'FunctionDeclaration').map(asVariable);
  return [...variables, ...body.filter(({ type }) => type !== 'FunctionDeclaration')];
}

/**
 * Lets the domain of an argument defer finishing until a pure function returns:
 * `stage = finishing.on ? deferredStage([a, b], () => [np.sqrt], () => [rate]) : undefined`.
 */
function deferFinishing(staging: Staging, node: t.Function, { callees, values }: Deferral): t.Statement[] {
  const { lowering } = staging;
  const { names } = lowering.facts;
  const parameters = parametersOf(node);
  const [first] = parameters;
  if (!first) return [];
  // A callee or a value may come from a helper's body, and its name may be shadowed or out of scope in this function.
  const meansTheSameHere = (outer: t.Node): boolean => {
    const root = rootOf(outer);
    return root.type === 'Identifier' && names.bindingOf(root) === names.pathOf(first).scope.getBinding(root.name);
  };
  if (![...callees, ...values].every(meansTheSameHere)) return [];

  const site = lowering.siteOf(node);
  const args: js.Expression[] = [js.array(parameters.map(({ name }) => js.identifier(name)))];
  const readerOf = (nodes: readonly t.Expression[]): js.Expression => {
    const distinct = new Map(nodes.map((one) => [calleeText(one), one]));
    return js.arrow([], js.array([...distinct.values()].map((one) => deepCopy(lowering.childKeys, one))));
  };
  if (callees.length + values.length > 0) args.push(readerOf(callees));
  if (values.length > 0) args.push(readerOf(values));
  const deferred = site.call('deferredStage', ...args);
  return [js.statement(js.assign(staging.stage(), js.conditional(site.isOn('finishing'), deferred, js.voidZero())))];
}

export function lowerStagedBody(
  staging: Staging,
  node: t.Function,
  body: t.BlockStatement,
  pureFunction: PureFunction | undefined,
): void {
  const { lowering } = staging;
  const prologue = pureFunction?.deferral ? deferFinishing(staging, node, pureFunction.deferral) : [];
  const enclosure: Enclosure = { kind: 'function', target: 0, userLabels: [], slots: [], end: {} };
  const { result: lowered } = staging.within(enclosure.end, enclosure, () => lowering.statements(body.body));

  const error = lowering.freshName('error');
  const failure = js.conditional(staging.stage(), staging.call('fail', js.identifier(error)), js.identifier(error));
  const wrapped: t.TryStatement = {
    type: 'TryStatement',
    block: js.block([
      labelled(enclosure.end, js.block(hoistFunctions(lowered))),
      js.ifThen(staging.stage(), js.returns(staging.call('end', staging.where(node)))),
    ]),
    handler: {
      type: 'CatchClause',
      param: js.identifier(error),
      body: js.block([{ type: 'ThrowStatement', argument: failure }]),
    },
  };
  body.body = [...prologue, wrapped];
}

/**
 * What has to be noted as the function starts, so that writes can be checked. Call this once the body is lowered.
 *
 *   entered = staging.on ? now() : 0;
 *   staging.on && isUnderCondition() && noteTopLevel([() => tally]);
 */
export function notesForWrites(staging: Staging, node: t.Function): t.Statement[] {
  const site = staging.lowering.siteOf(node);
  const notes: js.Expression[] = [];
  if (staging.entryTimeName)
    notes.push(js.assign(staging.entryTime(), js.conditional(site.isOn('staging'), site.call('now'), js.number(0))));
  const readers = staging.passedObjects.topLevelReaders();
  if (readers)
    notes.push(
      js.toExpression(js.and(site.isOn('staging'), site.call('isUnderCondition'), site.call('noteTopLevel', readers))),
    );
  return notes.map(js.statement);
}
