import { is, SQL, type Column, type SQLChunk } from 'drizzle-orm';
import { isSinglePrecision, kindOf } from './columns';
import { decoderOf, describe } from './known';
import { Marker, operationIn, sqlOf, type Placement } from './marker';

/** An operation, with or without an alias, that knows where it stands. Anything else is left as it is. */
export function placed<Field>(field: Field, placement: Placement): Field {
  if (is(field, SQL.Aliased)) {
    // One that a subquery has selected is only a name.
    const isName = (field as { isSelectionField?: boolean }).isSelectionField;
    return isName || !operationIn(field.sql) ? field : (placed(field.sql, placement).as(field.fieldAlias) as Field);
  }
  if (!is(field, SQL) || !operationIn(field)) return field;
  const [operand, decoder] = [describe(field), decoderOf(field)];
  return sqlOf(new Marker('placed', [operand], { ...operand, decoder }, placement), [field]).mapWith(decoder) as Field;
}

/** Whether a value has to know that it goes to this column. */
const needsPlacement = (column: Column): boolean =>
  ['other', 'numeric', 'bigint'].includes(kindOf(column)) || isSinglePrecision(column);

export const placedBeside = <Field>(
  field: Field,
  column: Column | undefined,
  typed: SQLChunk,
  isStored: boolean,
): Field =>
  column && operationIn(is(field, SQL.Aliased) ? field.sql : field) && needsPlacement(column)
    ? placed(field, { peer: { column, typed }, isStored })
    : field;
