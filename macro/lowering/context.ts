// What the walk knows about the place that it has reached, and what its helper modules can ask of it.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import type { ChildKeys } from '../emit/copies';
import type { Frame } from '../emit/frame';
import type { ModuleHeader } from '../emit/module-header';
import type { LoweringOptions } from '../options';
import type { Markers } from '../scopes/find-markers';
import type { PureFunction } from '../staging/pure-functions';
import type { Staging } from '../staging/staging';
import type { Lowering } from './lowering';
import type { Position } from './positions';
import type { TrackedRoots } from './tracked-writes';

/** What stays the same for the whole file. */
export interface WalkInput {
  readonly facts: Facts;
  readonly header: ModuleHeader;
  readonly markers: Markers;
  /** The source text. */
  readonly code: string;
  readonly childKeys: ChildKeys;
  readonly options: LoweringOptions & { readonly trackedRoots?: TrackedRoots };
  readonly isModule: boolean;
  /** Whether no other Babel plugin runs after us. If one does, it may count the output's statements and branches. */
  readonly isLast: boolean;
  /** Whether such a plugin is known to be a coverage tool. */
  readonly isCovered: boolean;
  /** Whether V8 may measure the coverage of the output, and map it back to the source. */
  readonly mayBeCoveredByV8: boolean;
  readonly fileName: string;
}

/** A name that is chosen only when something first needs it. */
export interface LazyName {
  name?: string;
}

/** What changes as the walk goes into the syntax. */
export interface Context {
  /**
   * 'native' is code inside `native()`, or code that another tool evaluates or moves, and that cannot call the runtime.
   */
  readonly region: 'outside' | 'scope' | 'native';
  /** 'top' is the file's top level, and a function that is called at once there. 'component' is React's or a hook. */
  readonly level: 'top' | 'function' | 'component';
  /** Whether the code runs too seldom for speed to matter. */
  readonly isCold: boolean;
  readonly isInLoop: boolean;
  readonly isStrict: boolean;
  /** There is no frame in a parameter list or a field's initialiser, where no variable can be declared. */
  readonly frame: Frame | undefined;
  /** Whether the nearest function or the file is staged, so that functions inside it are too. */
  readonly isStaged: boolean;
  readonly staging: Staging | undefined;
  /** The label that replaces the nearest `proto:`, if a `break proto` needs one. */
  readonly scopeLabel?: LazyName;
  /** The variable for the list of temporaries of the nearest `finally` block that cleanup.ts can add. */
  readonly temporaryList?: (LazyName & { readonly isOfTryBlock: boolean }) | undefined;
  /**
   * The callee of the nearest native call. If that is a function expression, it runs only as often as the call does.
   */
  readonly immediateCallee?: t.Node;
}

export const inLoop: Partial<Context> = { isCold: false, isInLoop: true };

/** The walk, as the modules that handle functions, markers and the like see it. Rules see only `Lowering`. */
export interface Walker extends Lowering {
  readonly input: WalkInput;
  readonly context: Context;
  /** What staging has learned about a pure function. It is `undefined` for any other function. */
  pureFunctionOf(node: t.Node): PureFunction | undefined;
  /** Runs `work` with some of the context changed. */
  within<Result>(change: Partial<Context>, work: () => Result): Result;
  /** Lowers a node, and returns its replacement. */
  visit(node: t.Node, position: Position): t.Node;
  /** Lowers the children of a node in place: all of them, or those in the fields `keys`. */
  visitChildren(node: t.Node, position: Position, keys?: readonly string[]): void;
  /** Splits lowered statements into shorter ones, where that is safe and worthwhile. See statements.ts. */
  split(statements: t.Statement[]): t.Statement[];
}
