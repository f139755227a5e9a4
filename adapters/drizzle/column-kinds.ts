import type { Column } from 'drizzle-orm';
import type { Kind } from '../../domains/sql/column';

/** A column's kind. It is 'other' wherever only the column's encoder knows how a value is stored. */
export function kindOf(column: Column): Kind {
  const type = column.getSQLType().toLowerCase();
  const isDecimal = /^(?:numeric|decimal)/.test(type);
  switch (column.dataType) {
    case 'number':
      return isDecimal ? 'numeric' : /int|serial|year/.test(type) ? 'integer' : 'real';
    case 'bigint':
      return isDecimal ? 'numeric' : type === 'blob' ? 'other' : 'bigint';
    case 'string':
      return isDecimal ? 'numeric' : /^(?:var)?char\b|^(?:tiny|medium|long)?text\b/.test(type) ? 'text' : 'other';
    case 'boolean':
      return 'boolean';
    default:
      return 'other';
  }
}
