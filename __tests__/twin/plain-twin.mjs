// The meaning of a scope, written as plainly as possible: one call of the runtime's dispatch for each operator.
// It knows nothing of variables, except that the programs start the name of each constant with `fixed`.
import { template, transformSync, types as t } from '@babel/core';
import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';

const contents = `export * from './index';
  import { callee, subscript } from './dispatch/access';
  import { checkedCallback } from './dispatch/condition-callbacks';
  import { assignConstant, modify, recordsElements, setElement } from './dispatch/assignment';
  import { evaluatesAllOperands, truthInStatement } from './dispatch/conditions';
  import { control } from './dispatch/control';
  import { andAssign, orAssign, overloadsOrAssign } from './dispatch/logical-assignment';
  import { binary } from './dispatch/binary';
  import { unary } from './dispatch/unary';
  import { isPostfix, operatorList } from './operators';
  import { isObject } from './protocol';
  import { buildNode } from './tree/domain';

  const tag = (syntax, arity, postfix = false) =>
    operatorList.find((one) => one.syntax === syntax && one.arity === arity && isPostfix(one) === postfix).tag;
  const method = (target, receiver) => {
    const called = callee(target, 'it');
    return (...args) => Reflect.apply(called, receiver, args);
  };

  export const twin = {
    tag,
    unary: (syntax, a) => unary(tag(syntax, 1), a),
    binary: (syntax, a, b) => binary(tag(syntax, 2), a, b),
    condition: (value) => (isObject(value) ? truthInStatement(value) : value),
    and: (a, b) => (evaluatesAllOperands(a) ? control('logicalAnd', a, b()) : a && b()),
    or: (a, b) => (evaluatesAllOperands(a) ? control('logicalOr', a, b()) : a || b()),
    ifElse: (a, b, c) => (evaluatesAllOperands(a) ? control('ifElse', a, b(), c()) : a ? b() : c()),
    comma: (a, b) => control('comma', a, b),
    andAssign: (a, b, write) => a && write(andAssign(a, b())),
    orAssign: (a, b, write) => (!a ? write(b()) : overloadsOrAssign(a) ? write(orAssign(a, b())) : a),
    subscript,
    setElement,
    callee: (target) => method(target, undefined),
    method: (object, name) => method(object[name], object),
    element: (object, key) => method(subscript(object, key), object),
    some(object) {
      const called = method(object.some, object);
      return (callback) => called(checkedCallback(object, 'some', callback));
    },
    modify,
    assignConstant,
    setConstant: (value, current) => assignConstant('assign', current, value),
    modifyProperty: (tag, object, name, operand) => modify(tag, object[name], operand(), (value) => (object[name] = value)),
    modifyElement(tag, object, key, operand) {
      if (typeof key === 'symbol' || !recordsElements(object))
        return modify(tag, subscript(object, key), operand(), (value) => setElement(object, key, value));
      const element = buildNode('subscript', [object, key]), value = operand();
      return buildNode(tag, /Inc|Dec/.test(tag) ? [element] : [element, value]);
    },
  };`;

/** The runtime, built from its source, with `twin` as one more export. */
export const twinRuntime = buildSync({
  stdin: { contents, resolveDir: fileURLToPath(new URL('../../runtime', import.meta.url)) },
  bundle: true,
  write: false,
  format: 'esm',
  keepNames: true,
}).outputFiles[0].text;

const twin = (name, ...args) =>
  t.callExpression(
    t.memberExpression(t.identifier('twin'), t.identifier(name)),
    args.map((one) => (typeof one === 'string' ? t.stringLiteral(one) : one)),
  );
const lazy = (node) => t.arrowFunctionExpression([], node);
const writer = template.expression('(written) => (TARGET = written)');
const nothing = () => t.identifier('undefined');

/** Whether the node is the test of an `if` or a loop, or an operand of a `&&` or a `||` that is. */
const isCondition = ({ key, parent, parentPath }) =>
  parent.type === 'LogicalExpression'
    ? parent.operator !== '??' && isCondition(parentPath)
    : key === 'test' && /^(?:If|While|DoWhile|For)Statement$/.test(parent.type);

function isUnused({ key, parent, parentPath }) {
  if (parent.type === 'ForStatement') return key !== 'test';
  const passesOn = /^(?:Sequence|Logical|Conditional)Expression$/.test(parent.type) && key !== 'left' && key !== 'test';
  return parent.type === 'ExpressionStatement' || parent.operator === 'void' || (passesOn && isUnused(parentPath));
}

function isReference({ key, parent }) {
  if (key === 'left') return /^Assignment/.test(parent.type);
  return key === 'callee' || parent.operator === 'delete' || /^(?:UpdateExpression|ArrayPattern)$/.test(parent.type);
}

function assignment(node) {
  const isStep = node.type === 'UpdateExpression';
  const [target, source] = isStep ? [node.argument, nothing()] : [node.left, node.right];
  const isConstant = target.name?.startsWith('fixed');
  if (node.operator === '&&=') return twin('andAssign', target, lazy(source), writer({ TARGET: target }));
  if (node.operator === '||=') return twin('orAssign', target, lazy(source), writer({ TARGET: target }));
  if (node.operator === '??=') return node;
  if (node.operator === '=') {
    if (isConstant) return twin('setConstant', source, target);
    return target.computed ? twin('setElement', target.object, target.property, source) : node;
  }
  const tag = twin('tag', node.operator, t.numericLiteral(isStep ? 1 : 2), t.booleanLiteral(isStep && !node.prefix));
  if (isConstant) return twin('assignConstant', tag, target, source);
  if (target.type === 'Identifier') return twin('modify', tag, target, source, writer({ TARGET: target }));
  return target.computed
    ? twin('modifyElement', tag, target.object, target.property, lazy(source))
    : twin('modifyProperty', tag, target.object, target.property.name, lazy(source));
}

function calleeOf({ node: { callee }, scope }) {
  if (t.isFunction(callee) || (callee.object?.name === 'Math' && !scope.hasBinding('Math', true))) return callee;
  if (callee.type !== 'MemberExpression') return twin('callee', callee);
  if (callee.computed) return twin('element', callee.object, callee.property);
  return callee.property.name === 'some'
    ? twin('some', callee.object)
    : twin('method', callee.object, callee.property.name);
}

function meaningOf(path) {
  const { node } = path;
  switch (node.type) {
    case 'UnaryExpression':
      return /\w/.test(node.operator) ? node : twin('unary', node.operator, node.argument);
    case 'BinaryExpression': {
      const testsAbsence =
        /^(?:[<>]=?|[!=]==?)$/.test(node.operator) && [node.left.name, node.right.name].includes('undefined');
      return testsAbsence || /\w/.test(node.operator) ? node : twin('binary', node.operator, node.left, node.right);
    }
    case 'LogicalExpression':
      return node.operator === '??' ? node : twin(node.operator === '&&' ? 'and' : 'or', node.left, lazy(node.right));
    case 'ConditionalExpression':
      return twin('ifElse', node.test, lazy(node.consequent), lazy(node.alternate));
    case 'SequenceExpression':
      return isUnused(path) ? node : node.expressions.reduce((a, b) => twin('comma', a, b));
    case 'MemberExpression':
      return node.computed && !isReference(path) ? twin('subscript', node.object, node.property) : node;
    case 'CallExpression':
      return t.callExpression(calleeOf(path), node.arguments);
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return assignment(node);
    default:
      return node;
  }
}

function rewrite(path) {
  const isTest = isCondition(path);
  if (isTest && path.isLogicalExpression() && path.node.operator !== '??') return;
  // Written in place, so that Babel does not visit the result.
  path.container[path.key] = isTest ? twin('condition', meaningOf(path)) : meaningOf(path);
}

/** The twin of a JavaScript module that is marked whole. */
export function plainTwin(source) {
  const plugins = [{ visitor: { Expression: { exit: rewrite } } }];
  return `import { twin } from 'proto-ops';\n${transformSync(source, { configFile: false, plugins }).code}`;
}
