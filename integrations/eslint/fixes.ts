// Any plugin's rule may rewrite an operator as if it were native, so each fix is tried in place of keeping a list.
import { markingOf } from '../lower-source';
import { loadBabel } from '../with-babel';

export interface Fix {
  readonly range: readonly [number, number];
  readonly text: string;
}

/** The scopes of a file, and the operators in them. */
function operatorsOf(source: string, file: string): string {
  const found: string[] = [];
  for (const scope of markingOf({ source, file, format: 'bundled' })?.scopes ?? []) {
    found.push('scope');
    loadBabel().types.traverseFast(scope, (node) => {
      if (
        node.type === 'BinaryExpression' &&
        [node.left, node.right].some((one) => 'operator' in one && one.operator === 'typeof')
      )
        return;
      if (node.type === 'AssignmentExpression' || /^(?:Binary|Logical|Update|Unary)Expression$/.test(node.type))
        found.push(
          `${node.type} ${(node as { operator: string }).operator} ${'left' in node && /Literal/.test(node.left.type)}`,
        );
      else if (
        /^(?:Conditional|Sequence)Expression$/.test(node.type) ||
        (node.type === 'MemberExpression' && node.computed)
      )
        found.push(node.type);
    });
  }
  return found.sort().join();
}

/** Most fixes change neither operators nor the places of literals, and need no parse. */
const signsIn = (text: string): string =>
  text
    .replace(/(['"]).*?\1|\b\d[\w.]*/g, '#')
    .match(/[-+*/%<>=!&|^~?[,#]|proto/g)
    ?.join('') ?? '';

/** Makes a test of whether a fix would add, remove or exchange an operator in a scope, or a marker. */
export function fixJudge(source: string, file: string): (fix: Fix | undefined) => boolean {
  let before: string | undefined;
  return (fix) => {
    if (!fix) return false;
    const {
      range: [start, end],
      text,
    } = fix;
    if (signsIn(source.slice(start, end)) === signsIn(text)) return false;
    return (
      (before ??= operatorsOf(source, file)) !== operatorsOf(source.slice(0, start) + text + source.slice(end), file)
    );
  };
}
