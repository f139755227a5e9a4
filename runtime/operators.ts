import { hasOwn } from './protocol';

/** Syntax, JavaScript precedence, and the arity if the family does not imply it: 0 for any number of operands. */
type Row = readonly [syntax: string, precedence: number, arity?: number];

const families = {
  unary: {
    unaryPlus: ['+', 14],
    negate: ['-', 14],
    complement: ['~', 14],
    logicalNot: ['!', 14],
  },
  arithmetic: {
    plus: ['+', 11],
    minus: ['-', 11],
    multiplies: ['*', 12],
    divides: ['/', 12],
    modulus: ['%', 12],
    power: ['**', 13],
  },
  bitwise: {
    shiftLeft: ['<<', 10],
    shiftRight: ['>>', 10],
    shiftRightUnsigned: ['>>>', 10],
    bitwiseAnd: ['&', 7],
    bitwiseOr: ['|', 5],
    bitwiseXor: ['^', 6],
  },
  comparison: {
    less: ['<', 9],
    greater: ['>', 9],
    lessEqual: ['<=', 9],
    greaterEqual: ['>=', 9],
    equalTo: ['==', 8],
    notEqualTo: ['!=', 8],
    strictEqualTo: ['===', 8],
    strictNotEqualTo: ['!==', 8],
  },
  control: {
    logicalAnd: ['&&', 4],
    logicalOr: ['||', 3],
    ifElse: ['?:', 2, 3],
    comma: [',', 1],
  },
  assignment: {
    assign: ['=', 2],
    preInc: ['++', 14, 1],
    preDec: ['--', 14, 1],
    postInc: ['++', 15, 1],
    postDec: ['--', 15, 1],
  },
  access: {
    subscript: ['[]', 17],
    function: ['()', 17, 0],
  },
} as const satisfies Record<string, Record<string, Row>>;

export type Family = keyof typeof families;
export type TagOf<F extends Family> = F extends unknown ? keyof (typeof families)[F] : never;
export type UnaryTag = TagOf<'unary'>;
export type BinaryTag = TagOf<'arithmetic' | 'bitwise' | 'comparison'>;
export type CompoundTag = `${TagOf<'arithmetic' | 'bitwise'>}Assign`;
export type UpdateTag = Exclude<TagOf<'assignment'>, 'assign'>;
export type OperatorTag = TagOf<Family> | CompoundTag;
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
  const table: Record<string, unknown> = {};
  const add = (
    family: string,
    tag: string,
    [syntax, precedence, arity = family === 'unary' ? 1 : 2]: Row,
    base?: string,
  ): void => {
    const method = Symbol.for(`proto-ops.${tag}`);
    const rightMethod = Symbol.for(`proto-ops.right.${tag}`);
    table[tag] = { tag, syntax, arity, family, precedence, base, method, rightMethod };
  };
  for (const [family, rows] of Object.entries(families)) {
    for (const [tag, row] of Object.entries<Row>(rows)) {
      const [syntax] = row;
      add(family, tag, row, syntax === '++' ? 'plus' : syntax === '--' ? 'minus' : undefined);
      if (family === 'arithmetic' || family === 'bitwise') add('assignment', `${tag}Assign`, [`${syntax}=`, 2], tag);
    }
  }
  // The copy has a fixed shape, where engines would look each name up in the original.
  return { ...table } as Record<OperatorTag, Operator>;
}

/** The one table that feeds the lowering, the runtime, the grammars and the types. */
export const operators: Readonly<Record<OperatorTag, Operator>> = buildTable();
export const operatorList: readonly Operator[] = Object.values(operators);

/** The operator behind a tag; a terminal and a custom tag have none. */
export function operatorOf(tag: Tag): Operator | undefined {
  return hasOwn(operators, tag) ? operators[tag as OperatorTag] : undefined;
}

/** Whether either operand may overload it. */
export function isBinary({ family }: Operator): boolean {
  return family === 'arithmetic' || family === 'bitwise' || family === 'comparison';
}

/** `&&`, `||` and `?:`, whose leftmost operand decides. */
export function isCondition({ family, tag }: Operator): boolean {
  return family === 'control' && tag !== 'comma';
}

/** Whether what it gives is meant to be true or false. */
export function isTest({ family, tag }: Operator): boolean {
  return family === 'comparison' || tag === 'logicalNot' || tag === 'logicalAnd' || tag === 'logicalOr';
}

export function isEquality({ precedence }: Operator): boolean {
  return precedence === families.comparison.equalTo[1];
}

export function isStrictEquality({ tag }: Operator): boolean {
  return tag === 'strictEqualTo' || tag === 'strictNotEqualTo';
}

export function isPostfix({ tag }: Operator): boolean {
  return tag === 'postInc' || tag === 'postDec';
}
