// Gives one source text to the compiler and to the checker, and lists the operators that each takes to be overloadable.
import { parseSync, transformFromAstSync, types } from '@babel/core';
import protoOps from 'proto-ops/babel';
import ts from 'typescript';
import { findSites } from '../../../typecheck/sites/find-sites';

const operatorTypes = /^(?:Unary|Update|Binary|Logical|Assignment|Conditional|Sequence|Call)Expression$/;

const isSubscript = (node) => node.type === 'MemberExpression' && node.computed;
const isChoice = (node) => node.type === 'ConditionalExpression';
const isWrapper = (node) => /^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(node.type);
const unwrap = (node) => (isWrapper(node) ? unwrap(node.expression) : node);
const calleeTextOf = (stagedCall) => stagedCall.arguments[1].value;
const spanOf = (start, end) => `${start}-${end}`;

function babelOptions({ file, nativeCalls }) {
  const isTypeScript = /\.[cm]?tsx?$/.test(file);
  const syntax = [isTypeScript && 'typescript', !/\.[cm]?ts$/.test(file) && 'jsx'].filter(Boolean);
  return {
    babelrc: false,
    configFile: false,
    filename: file,
    sourceType: file.endsWith('.cjs') ? 'script' : 'unambiguous',
    parserOpts: {
      plugins: [...syntax, 'decorators', 'decoratorAutoAccessors'],
      allowReturnOutsideFunction: true,
      // Standard decorators may not stand on parameters, but the parser can go on past them.
      errorRecovery: true,
    },
    // With this output, each operator is either replaced by a call or left alone. No code is written twice.
    plugins: [[protoOps, { output: 'size', nativeCalls }]],
  };
}

function nodesIn(root) {
  const nodes = [];
  types.traverseFast(root, (node) => {
    nodes.push(node);
  });
  return nodes;
}

/** The `&&` and `||` at the top of a condition. */
function logicalOperatorsOf(condition) {
  const node = unwrap(condition);
  if (/^(?:proto|native)$/.test(node.callee?.name)) return logicalOperatorsOf(node.arguments[0]);
  if (node.type !== 'LogicalExpression' || node.operator === '??') return [];
  return [node, ...logicalOperatorsOf(node.left), ...logicalOperatorsOf(node.right)];
}

/** The operators directly inside a node for which "was it replaced?" does not answer "can it be overloaded?". */
function incomparableParts(node) {
  // The `-1` of a type is no operator.
  if (node.type === 'TSLiteralType') return [node.literal];
  // Both sides refuse an overloaded operand here. The compiler checks each operand, and the checker the result.
  if (/^(?:If|While|DoWhile|For)Statement$/.test(node.type) && node.test) return logicalOperatorsOf(node.test);
  // The comma in `m[i, j]` is replaced even between numbers, because it belongs to the subscript.
  if (isSubscript(node) && unwrap(node.property).type === 'SequenceExpression') return [unwrap(node.property)];
  // The checker believes the cast in `(m[k] as T) = v`, and does not look for the subscript inside it.
  const target = node.type === 'UpdateExpression' ? node.argument : node.type === 'AssignmentExpression' && node.left;
  if (target && isWrapper(target) && isSubscript(unwrap(target))) return [unwrap(target)];
  // The imports of the markers are removed, and `(0, macros.proto)` goes with its call.
  if (node.type !== 'CallExpression') return [];
  if (/^proto-ops\/(?:macro|guard)$/.test(node.arguments[0]?.value)) return [node];
  return /^(?:proto|native)$/.test(node.callee.expressions?.[1]?.property?.name) ? [node.callee] : [];
}

/** The compiler edits the tree in place, so an operator was lowered if its node is no longer in the tree. */
function askCompiler(source, options) {
  const babel = babelOptions(options);
  const ast = parseSync(source, babel);
  const syntaxError = ast.errors.find(({ reasonCode }) => reasonCode !== 'UnsupportedParameterDecorator');
  if (syntaxError) throw syntaxError;
  const original = nodesIn(ast);
  const incomparable = new Set(original.flatMap(incomparableParts).map(({ start, end }) => spanOf(start, end)));
  const branching = original.filter(isChoice).map((node) => [node, node.test]);

  const output = nodesIn(
    transformFromAstSync(ast, source, { ...babel, ast: true, code: false, cloneInputAst: false }).ast,
  );
  const kept = new Set(output);
  // A native subscript is rebuilt, at the same location, when the assignment or the call around it is lowered.
  const rebuilt = new Set(output.filter(isSubscript).map(({ loc }) => spanOf(loc?.start.index, loc?.end.index)));
  const isLowered = (node) =>
    !kept.has(node) &&
    (operatorTypes.test(node.type) || (isSubscript(node) && !rebuilt.has(spanOf(node.start, node.end))));

  // Staged code rewrites `String(a)` so that `lift` can see the call, but a built-in still cannot be overloaded.
  const traced = new Set(output.filter(({ callee }) => callee?.name === 'stagedCallee').map(calleeTextOf));
  for (const { type, callee, start, end } of original) {
    const text = type === 'CallExpression' && source.slice(callee.start, callee.end);
    if (traced.has(text) && /^(?:String|console\.log)$/.test(text)) incomparable.add(spanOf(start, end));
  }

  // A chain of `?:` is rebuilt as a whole, but a link that stays native keeps its own condition.
  const nativeConditions = new Set(output.filter(isChoice).map((node) => node.test));
  for (const [node, condition] of branching) {
    if (nativeConditions.has(condition)) kept.add(node);
    if (!kept.has(node)) continue;
    // A `?:` that stays native may have its condition checked like that of an `if`.
    for (const { start, end } of logicalOperatorsOf(condition)) incomparable.add(spanOf(start, end));
  }
  return {
    spans: original.filter(isLowered).map(({ start, end }) => spanOf(start, end)),
    incomparable,
    runtimeNames: output.filter(({ type }) => type === 'ImportSpecifier').map(({ imported }) => imported.name),
  };
}

function loweredNodesOf(site) {
  const { kind, node, operator, operands } = site;
  if (kind === 'marker' || (kind === 'logicalAssignment' && site.isLowered)) return [node];
  if (kind !== 'operator' || site.treatment !== 'lowered') return [];
  // TypeScript nests `a, b, c`, where Babel has one node.
  if (operator.tag === 'comma' && node.parent.operatorToken?.kind === ts.SyntaxKind.CommaToken) return [];
  const assignsToElement = operator.family === 'assignment' && operands.length > operator.arity;
  return assignsToElement ? [node, operands.at(-1).parent] : [node];
}

/**
 * Returns the source text of each operator that the compiler lowered, and of each that only one side takes to be
 * overloadable. Marker calls count as lowered. `findCheckerSites` can replace the checker with a faulty one.
 */
export function compare(source, { file = 'sample.tsx', nativeCalls, findCheckerSites = findSites } = {}) {
  const { spans, incomparable, runtimeNames } = askCompiler(source, { file, nativeCalls });
  const sites = findCheckerSites(ts, ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true), nativeCalls);

  // The compiler may copy an operator on primitives, as it does the `-1` in `a < -1`, and that looks like lowering it.
  for (const { node, treatment, operator } of sites) {
    if (treatment === 'ordinary' && operator.tag !== 'assign') incomparable.add(spanOf(node.getStart(), node.end));
  }
  const comparable = (all) => new Set(all.filter((span) => !incomparable.has(span)));
  const byCompiler = comparable(spans);
  const byChecker = comparable(sites.flatMap(loweredNodesOf).map((node) => spanOf(node.getStart(), node.end)));
  const textOf = (span) => source.slice(...span.split('-').map(Number));
  const onlyIn = (one, other) => [...one].filter((span) => !other.has(span)).map(textOf);
  return {
    lowered: [...byCompiler].map(textOf),
    disagreements: {
      loweredButNativeToChecker: onlyIn(byCompiler, byChecker),
      nativeButOverloadableToChecker: onlyIn(byChecker, byCompiler),
    },
    sites,
    runtimeNames,
  };
}

export const noDisagreements = { loweredButNativeToChecker: [], nativeButOverloadableToChecker: [] };
