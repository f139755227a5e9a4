import type * as t from '@babel/types';
import type { Operator } from '../../runtime/operators';
import type { Frame } from './frame';
import type { ModuleHeader, RuntimeName } from './module-header';
import * as js from './syntax';

export type Arguments = t.CallExpression['arguments'];

/**
 * One use of an operator in the source. Its methods build the calls and checks for it, with the right source location.
 */
export class Site {
  constructor(
    readonly header: ModuleHeader,
    readonly frame: Frame,
    /**
     * Whether the code is sure to be strict. If not, it may be either, as a later build step can make its file strict.
     */
    readonly isStrict: boolean,
    /** Whether the file probably uses operators on classes, so that more fast paths are worth their size. */
    readonly expectsClasses: boolean,
    /** Whether the site is in a loop of its own function. */
    readonly isInLoop: boolean,
    readonly loc: t.SourceLocation | null | undefined,
  ) {}

  /** Gives generated syntax the site's location. Anything that may throw needs it, so that stack traces lead here. */
  here<Node extends t.Node>(node: Node): Node {
    return js.located(node, this.loc);
  }

  /** A call of a function from `proto-ops/lowered`. */
  call(name: RuntimeName, ...args: Arguments): js.Expression {
    return this.here(js.call(this.header.runtime(name), args));
  }

  /** A call of the runtime's function for an operator, such as `plus(a, b)`. */
  apply({ tag }: Operator, ...args: Arguments): js.Expression {
    return this.call(`$${tag}` as RuntimeName, ...args);
  }

  /** JavaScript's own unary or binary operator, such as `a + b`. */
  native({ syntax }: Operator, [a, b]: readonly js.Expression[]): js.Expression {
    return this.here(b ? js.binary(a!, syntax, b) : js.unary(syntax, a!));
  }

  /** Reads a feature flag, as in `calls.on`. */
  isOn(flag: RuntimeName): js.Expression {
    return js.property(this.header.runtime(flag), 'on');
  }
}
