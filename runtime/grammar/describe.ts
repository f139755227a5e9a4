import { excerpt } from '../tree/infix';
import { formOf, type Grammar, type NodeForm } from './form';

function describeNode({ tag, children, rest }: NodeForm, depth: number): string {
  const parts = children.map((child) => describe(child, depth + 1));
  if (rest) parts.push(`...${describe(rest, depth + 1)}`);
  return `${tag ?? 'any node'}(${parts.join(', ')})`;
}

/** Describes a grammar in a few words, which are enough to show what it accepts at the top of a tree. */
export function describe(grammar: Grammar, depth = 0): string {
  if (depth > 3) return '…';
  const form = formOf(grammar);
  switch (form.kind) {
    case 'any':
      return depth === 0 ? 'anything' : '_';
    case 'terminal':
      return `terminal(${form.description})`;
    case 'node':
      return describeNode(form, depth);
    case 'or':
    case 'and':
      if (form.parts.length === 0) return form.kind === 'or' ? 'nothing' : 'anything';
      return form.parts.map((part) => describe(part, depth + 1)).join(` ${form.kind} `);
    case 'not':
      return formOf(form.inner).kind === 'any' ? 'nothing' : `anything but ${describe(form.inner, depth + 1)}`;
    case 'if':
      return `a tree that passes g.if(${form.condition.name || '…'})`;
    case 'switch':
      return [...form.cases.keys()].join(' or ') || 'nothing';
    case 'when':
      return describe(form.inner, depth);
    case 'rule':
      return form.name;
    case 'like':
      return `a tree like ${excerpt(form.pattern)}`;
  }
}
