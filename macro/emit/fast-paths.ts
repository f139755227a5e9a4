// Declares the small functions at the end of a lowered file, such as `_plus`, and builds the calls of them. Their
// source text comes from runtime/dispatch/fast-paths.ts, which explains why each file needs copies of its own.
import {
  inPlaceFastPath,
  leftFastPath,
  localDeclaration,
  localVariables,
  rightFastPath,
  rightTreeOrFinishingCheck,
  setSubscriptFastPath,
  type FastPathSource,
} from '../../runtime/dispatch/fast-paths';
import { isBinary, type Operator } from '../../runtime/operators';
import type { Arguments, Site } from './site';
import * as js from './syntax';

/** Gives the parameters and the body of a function. It is called only if the function has not been declared yet. */
type FunctionSource = () => string;

/** Who uses one copy of a fast path. The fewer places that do, the fewer classes it sees, and the faster it is. */
type Sharing = 'function' | 'file';

const usualSharing = (site: Site): Sharing => (site.expectsClasses ? 'function' : 'file');

/** The name of the fast path with this role, which is declared if need be. */
function nameOf(site: Site, role: string, source: FunctionSource, sharing = usualSharing(site)): string {
  const { fastPaths } = sharing === 'function' ? site.frame : site.header;
  const name = fastPaths.get(role) ?? site.header.declare(role, source(), site.loc);
  fastPaths.set(role, name);
  return name;
}

export function callFastPath(
  site: Site,
  role: string,
  args: Arguments,
  source: FunctionSource,
  sharing?: Sharing,
): js.Expression {
  return site.here(js.call(js.identifier(nameOf(site, role, source, sharing)), args));
}

const withFallback = (otherwise: string): FastPathSource => ({ a: 'a', b: 'b', ...localVariables, otherwise });

const functionReturning = (parameters: string, result: string): string =>
  `(${parameters}) { ${localDeclaration} return ${result}; }`;

/** To keep the output small, a file that shows no sign of classes gets fast paths only for the commonest operators. */
const deservesFastPath = (site: Site, { syntax }: Operator): boolean =>
  site.expectsClasses || /^[-+*/]=?$/.test(syntax);

/**
 * Applies a unary, arithmetic, bitwise or ordering operator, or a subscript, to operands that may overload it.
 * `arePrimitive` says of each operand whether it is sure to be primitive, and so to have no method worth looking for.
 */
export function dispatch(
  site: Site,
  operator: Operator,
  args: Arguments,
  [isLeftPrimitive, isRightPrimitive]: readonly boolean[],
): js.Expression {
  if (!deservesFastPath(site, operator)) return site.apply(operator, ...args);
  const { tag } = operator;
  // Every operator but the subscript passes on the code for the use of its result. See lowering/result-uses.ts.
  const mayFinish = tag !== 'subscript';
  const operands = operator.arity === 1 ? 'a' : 'a, b';
  const parameters = mayFinish ? `${operands}, use` : operands;
  const fullDispatch = `$${tag}(${parameters})`;

  const rightOnly: FunctionSource = () =>
    functionReturning(parameters, rightFastPath(operator, { ...withFallback(fullDispatch), mayFinish }));
  const leftOnly: FunctionSource = () =>
    functionReturning(parameters, leftFastPath(operator, { ...withFallback(fullDispatch), mayFinish }));
  const eitherSide: FunctionSource = () => {
    const tryRight = `${nameOf(site, `${tag}Right`, rightOnly)}(${parameters})`;
    const treeCheck = nameOf(site, 'needsFullDispatch', () => `(a, b) { return ${rightTreeOrFinishingCheck()}; }`);
    return functionReturning(parameters, leftFastPath(operator, { ...withFallback(tryRight), mayFinish }, treeCheck));
  };

  if (isLeftPrimitive) return callFastPath(site, `${tag}Right`, args, rightOnly);
  if (!isBinary(operator)) return callFastPath(site, tag, args, leftOnly);
  if (isRightPrimitive) return callFastPath(site, `${tag}Left`, args, leftOnly);
  return callFastPath(site, tag, args, eitherSide);
}

/** Calls the in-place method of a compound assignment. It means the same as the runtime's `inPlace`. */
export function dispatchInPlace(site: Site, operator: Operator, args: Arguments): js.Expression {
  const { tag } = operator;
  if (!deservesFastPath(site, operator)) return site.call('inPlace', js.string(tag), ...args);
  return callFastPath(site, tag, args, () =>
    functionReturning('a, b', inPlaceFastPath(operator, withFallback(`inPlace('${tag}', a, b)`))),
  );
}

/** An assignment to a `const` or an import. It means the same as the runtime's `assignConstant`. */
export function dispatchConstant(site: Site, operator: Operator, args: Arguments): js.Expression {
  const { tag } = operator;
  if (!site.expectsClasses) return site.call('assignConstant', js.string(tag), ...args);
  return callFastPath(site, `${tag}ToConstant`, args, () =>
    functionReturning('a, b', leftFastPath(operator, withFallback(`assignConstant('${tag}', a, b)`))),
  );
}

/**
 * A failed write throws only in strict code. The runtime is strict, so other code passes it a function to write with.
 */
function nativeWriterOf(site: Site): string | undefined {
  if (site.isStrict) return undefined;
  return nameOf(site, 'sloppyWrite', () => '(object, key, value) { return object[key] = value; }', 'file');
}

/** `object[key] = value`, through the runtime and with no fast path. */
export function writeThroughRuntime(site: Site, ...args: Arguments): js.Expression {
  const writer = nativeWriterOf(site);
  return site.call('$setSubscript', ...args, ...(writer ? [js.identifier(writer)] : []));
}

/** `object[key] = value`, for an object that may overload it. */
export function dispatchWrite(site: Site, ...args: Arguments): js.Expression {
  if (!site.expectsClasses) return writeThroughRuntime(site, ...args);
  const writer = nativeWriterOf(site) ?? '';
  const source = withFallback(`$setSubscript(a, b, value, ${writer})`);
  return callFastPath(site, writer ? 'sloppySetSubscript' : 'setSubscript', args, () =>
    functionReturning('a, b, value', setSubscriptFastPath(source, 'value', writer)),
  );
}
