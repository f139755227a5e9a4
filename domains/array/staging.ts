// In a staged function, `Math`'s functions are this domain's own. Branches need nothing, as trees have `?:`.
import { defineStaging } from '../../runtime/index';
import { mathTags } from '../engine/operations';
import { arrays, Elements } from './array-expr';

defineStaging(Elements, {
  math(name, args) {
    if (name === 'min' || name === 'max') return args.reduce((a, b) => arrays.makeExpr(name, a, b));
    return mathTags.includes(name) ? arrays.makeExpr(name, ...args) : undefined;
  },
});
