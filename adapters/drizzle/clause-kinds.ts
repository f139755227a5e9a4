// Tells the SQL that is a part of a query, such as `eq(a, b)` or `desc(a)`, from the SQL that is a value.
import { is, SQL } from 'drizzle-orm';
import { conditionTags } from '../../domains/sql/translate';
import { textOf, withoutEmptyText } from './internals';
import { asOperation } from './placeholder-chunk';

// Drizzle's own functions leave no mark on what they build, apart from these pieces of text between their operands.
const orderingText = /^ (?:asc|desc)(?: nulls (?:first|last))?$/i;
const conditionText =
  /^(?:=|<>|[<>]=?|@>|<@|&&|and|or|not|true|false|is (?:not )?null|(?:not )?(?:in|exists|between|i?like))$/i;

export function clauseKindOf(value: unknown): 'condition' | 'ordering' | undefined {
  if (!is(value, SQL)) return undefined;
  const operation = asOperation(value);
  if (operation) return conditionTags.includes(operation.tag) ? 'condition' : undefined;

  const chunks = withoutEmptyText(value.queryChunks);
  const texts = chunks.map((chunk) => textOf(chunk) ?? '');
  if (orderingText.test(texts[texts.length - 1] ?? '')) return 'ordering';
  // `and` and `or` put brackets around several conditions, and only wrap a single one.
  if (chunks.length === 1 && !texts[0]) return clauseKindOf(chunks[0]);
  if (chunks.length === 3 && texts[0] === '(' && texts[2] === ')') return clauseKindOf(chunks[1]);
  const firstText = texts.find((text) => text !== '') ?? '';
  return conditionText.test(firstText.trim()) ? 'condition' : undefined;
}
