// Records where the result of an operation goes.
//
//   db.update(bills).set({ fee: bills.isMember ? 20 : 30 })
//
// The 20 and the 30 have to go through the encoder of `fee`, but the `?:` was built before it met that column. So the
// hook that sees both wraps the operation in a second placeholder chunk, which carries a `Placement`. The operation
// itself is not changed, because the program may use it in other places too.
import { is, SQL, type Column } from 'drizzle-orm';
import { isExactKind, isSinglePrecision, kindOf } from './columns';
import { describeOperand } from './describe';
import { decoderOf } from './internals';
import { asAliasedOperation, operationSql, PlaceholderChunk, placementTag } from './placeholder-chunk';
import type { Peer, Placement } from './value-info';

function wrapOperation(operation: SQL, placement: Placement): SQL {
  const info = describeOperand(operation);
  const decoder = decoderOf(operation);
  const placeholderChunk = new PlaceholderChunk(placementTag, [info], { ...info, decoder }, placement);
  return operationSql(placeholderChunk, [operation]).mapWith(decoder);
}

/**
 * Whether the field only refers by name to something that a subquery has selected. Its SQL is then not written here.
 */
const isReference = (field: SQL.Aliased): boolean => 'isSelectionField' in field && !!field.isSelectionField;

/** Adds the placement to an operation, which may have an alias. Any other field is returned as it is. */
export function withPlacement<Field>(field: Field, placement: Placement): Field | SQL | SQL.Aliased {
  if (!asAliasedOperation(field)) return field;
  if (is(field, SQL)) return wrapOperation(field, placement);
  if (is(field, SQL.Aliased) && !isReference(field)) return wrapOperation(field.sql, placement).as(field.fieldAlias);
  return field;
}

/** Whether a value is bound differently if it is known to go to this column. */
function affectsValues(column: Column): boolean {
  const kind = kindOf(column);
  return kind === 'other' || isExactKind(kind) || isSinglePrecision(column);
}

/** Records that an operation is written to a column or compared with it, if that makes any difference. */
export function withPeer<Field>(field: Field, peer: Peer, use: 'stored' | 'compared'): Field | SQL | SQL.Aliased {
  if (!asAliasedOperation(field) || !affectsValues(peer.column)) return field;
  return withPlacement(field, /* fault point: target-column */ { peer, isStored: use === 'stored' });
}
