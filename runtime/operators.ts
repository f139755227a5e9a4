// The one table of operators. The compiler, dispatch, grammars and the checker all take their knowledge from it.
import { hasOwn } from './protocol';

// The operands can be anything. They are typed as numbers only so that every operator type-checks.
type Native = (a: number, b: number) => unknown;

type Row = readonly [syntax: string, precedence: number, native?: Native];

// The precedences that the functions below recognise. A higher number binds more tightly.
const prefix = 14;
const postfix = 15;
const equality = 8;

const families = {
  unary: {
    unaryPlus: ['+', 14, (a) => +a],
    negate: ['-', 14, (a) => -a],
    complement: ['~', 14, (a) => ~a],
    logicalNot: ['!', 14, (a) => !a],
  },
  arithmetic: {
    plus: ['+', 11, (a, b) => a + b],
    minus: ['-', 11, (a, b) => a - b],
    multiplies: ['*', 12, (a, b) => a * b],
    divides: ['/', 12, (a, b) => a / b],
    modulus: ['%', 12, (a, b) => a % b],
    power: ['**', 13, (a, b) => a ** b],
  },
  bitwise: {
    shiftLeft: ['<<', 10, (a, b) => a << b],
    shiftRight: ['>>', 10, (a, b) => a >> b],
    shiftRightUnsigned: ['>>>', 10, (a, b) => a >>> b],
    bitwiseAnd: ['&', 7, (a, b) => a & b],
    bitwiseOr: ['|', 5, (a, b) => a | b],
    bitwiseXor: ['^', 6, (a, b) => a ^ b],
  },
  comparison: {
    less: ['<', 9, (a, b) => a < b],
    greater: ['>', 9, (a, b) => a > b],
    lessEqual: ['<=', 9, (a, b) => a <= b],
    greaterEqual: ['>=', 9, (a, b) => a >= b],
    equalTo: ['==', 8, (a, b) => a == b],
    notEqualTo: ['!=', 8, (a, b) => a != b],
    strictEqualTo: ['===', 8, (a, b) => a === b],
    strictNotEqualTo: ['!==', 8, (a, b) => a !== b],
  },
  control: {
    logicalAnd: ['&&', 4],
    logicalOr: ['||', 3],
    ifElse: ['?:', 2],
    comma: [',', 1],
  },
  assignment: {
    assign: ['=', 2],
    preInc: ['++', 14],
    preDec: ['--', 14],
    postInc: ['++', 15],
    postDec: ['--', 15],
  },
  access: {
    subscript: ['[]', 17],
    function: ['()', 17],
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
  /** JavaScript's own meaning of a unary or binary operator. */
  readonly native: (a: unknown, b?: unknown) => unknown;
  /** What an assignment computes before it writes: `plus` for `+=` and `++`. */
  readonly base: BinaryTag | undefined;
  /** The key of the method that overloads it. It is a registered symbol, so all copies of the runtime agree. */
  readonly method: symbol;
  /** The key of the method that overloads it for a right operand. */
  readonly rightMethod: symbol;
}

/** A compound assignment, `++` and `--` always have a `base`. */
export type OperatorTable = {
  readonly [T in OperatorTag]: T extends CompoundTag | UpdateTag ? Operator & { readonly base: BinaryTag } : Operator;
};

function arityOf(tag: string, precedence: number): number {
  if (tag === 'function') return 0;
  if (tag === 'ifElse') return 3;
  return precedence === prefix || precedence === postfix ? 1 : 2;
}

const stepBases: Partial<Record<string, BinaryTag>> = { '++': 'plus', '--': 'minus' };

function buildTable(): OperatorTable {
  const table: Record<string, unknown> = {};
  const add = (family: string, tag: string, [syntax, precedence, native]: Row, base?: string): void => {
    table[tag] = {
      tag,
      syntax,
      arity: arityOf(tag, precedence),
      family,
      precedence,
      native,
      base,
      method: Symbol.for(`proto-ops.${tag}`),
      rightMethod: Symbol.for(`proto-ops.right.${tag}`),
    };
  };
  for (const [family, rows] of Object.entries(families)) {
    for (const [tag, row] of Object.entries<Row>(rows)) {
      const [syntax] = row;
      add(family, tag, row, stepBases[syntax]);
      if (family === 'arithmetic' || family === 'bitwise') add('assignment', `${tag}Assign`, [`${syntax}=`, 2], tag);
    }
  }
  // An object that grew one key at a time is a hash table to engines. A copy of it has a fixed shape, which is faster.
  return { ...table } as OperatorTable;
}

export const operators: OperatorTable = buildTable();
export const operatorList: readonly Operator[] = Object.values(operators);

/** The operator behind a tag; a terminal and a custom tag have none. */
export function operatorOf(tag: Tag): Operator | undefined {
  return hasOwn(operators, tag) ? operators[tag as OperatorTag] : undefined;
}

/**
 * The tags of the operators in these families.
 * @example flatten(tree, tagsOf('arithmetic'));
 */
export function tagsOf<F extends Family>(
  ...wanted: F[]
): (TagOf<F> | ('assignment' extends F ? CompoundTag : never))[] {
  return operatorList.flatMap(({ tag, family }) => (wanted.includes(family as F) ? [tag as TagOf<F>] : []));
}

/** Whether it is an arithmetic, bitwise or comparison operator, which either of its two operands may overload. */
export function isBinary({ family }: Operator): boolean {
  return family === 'arithmetic' || family === 'bitwise' || family === 'comparison';
}

/** Whether it is `&&`, `||` or `?:`, which natively skip an operand. Only the first operand can overload them. */
export function isShortCircuit({ family, tag }: Operator): boolean {
  return family === 'control' && tag !== 'comma';
}

/** Whether its result stands for true or false: it is a comparison, `!`, `&&` or `||`. */
export function isBooleanOperator({ family, tag }: Operator): boolean {
  return family === 'comparison' || tag === 'logicalNot' || tag === 'logicalAnd' || tag === 'logicalOr';
}

export function isEquality({ precedence }: Operator): boolean {
  return precedence === equality;
}

export function isStrictEquality({ tag }: Operator): boolean {
  return tag === 'strictEqualTo' || tag === 'strictNotEqualTo';
}

export function isPostfix({ precedence }: Operator): boolean {
  return precedence === postfix;
}
