import { isExpr, ProtoError, type Expr } from '../../runtime/index';
import { isSearch } from '../engine/operations';
import * as engine from '../engine/reduce';
import type { Aggregate, Along } from '../engine/reduce';
import { shapeText } from '../engine/shape';
import { describe } from '../engine/storage';
import { floatTypeOf } from '../engine/store';
import type { View } from '../engine/view';
import { applicationOf, type Recent } from './application';

const recents: Partial<Record<Aggregate, Recent>> = {};

export const reduceAll = (aggregate: Aggregate, tree: Expr): number =>
  engine.reduceAll(aggregate, applicationOf(tree, (recents[aggregate] ??= [])));

export const isOptions = (value: unknown): value is Along =>
  typeof value === 'object' && value !== null && !isExpr(value) && !('length' in value);

function checkOptions(aggregate: Aggregate, along: Along): void {
  const refuse = (given: string): never => {
    throw new ProtoError('bad-argument', `${aggregate}() takes the options { axis, keepdims }, but got ${given}.`);
  };
  if (!isOptions(along)) refuse(describe(along));
  for (const name in along) if (name !== 'axis' && name !== 'keepdims') refuse(name);
  if (isSearch(aggregate) && Array.isArray(along.axis))
    throw new ProtoError('bad-argument', `${aggregate}() takes one axis, but got ${shapeText(along.axis)}.`);
}

export function reduceAlong(aggregate: Aggregate, tree: Expr, along: Along): View {
  checkOptions(aggregate, along);
  const application = applicationOf(tree, (recents[aggregate] ??= []));
  const { views } = application;
  const isHuge = views.some(({ shape }) => shape.some((length) => length > 2 ** 31));
  const Type = !isSearch(aggregate) ? floatTypeOf(views) : isHuge ? Float64Array : Int32Array;
  return engine.reduceAlong(aggregate, application, along, Type);
}
