// The rest of NumPy's names. Each throws when it is used, and the checker lets none be used.
import { absent } from './core/refusals';

const advice: Readonly<Record<string, string>> = {
  einsum: 'Use matmul(), tensordot(), or a sum() of a product.',
  mgrid: "Use meshgrid() with { indexing: 'ij' }.",
  ogrid: "Use meshgrid() with { indexing: 'ij', sparse: true }.",
  c_: 'Use column_stack().',
  r_: 'Use concatenate().',
  frombuffer: 'Pass a typed array to asarray().',
};

const everyName = /* @__PURE__ */ new Proxy({}, { get: (_, name: string) => absent(`np.${name}`, advice[name]) });

/** A call of this is a type error that names it. */
interface NotSupported {
  readonly isNotSupported: true;
}

// prettier-ignore
export const {
  apply_over_axes, array2string, array_equiv, array_repr, array_str, asanyarray, asarray_chkfinite, asfortranarray,
  asmatrix, bartlett, base_repr, binary_repr, bitwise_count, block, bmat, broadcast, busday_count, busday_offset,
  busdaycalendar, byte, bytes_, c_, cdouble, char, character, choose, clongdouble, common_type, complex128,
  complex256, complex64, complexfloating, csingle, datetime64, datetime_as_string, datetime_data, diag_indices_from,
  double, dtype, dtypes, ediff1d, einsum, einsum_path, emath, errstate, exceptions, flatiter, flexible, float128,
  float16, floating, format_float_positional, format_float_scientific, frexp, from_dlpack, frombuffer, fromfile,
  frompyfunc, fromregex, fromstring, generic, genfromtxt, get_printoptions, getbufsize, geterr, geterrcall, half,
  histogram_bin_edges, histogramdd, i0, index_exp, inexact, int_, intc, integer, intp, is_busday, iscomplex,
  iscomplexobj, isfortran, isnat, isneginf, isposinf, isreal, isrealobj, issubdtype, iterable, kaiser, ldexp, loadtxt,
  logaddexp2, long, longdouble, longlong, ma, mask_indices, matrix, matvec, memmap, mgrid, min_scalar_type,
  mintypecode, modf, nancumprod, nancumsum, ndenumerate, ndindex, nditer, nested_iters, number, object_, ogrid,
  packbits, piecewise, place, poly, poly1d, polyadd, polyder, polydiv, polyint, polymul, polynomial, polysub,
  printoptions, putmask, r_, real_if_close, rec, recarray, record, require, rollaxis, roots, row_stack, s_, savetxt,
  savez, savez_compressed, set_printoptions, setbufsize, seterr, seterrcall, shares_memory, short, signedinteger,
  single, sort_complex, spacing, str_, strings, testing, timedelta64, tril_indices_from, trim_zeros,
  triu_indices_from, typename, ubyte, ufunc, uint, uintc, uintp, ulong, ulonglong, unpackbits, unsignedinteger,
  unwrap, ushort, vecmat,
} = everyName as Record<string, NotSupported>;
