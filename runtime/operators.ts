export type Family = 'unary' | 'arithmetic' | 'bitwise' | 'comparison' | 'control' | 'assignment' | 'access';

/** Syntax, arity (0 for any number of operands), family and JavaScript precedence. */
type Row = readonly [syntax: string, arity: number, family: Family, precedence: number];

const rows = {
  unaryPlus: ['+', 1, 'unary', 14],
  negate: ['-', 1, 'unary', 14],
  complement: ['~', 1, 'unary', 14],
  logicalNot: ['!', 1, 'unary', 14],
  plus: ['+', 2, 'arithmetic', 11],
  minus: ['-', 2, 'arithmetic', 11],
  multiplies: ['*', 2, 'arithmetic', 12],
  divides: ['/', 2, 'arithmetic', 12],
  modulus: ['%', 2, 'arithmetic', 12],
  power: ['**', 2, 'arithmetic', 13],
  shiftLeft: ['<<', 2, 'bitwise', 10],
  shiftRight: ['>>', 2, 'bitwise', 10],
  shiftRightUnsigned: ['>>>', 2, 'bitwise', 10],
  bitwiseAnd: ['&', 2, 'bitwise', 7],
  bitwiseOr: ['|', 2, 'bitwise', 5],
  bitwiseXor: ['^', 2, 'bitwise', 6],
  less: ['<', 2, 'comparison', 9],
  greater: ['>', 2, 'comparison', 9],
  lessEqual: ['<=', 2, 'comparison', 9],
  greaterEqual: ['>=', 2, 'comparison', 9],
  equalTo: ['==', 2, 'comparison', 8],
  notEqualTo: ['!=', 2, 'comparison', 8],
  strictEqualTo: ['===', 2, 'comparison', 8],
  strictNotEqualTo: ['!==', 2, 'comparison', 8],
  logicalAnd: ['&&', 2, 'control', 4],
  logicalOr: ['||', 2, 'control', 3],
  ifElse: ['?:', 3, 'control', 2],
  comma: [',', 2, 'control', 1],
  assign: ['=', 2, 'assignment', 2],
  preInc: ['++', 1, 'assignment', 14],
  preDec: ['--', 1, 'assignment', 14],
  postInc: ['++', 1, 'assignment', 15],
  postDec: ['--', 1, 'assignment', 15],
  subscript: ['[]', 2, 'access', 17],
  function: ['()', 0, 'access', 17],
} as const satisfies Record<string, Row>;

type Rows = typeof rows;
export type TagOf<F extends Family> = { [T in keyof Rows]: Rows[T][2] extends F ? T : never }[keyof Rows];
export type SyntaxOf<T extends keyof Rows> = Rows[T][0];
export type UnaryTag = TagOf<'unary'>;
export type BinaryTag = TagOf<'arithmetic' | 'bitwise' | 'comparison'>;
export type CompoundTag = `${TagOf<'arithmetic' | 'bitwise'>}Assign`;
export type UpdateTag = Exclude<TagOf<'assignment'>, 'assign'>;
export type OperatorTag = keyof Rows | CompoundTag;
/** A built-in tag, or any other string as a custom one. */
export type Tag = OperatorTag | 'terminal' | (string & {});

export interface Operator {
  readonly tag: OperatorTag;
  readonly syntax: string;
  /** The number of operands, or 0 for a call, which has one or more. */
  readonly arity: number;
  readonly family: Family;
  readonly precedence: number;
  /** What an assignment computes before it writes: `plus` for `+=` and `++`. */
  readonly base: BinaryTag | undefined;
  /** The key of the method that overloads it. Registered, so that copies of the runtime agree. */
  readonly method: symbol;
  /** The key of the method that overloads it for a right operand. */
  readonly rightMethod: symbol;
}

function buildTable(): Record<OperatorTag, Operator> {
  const entries: [string, Operator][] = [];
  const add = (tag: string, [syntax, arity, family, precedence]: Row, base?: string): void => {
    const method = Symbol.for(`proto-ops.${tag}`);
    const rightMethod = Symbol.for(`proto-ops.right.${tag}`);
    entries.push([tag, { tag, syntax, arity, family, precedence, base, method, rightMethod } as Operator]);
  };
  for (const [tag, row] of Object.entries<Row>(rows)) {
    const [syntax, , family] = row;
    add(tag, row, syntax === '++' ? 'plus' : syntax === '--' ? 'minus' : undefined);
    if (family === 'arithmetic' || family === 'bitwise') add(`${tag}Assign`, [`${syntax}=`, 2, 'assignment', 2], tag);
  }
  return Object.fromEntries(entries) as Record<OperatorTag, Operator>;
}

/** The one table that feeds the lowering, the runtime, the grammars and the types. */
export const operators: Readonly<Record<OperatorTag, Operator>> = buildTable();
export const operatorList: readonly Operator[] = Object.values(operators);

/** The operator behind a tag; a terminal and a custom tag have none. */
export function operatorOf(tag: Tag): Operator | undefined {
  return Object.hasOwn(operators, tag) ? operators[tag as OperatorTag] : undefined;
}

/** Whether either operand may overload it. */
export function isBinary({ family }: Operator): boolean {
  return family === 'arithmetic' || family === 'bitwise' || family === 'comparison';
}

export function isEquality({ precedence }: Operator): boolean {
  return precedence === rows.equalTo[3];
}

export function isStrictEquality({ tag }: Operator): boolean {
  return tag === 'strictEqualTo' || tag === 'strictNotEqualTo';
}

export function isPostfix({ tag }: Operator): boolean {
  return tag === 'postInc' || tag === 'postDec';
}
