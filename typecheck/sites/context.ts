// Works out the context of each node from that of its parent. This follows the compiler's walk in macro/lowering/.
import type * as ts from 'typescript';
import { positionInsideMarker, type Position } from '../../macro/scopes/rules/positions';
import { isStagedFunction, regionInside, type Region } from '../../macro/scopes/rules/regions';
import type { Facts } from './facts';
import type { MarkerCall } from './marker-calls';
import { directivesOf, isOutsideFunction, isScopeLabel } from './markers';
import { newStagedFunction, type StagedFunction } from './staged-flow';

export interface Context {
  readonly region: Region;
  /** Whether the nearest marker call is `native()`, which also turns the warnings off. */
  readonly isOptedOut: boolean;
  /** Whether a function that is written here is staged too. */
  readonly isStaged: boolean;
  /** The staged function that this code is part of. Parameters, class bodies and namespaces are not part of one. */
  readonly staged: StagedFunction | undefined;
  /**
   * Whether the compiler has somewhere to declare temporaries. It has not in a parameter list or a field's initialiser,
   * until it lowers an operator there and wraps that in a function.
   */
  readonly hasTemporaries: boolean;
}

/** The compiler does not stage code that has a `with` statement, where it cannot tell which names are variables. */
function stage({ names }: Facts, owner: ts.Node, isStaged: boolean): StagedFunction | undefined {
  return isStaged && !names.overlapsWithStatement(owner) ? newStagedFunction(owner) : undefined;
}

export function contextOfFile(facts: Facts, file: ts.SourceFile): Context {
  const { opensScope, isStaged } = directivesOf(facts.ts, file);
  const region = opensScope ? 'scope' : 'outside';
  return { region, isOptedOut: false, isStaged, staged: stage(facts, file, isStaged), hasTemporaries: true };
}

/** The context and the position of the argument of a marker call. */
export function insideMarker(
  facts: Facts,
  { name, argument }: MarkerCall,
  outer: Context,
  position: Position,
): [Context, Position] {
  return [
    { ...outer, region: regionInside(name), isOptedOut: name === 'native' },
    positionInsideMarker(facts.syntax, argument, position, outer.region),
  ];
}

function contextInFunction(facts: Facts, owner: ts.SignatureDeclaration, child: ts.Node, outer: Context): Context {
  if (isOutsideFunction(facts.ts, child)) return outer;
  const body = 'body' in owner ? owner.body : undefined;
  const directives = directivesOf(facts.ts, body);
  const isStaged = isStagedFunction(directives.isStaged, outer);
  const isBody = child === body;
  return {
    region: directives.opensScope ? 'scope' : outer.region,
    isOptedOut: outer.isOptedOut,
    isStaged,
    staged: isBody ? stage(facts, owner, isStaged) : undefined,
    hasTemporaries: isBody,
  };
}

/** Whether the compiler leaves everything in this child native, unless a marker inside it opens a scope again. */
function isNativeThroughout({ ts, nativeCalls }: Facts, parent: ts.Node, child: ts.Node): boolean {
  if (ts.isCallExpression(parent)) return nativeCalls.isHoisted(parent);
  // Babel's traversal does not visit the decorators of an array pattern, so the compiler never sees them. If the
  // parameter has a default value, they belong to a different node, which it does visit.
  if (ts.isParameter(parent))
    return ts.isDecorator(child) && ts.isArrayBindingPattern(parent.name) && !parent.initializer;
  // TypeScript computes an enum's values while building.
  return ts.isEnumMember(parent);
}

/** The context of a child, given that of its parent. */
export function contextOfChild(facts: Facts, parent: ts.Node, child: ts.Node, outer: Context): Context {
  const { ts } = facts;
  if (ts.isFunctionLike(parent)) return contextInFunction(facts, parent, child, outer);
  if (ts.isLabeledStatement(parent) && isScopeLabel(ts, parent)) return { ...outer, region: 'scope' };
  if (isNativeThroughout(facts, parent, child)) return { ...outer, region: 'native' };
  if (ts.isModuleBlock(parent) || (ts.isClassLike(parent) && ts.isClassElement(child)))
    return { ...outer, staged: undefined };
  if (ts.isPropertyDeclaration(parent) && child === parent.initializer) return { ...outer, hasTemporaries: false };
  if (ts.isClassStaticBlockDeclaration(parent)) return { ...outer, hasTemporaries: true };
  return outer;
}
