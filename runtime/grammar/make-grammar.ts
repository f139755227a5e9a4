// What makes a grammar a transform.
import { currentMatcher, stepped, type Request, type TransformSteps } from '../transform/run';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { childGrammar, formKey, formOf, type Form, type Grammar, type NodeForm } from './form';
import { assertWith } from './matches';

const itself = (expr: Expr): Expr => expr;

function* passThrough(form: NodeForm, { tag, children, domain }: Expr, state: unknown, data: unknown): TransformSteps {
  const results: unknown[] = [];
  for (let index = 0; index < children.length; index++)
    results.push(yield [childGrammar(form, index), children[index]!, state, data]);
  // Unchecked, as a transform's result need not be in the language that it came from.
  return domain.construct(tag, results.map(domain.asExpr), domain);
}

function* runAll(parts: readonly Grammar[], expr: Expr, state: unknown, data: unknown): TransformSteps {
  let result: unknown = expr;
  for (const part of parts) result = yield [part, expr, state, data];
  return result;
}

function* choose(form: Form & { kind: 'if' }, expr: Expr, state: unknown, data: unknown): TransformSteps {
  const passed = yield [form.condition, expr, state, data];
  return yield [passed ? form.then : form.otherwise, expr, state, data];
}

/** Checks the tree, and follows the grammar's choices to what transforms it. */
function start(first: Grammar, expr: Expr, state: unknown, data: unknown): TransformSteps | Request {
  expectTree('A grammar', expr);
  const matcher = currentMatcher();
  const checked = (grammar: Grammar): Grammar => (assertWith(matcher.given(state, data), expr, grammar), grammar);
  // An alternative that matches is proof enough.
  const top = formOf(first);
  const isChoice = (top.kind === 'rule' ? formOf(top.body()) : top).kind === 'or';
  for (let grammar = isChoice ? first : checked(first); ;) {
    const form = formOf(grammar);
    switch (form.kind) {
      case 'rule':
        grammar = form.body();
        break;
      case 'switch':
        grammar = form.cases.get(expr.tag)!;
        break;
      case 'or':
        grammar = form.parts.find((part) => matcher.given(state, data).matches(expr, part)) ?? checked(first);
        break;
      case 'if':
        return choose(form, expr, state, data);
      case 'when':
        return [form.transform, expr, state, data];
      case 'and':
        return runAll(form.parts, expr, state, data);
      case 'node':
        return passThrough(form, expr, state, data);
      default:
        return [itself, expr, state, data];
    }
  }
}

export function makeGrammar<Result = unknown, Shape = unknown>(form: Form): Grammar<Result, Shape> {
  const grammar = stepped((expr, state, data) => start(grammar, expr, state, data)) as Grammar<Result, Shape>;
  return Object.defineProperty(grammar, formKey, { value: form });
}
