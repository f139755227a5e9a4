// How the walk enters a function: it works out the new context, lowers the body, and declares the scratch variables.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { isStagedFunction, partsOutsideFunction } from '../scopes/rules/regions';
import { lowerStagedFunction, stagingFor } from '../staging/enter';
import { lowerBodyWithCleanup } from './cleanup';
import { mayBeComponent, reshapeComponent } from './components';
import type { Context, Walker } from './context';
import { withNewFrame } from './frames';
import { removeScopeDirective } from './markers';

const functionTypes: ReadonlySet<string> = new Set<t.Function['type']>([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export const isFunction = (node: t.Node): node is t.Function => functionTypes.has(node.type);

export const saysUseStrict = (body: t.Node): boolean =>
  'directives' in body && body.directives.some(({ value }) => value.value === 'use strict');

/** Whether it is `(() => { … })()` in cold code. A function with a name could call itself, and so run many times. */
function runsOnce({ isCold, immediateCallee }: Context, node: t.Function): boolean {
  const hasName = 'id' in node && !!node.id;
  return isCold && node === immediateCallee && !hasName;
}

function levelOf({ context, childKeys }: Walker, node: t.Function): Context['level'] {
  if (context.level !== 'top' || runsOnce(context, node)) return context.level;
  return mayBeComponent(childKeys, node) ? 'component' : 'function';
}

/** The function's body as a block. An arrow function's expression becomes `{ return … }`, split up by `split`. */
function blockOf(node: t.Function, split: Walker['split']): t.BlockStatement {
  if (node.body.type === 'BlockStatement') return node.body;
  const { loc } = node.body;
  const block = js.located(js.block(split([js.located(js.returns(node.body), loc)])), loc);
  Object.assign(node, { body: block, expression: false });
  return block;
}

function lowerBody(walker: Walker, node: t.Function): void {
  const lower = (): void => walker.visitChildren(node, 'value', ['body']);
  const getBlock = (): t.BlockStatement => blockOf(node, (statements) => walker.split(statements));
  const declaration = withNewFrame(walker, () => lowerBodyWithCleanup(walker, node, lower, getBlock));
  if (declaration.length > 0) getBlock().body.unshift(...declaration);
}

export function visitFunction(walker: Walker, node: t.Function): void {
  const outer = walker.context;
  const level = levelOf(walker, node);
  // Decorators and a computed key are evaluated outside the function, so its directive does not cover them.
  walker.visitChildren(node, 'value', partsOutsideFunction);

  const isStaged = isStagedFunction(walker.input.markers.staged.has(node), outer);
  const inner: Partial<Context> = {
    region: removeScopeDirective(node.body) ? 'scope' : outer.region,
    level,
    // Beside the cost of rendering, that of a component's operators is nothing. Its loops still count as hot.
    isCold: runsOnce(outer, node) || level === 'component',
    isInLoop: false,
    isStrict: outer.isStrict || saysUseStrict(node.body),
    frame: undefined,
    isStaged,
    staging: undefined,
  };
  walker.within(inner, () => {
    const staging = stagingFor(walker, node, isStaged);
    walker.visitChildren(node, 'value', ['params']);
    if (!staging) return lowerBody(walker, node);
    const body = blockOf(node, (statements) => statements);
    walker.within({ staging }, () => lowerStagedFunction(walker, staging, node, body));
  });

  if (level === 'component' && outer.level === 'top') reshapeComponent(walker.childKeys, walker.input.header, node);
}
