// Adds the types of our operators to Kysely's own expression classes.
import type { KyselyOperators, KyselyValueOperators } from './types';

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- These merge into Kysely's own. */
declare module 'kysely' {
  interface ExpressionWrapper<DB, TB extends keyof DB, T> extends KyselyOperators {}
  interface AndWrapper<DB, TB extends keyof DB, T> extends KyselyOperators {}
  interface OrWrapper<DB, TB extends keyof DB, T> extends KyselyOperators {}
  interface AggregateFunctionBuilder<DB, TB extends keyof DB, O> extends KyselyOperators {}
  interface TraversedJSONPathBuilder<S, O> extends KyselyOperators {}
  interface RawBuilder<O> extends KyselyOperators {}
  interface SelectQueryBuilder<DB, TB extends keyof DB, O> extends KyselyValueOperators {}
}
