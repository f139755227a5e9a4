// Not every sum from zero can be given its type for the user. For the rest, the compiler only says that a term is not a
// number. This adds the fix to that error, which is to write the union of the two.
import type * as ts from 'typescript';
import type { OperatorSite, Site } from '../sites/site';
import type { TypeQueries } from '../type-queries';
import type { ToVirtualNode } from '../virtual/node-finder';
import { simplifyTypeNames } from '../virtual/type-names';
import { isStartOfSum } from './accumulators';
import type { Planner } from './planner';

/** A sentence for an error about types that starts at this position of the source, if it is one of those errors. */
export function unionAdviceAt(
  planner: Planner,
  sites: readonly Site[],
  toVirtual: ToVirtualNode,
  position: number,
): string | undefined {
  for (const site of sites) {
    if (site.kind !== 'operator') continue;
    const advice =
      site.operator.family === 'assignment'
        ? forAssignment(planner, site, toVirtual, position)
        : forReduce(planner.types, site, toVirtual, position);
    if (advice) return advice;
  }
  return undefined;
}

function forAssignment(
  planner: Planner,
  site: OperatorSite,
  toVirtual: ToVirtualNode,
  position: number,
): string | undefined {
  const { types } = planner;
  const [target] = planner.operandsOf(site, toVirtual);
  const assignment = target.node.getStart() === position ? toVirtual(site.node) : undefined;
  // An accumulator would have got its type if the operator worked, so there the union is no help.
  if (!assignment || site.accumulator?.stores.get(site.node)?.step) return undefined;
  const union = unionOf(types, target.type, types.checker.getTypeAtLocation(assignment));
  return union && `To let '${target.node.getText()}' hold both, annotate it with the union '${union}'.`;
}

/** `terms.reduce((a, b) => a + b, 0)`. The site is the `a + b`. */
function forReduce(
  types: TypeQueries,
  { node }: OperatorSite,
  toVirtual: ToVirtualNode,
  position: number,
): string | undefined {
  const { ts, checker } = types;
  const call = reduceCallAround(types, node);
  if (!call || call.typeArguments) return undefined;
  // Where the compiler puts the error depends on its version, and on the form of the callback.
  const parts = call.arguments.flatMap((one) => (ts.isArrowFunction(one) ? [one, one.body] : one));
  if (![call.expression.name, ...parts].some((part) => part.getStart() === position)) return undefined;

  const [callback, start] = reduceCallAround(types, toVirtual(node))?.arguments ?? [];
  if (!callback || !start) return undefined;
  const result = checker.getTypeAtLocation(callback).getCallSignatures()[0]?.getReturnType();
  const union = result && unionOf(types, checker.getTypeAtLocation(start), result);
  const method = call.expression.name.text;
  return union && `${method}() takes its type from its starting value. Give it the union: ${method}<${union}>(…).`;
}

type MethodCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

/** The call of `reduce` or `reduceRight` that has the node in its callback. */
function reduceCallAround({ ts }: TypeQueries, node: ts.Node | undefined): MethodCall | undefined {
  const call = ts.findAncestor(node, ts.isFunctionLike)?.parent;
  const isReduce = (one: ts.Node): one is MethodCall =>
    ts.isCallExpression(one) &&
    ts.isPropertyAccessExpression(one.expression) &&
    ['reduce', 'reduceRight'].includes(one.expression.name.text);
  return call && isReduce(call) ? call : undefined;
}

/** The union as a user would write it, if the first type is a primitive and the second is overloaded. */
function unionOf(types: TypeQueries, first: ts.Type, result: ts.Type): string | undefined {
  const { ts, checker } = types;
  const start = checker.getBaseTypeOfLiteralType(first);
  if (!isStartOfSum(types, start) || types.isOrdinary(result)) return undefined;
  const overloaded = types.casesOf(result).filter((one) => !types.isOrdinary(one));
  const names = [...overloaded, start].map((type) =>
    simplifyTypeNames(checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)),
  );
  return [...new Set(names)].join(' | ');
}
