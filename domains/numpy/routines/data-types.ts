import {
  castsSafely,
  castsWithinKind,
  commonType,
  dtypes,
  isFloat,
  isInteger,
  promoted,
  weakTypeOf,
  type DType,
} from '../core/dtypes';
import { badValue } from '../core/errors';
import { arrayOf } from '../core/expressions';
import { isArray } from '../core/ndarray';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { routine } from '../core/signature';
import type { NDArray } from '../core/ndarray';
import type { Operand } from '../core/types';

export const [bool, int8, int16, int32, int64, uint8, uint16, uint32, uint64, float32, float64] = [
  'bool',
  'int8',
  'int16',
  'int32',
  'int64',
  'uint8',
  'uint16',
  'uint32',
  'uint64',
  'float32',
  'float64',
] as const;

const typed: Kind<DType | NDArray, DType> = (given, where) =>
  isArray(given) ? given.dtype : kinds.dtype(given, where);

export const promote_types = routine('np.promote_types', 'a b', promoted, { a: kinds.dtype, b: kinds.dtype });

export const result_type = (...sources: (DType | Operand)[]): DType =>
  commonType(
    sources.map((one) =>
      typeof one === 'string'
        ? kinds.dtype(one, 'np.result_type()')
        : typeof one === 'number'
          ? weakTypeOf(one)
          : arrayOf(one).dtype,
    ),
  );

export const can_cast = routine(
  'np.can_cast',
  'from to casting?',
  (from, to, casting = 'safe') =>
    ({
      no: from === to,
      equiv: from === to,
      safe: castsSafely(from, to),
      same_kind: castsWithinKind(from, to),
      unsafe: true,
    })[casting],
  {
    from: typed,
    to: kinds.dtype,
    casting: oneOf('no', 'equiv', 'safe', 'same_kind', 'unsafe'),
  },
);

export const finfo = routine(
  'np.finfo',
  'dtype',
  (dtype) => {
    if (!isFloat(dtype)) throw badValue(`np.finfo() needs a type of floats, but got ${dtype}. Use np.iinfo().`);
    const [fraction, exponent] = dtype === 'float32' ? [23, 127] : [52, 1023];
    const [eps, tiny] = [2 ** -fraction, 2 ** (1 - exponent)];
    const max = (2 - eps) * 2 ** exponent;
    return { dtype, bits: dtypes[dtype].bits, eps, max, min: -max, tiny, smallest_normal: tiny };
  },
  { dtype: typed },
);

export const iinfo = routine(
  'np.iinfo',
  'dtype',
  (dtype) => {
    if (!isInteger(dtype)) throw badValue(`np.iinfo() needs a type of integers, but got ${dtype}. Use np.finfo().`);
    const { bits, min, max } = dtypes[dtype];
    return { dtype, bits, min, max };
  },
  { dtype: typed },
);

const families = {
  'signed integer': 'i',
  'unsigned integer': 'u',
  integral: 'iu',
  'real floating': 'f',
  'complex floating': '',
  numeric: 'iuf',
};
type Family = DType | keyof typeof families;

export const isdtype = routine(
  'np.isdtype',
  'dtype kind',
  (dtype, wanted) =>
    [wanted]
      .flat()
      .some((one) =>
        one in families
          ? families[one as keyof typeof families].includes(dtypes[dtype].kind)
          : kinds.dtype(one, 'np.isdtype()') === dtype,
      ),
  {
    kind: kinds.operand as unknown as Kind<Family | readonly Family[], Family | Family[]>,
  },
);

export { bool as bool_ };
