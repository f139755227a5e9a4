// A grammar is also a transform. Calling it checks the tree, and then runs whichever transform the matching alternative
// has. This module makes that function for a form, and defines what each kind of form does when it is called.
import { currentMatcher, stepped, type Request, type TransformSteps } from '../transform/run';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { childGrammar, formKey, formOf, type ConditionalForm, type Form, type Grammar, type NodeForm } from './form';
import { assertWith } from './matches';

const identity = (expr: Expr): Expr => expr;

/** Transforms each child with its own grammar, and builds a node with the same tag from the results. */
function* passThrough(form: NodeForm, { tag, children, domain }: Expr, state: unknown, data: unknown): TransformSteps {
  const results: unknown[] = [];
  for (let index = 0; index < children.length; index++)
    results.push(yield [childGrammar(form, index), children[index]!, state, data]);
  // `construct` skips the domain's grammar, because a transform's result need not be in the language of its input.
  return domain.construct(tag, results.map(domain.asExpr), domain);
}

function* runAll(parts: readonly Grammar[], expr: Expr, state: unknown, data: unknown): TransformSteps {
  let result: unknown = expr;
  for (const part of parts) result = yield [part, expr, state, data];
  return result;
}

function* runChosenBranch(form: ConditionalForm, expr: Expr, state: unknown, data: unknown): TransformSteps {
  const passed = yield [form.condition, expr, state, data];
  return yield [passed ? form.then : form.otherwise, expr, state, data];
}

/** Whether the grammar is a `g.or`, or a rule that consists of one. */
function isChoice(grammar: Grammar): boolean {
  const form = formOf(grammar);
  const body = form.kind === 'rule' ? formOf(form.body()) : form;
  return body.kind === 'or';
}

/** Checks the tree, and then follows the grammar's rules and choices to the part that transforms it. */
function startTransform(outermost: Grammar, expr: Expr, state: unknown, data: unknown): TransformSteps | Request {
  expectTree('A grammar', expr);
  const matcher = currentMatcher();
  // A choice needs no separate check, because finding an alternative that matches proves that the tree does.
  if (!isChoice(outermost)) assertWith(matcher.withArguments(state, data), expr, outermost);

  let grammar = outermost;
  for (;;) {
    const form = formOf(grammar);
    switch (form.kind) {
      case 'rule':
        grammar = form.body();
        break;
      case 'switch':
        grammar = form.cases.get(expr.tag)!;
        break;
      case 'or': {
        const chosen = form.parts.find((part) => matcher.withArguments(state, data).matches(expr, part));
        // This throws, unless an impure predicate gives a different result this time. In that case we start again.
        if (!chosen) assertWith(matcher.withArguments(state, data), expr, outermost);
        grammar = chosen ?? outermost;
        break;
      }
      case 'if':
        return runChosenBranch(form, expr, state, data);
      case 'when':
        return [form.transform, expr, state, data];
      case 'and':
        return runAll(form.parts, expr, state, data);
      case 'node':
        return passThrough(form, expr, state, data);
      default:
        return [identity, expr, state, data];
    }
  }
}

export function makeGrammar<Result = unknown, Shape = unknown>(form: Form): Grammar<Result, Shape> {
  // The cast adds `Shape`, which exists only for the type checker.
  const grammar = stepped((expr, state, data) => startTransform(grammar, expr, state, data)) as Grammar<Result, Shape>;
  return Object.defineProperty(grammar, formKey, { value: form });
}
