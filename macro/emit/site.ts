import type * as t from '@babel/types';
import type { Frame } from './frame';
import { mayBeReceiver } from './guards';
import type { ModuleHeader, RuntimeName } from './module-header';
import { variable, type Operand } from './operand';
import * as js from './syntax';

/** Beyond this many, a function would grow past the size that engines optimise. */
const maxInlineDispatches = 120;

/** Writes the checks and calls of one operator, at one place in the source. */
export class Site {
  constructor(
    private readonly header: ModuleHeader,
    private readonly frame: Frame,
    private readonly newFrame: () => Frame,
    readonly loc: t.SourceLocation | null | undefined,
  ) {}

  at(loc: t.SourceLocation | null | undefined): Site {
    return new Site(this.header, this.frame, this.newFrame, loc);
  }

  /** Marks syntax that may throw or call, so that stack traces lead here. */
  here<Node extends t.Node>(node: Node): Node {
    return js.located(node, this.loc);
  }

  runtime(name: RuntimeName): js.Expression {
    return this.header.runtime(name);
  }

  callRuntime(name: RuntimeName, ...args: t.CallExpression['arguments']): js.Expression {
    return this.here(js.call(this.runtime(name), args));
  }

  callMethod(receiver: Operand, key: RuntimeName, ...args: Operand[]): js.Expression {
    return this.here(
      js.call(
        js.member(receiver.read(), this.runtime(key), true),
        args.map((argument) => argument.read()),
      ),
    );
  }

  temporary(): Operand {
    return variable(this.frame.allocate());
  }

  /** `key in value`, which a Proxy sees only through a `has` trap. The value must be an object. */
  has(value: Operand, key: RuntimeName): js.Expression {
    return js.binary(this.runtime(key), 'in', value.read());
  }

  /** The value of `attempt`, or that of `otherwise` if it is `defer`. */
  unlessDeferred(attempt: js.Expression, otherwise: js.Expression): js.Expression {
    const result = this.temporary();
    return js.conditional(
      js.binary(js.assign(result.read(), attempt), '!==', this.runtime('defer')),
      result.read(),
      otherwise,
    );
  }

  /** The value of `attempt` if `condition` holds and that value is not `defer`; else that of `otherwise`. */
  attempt(condition: js.Condition, attempt: () => js.Expression, otherwise: js.Expression): js.Expression {
    if (condition === false) return otherwise;
    const result = this.temporary();
    const succeeded = js.binary(js.assign(result.read(), attempt()), '!==', this.runtime('defer'));
    return js.conditional(js.toExpression(js.and(condition, succeeded)), result.read(), otherwise);
  }

  /**
   * Whether a value is an object with `key`, for operators that never look at their operand natively.
   * `in` throws on a revoked Proxy, and only a function can catch that.
   */
  probe(value: Operand, key: RuntimeName, orElse?: js.Expression): js.Condition {
    if (value.isPrimitive) return false;
    const parameter = variable(this.newFrame().allocate());
    const found = js.and(
      js.binary(parameter.read(), '!==', { type: 'NullLiteral' }),
      js.or(this.has(parameter, key), orElse ?? false),
    );
    const probe = this.header.declare(
      'probe',
      [parameter.name!],
      [
        {
          type: 'TryStatement',
          block: js.block([js.returns(js.toExpression(found))]),
          handler: { type: 'CatchClause', param: null, body: js.block([js.returns(js.boolean(false))]) },
        },
      ],
    );
    return js.and(mayBeReceiver(value), js.call(probe, [value.read()]));
  }

  /**
   * Places the code that serves overloaded operands. In a loop it stands inline, where the engine can inline the
   * methods and drop the intermediate objects. Elsewhere it gets a function of its own, which keeps the user's
   * function small enough to be inlined into the loop that calls it.
   */
  coldPath(
    operatorCount: number,
    operands: readonly Operand[],
    write: (site: Site, operands: readonly Operand[]) => js.Expression,
  ): js.Expression {
    if (this.frame.loops.length > 0 && (this.frame.inlineDispatches += operatorCount) <= maxInlineDispatches)
      return write(this, operands);

    const frame = this.newFrame();
    const passed = new Map<string, Operand>();
    for (const { name, isPrimitive, type, isFresh } of operands) {
      if (name !== undefined && !passed.has(name))
        passed.set(name, { ...variable(frame.allocate(), isPrimitive, type), isFresh });
    }
    const inside = operands.map((operand) => (operand.name === undefined ? operand : passed.get(operand.name)!));
    const result = write(new Site(this.header, frame, this.newFrame, this.loc), inside);
    const locals = frame.names.slice(passed.size);
    const body = locals.length > 0 ? [js.variables(locals), js.returns(result)] : [js.returns(result)];
    const outlined = this.header.declare('site', frame.names.slice(0, passed.size), body);
    return this.here(js.call(outlined, [...passed.keys()].map(js.identifier)));
  }
}
