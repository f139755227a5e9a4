import { arrays, binaryNode, unaryNode, type ArrayExpr, type Operand } from './array-expr';

const unary =
  (tag: string) =>
  (x: Operand): ArrayExpr =>
    unaryNode(tag, x);
const binary =
  (tag: string) =>
  (x: Operand, y: Operand): ArrayExpr =>
    binaryNode(tag, x, y);

export const abs = unary('abs');
export const acos = unary('acos');
export const acosh = unary('acosh');
export const asin = unary('asin');
export const asinh = unary('asinh');
export const atan = unary('atan');
export const atanh = unary('atanh');
export const cbrt = unary('cbrt');
export const ceil = unary('ceil');
export const cos = unary('cos');
export const cosh = unary('cosh');
export const exp = unary('exp');
export const expm1 = unary('expm1');
export const floor = unary('floor');
export const log = unary('log');
export const log10 = unary('log10');
export const log1p = unary('log1p');
export const log2 = unary('log2');
export const round = unary('round');
export const sign = unary('sign');
export const sin = unary('sin');
export const sinh = unary('sinh');
export const sqrt = unary('sqrt');
export const tan = unary('tan');
export const tanh = unary('tanh');
export const trunc = unary('trunc');
export const atan2 = binary('atan2');
export const hypot = (x: Operand, ...others: Operand[]): ArrayExpr =>
  others.length === 1 ? binaryNode('hypot', x, others[0]!) : arrays.makeExpr('hypot', x, ...others);
export const pow = binary('power');
