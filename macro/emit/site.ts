import type * as t from '@babel/types';
import type { Operator } from '../../runtime/operators';
import type { Frame } from './frame';
import type { ModuleHeader, RuntimeName } from './module-header';
import * as js from './syntax';

export type Arguments = t.CallExpression['arguments'];

/** Writes the checks and calls of one operator, at one place in the source. */
export class Site {
  constructor(
    readonly header: ModuleHeader,
    readonly frame: Frame,
    /** If not, the code is as strict as its file, whose mode a later build step may yet change. */
    readonly isStrict: boolean,
    /** Whether operators on classes are likely enough to be worth more code. */
    readonly expectsClasses: boolean,
    /** Whether it is in a loop of its function. */
    readonly isInLoop: boolean,
    readonly loc: t.SourceLocation | null | undefined,
  ) {}

  /** Marks syntax that may throw or call, so that stack traces lead here. */
  here<Node extends t.Node>(node: Node): Node {
    return js.located(node, this.loc);
  }

  call(name: RuntimeName, ...args: Arguments): js.Expression {
    return this.here(js.call(this.header.runtime(name), args));
  }

  /** The runtime's own function for an operator. */
  apply({ tag }: Operator, ...args: Arguments): js.Expression {
    return this.call(`$${tag}` as RuntimeName, ...args);
  }

  native({ syntax }: Operator, [a, b]: readonly js.Expression[]): js.Expression {
    return this.here(b ? js.binary(a!, syntax, b) : js.unary(syntax, a!));
  }

  isOn(name: RuntimeName): js.Expression {
    return js.property(this.header.runtime(name), 'on');
  }
}
