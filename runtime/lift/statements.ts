// A language with statements, such as a shader's, gets real branches and loops under `lift` too. Staging sees only
// tracers, so it is given this wrapper around the language's `Statements`, which takes the values out of them.
import { stagedConditionOf } from '../dispatch/conditions';
import type { Statements } from '../staging/protocol';
import { rawOf } from './numbers';
import { typeOf } from './operators';
import { refusals } from './refusals';
import { Tracer, type Target } from './tracer';

const conditionOf = (tracer: unknown): unknown => stagedConditionOf(rawOf(tracer), false);

/** It has no `open`, because the whole lifted call is opened, and no `isPlace`, because arguments are never written. */
export function tracedStatements(target: Target, language: Statements): Statements {
  return {
    output: () => language.output(),
    canHold(value) {
      const type = typeOf(value);
      return (type === 'number' || type === 'boolean') && language.canHold(rawOf(value));
    },
    variable(sample) {
      const type = typeOf(sample) === 'boolean' ? 'boolean' : 'number';
      return new Tracer(target, { kind: 'single', type, raw: language.variable(rawOf(sample)) });
    },
    assign(variable, value) {
      if (typeOf(variable) !== typeOf(value)) throw refusals.mixedTypes();
      // A language's own `assign` may approximate NaN and the infinities, where its `constant` has to be exact.
      const isSpecial = typeof value === 'number' && !Number.isFinite(value);
      const exact = isSpecial ? target.lifting.constant?.(value, target.sample) : undefined;
      return language.assign(rawOf(variable), exact ?? rawOf(value));
    },
    branch: (condition, yes, no) => language.branch(conditionOf(condition), yes, no),
    loop: (condition, body) => language.loop(condition === undefined ? undefined : conditionOf(condition), body),
    countedLoop: (counter, condition, update, body) =>
      language.countedLoop?.(rawOf(counter), conditionOf(condition), update, body),
    jump: (kind) => language.jump(kind),
    needsVariable: (value) => language.needsVariable?.(rawOf(value), false) ?? true,
    isInert: (statement) => !!language.isInert?.(statement),
  };
}
