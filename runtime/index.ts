import './dispatch/tree-methods';

export type { Context } from './context/context';
export { defaultContext, evaluate } from './context/evaluate';
export { defineOperators, type OperatorDefinitions } from './dispatch/define-operators';
export { op } from './dispatch/op';
export { ProtoError, type ErrorCode } from './errors';
export type { Tag } from './operators';
export { defer, type Defer } from './protocol';
export { child, left, right, value } from './tree/accessors';
export { deepCopy } from './tree/deep-copy';
export { display } from './tree/display';
export { defaultDomain, type Domain } from './tree/domain';
export { Expr, isExpr } from './tree/expr';
export { asExpr, lit, makeExpr, terminal } from './tree/factories';
export { flatten } from './tree/flatten';
