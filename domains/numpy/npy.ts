// NumPy's file format for one array.
import { ProtoError } from '../../runtime/index';
import { maxRank, sizeOf } from '../engine/shape';
import { dtypeNames, dtypes, inRange, type DType } from './core/dtypes';
import { badValue, shown, unsupported } from './core/errors';
import { copyOf, elementsOf, roomFor, type NDArray } from './core/ndarray';
import type { Kind } from './core/parameters';
import { procedure } from './core/signature';
import { reversed } from './routines/shapes';

const magic = [0x93, ...[...'NUMPY'].map((letter) => letter.charCodeAt(0))];
/** NumPy's own limit. */
const maxHeaderLength = 10_000;
const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

const badFile = (problem: string): ProtoError =>
  new ProtoError('bad-file', `This is no whole .npy file: ${problem}. Save it again with np.save().`);
const codeOf = (dtype: DType): string => dtypes[dtype].kind + dtypes[dtype].bits / 8;
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; width > 1 && start < bytes.length; start += width) bytes.subarray(start, start + width).reverse();
}

function readHeader(bytes: Uint8Array): { text: string; end: number } {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b)
    throw unsupported('.npz archives', 'Unzip it, and load each .npy file in it.');
  if (!magic.every((byte, index) => bytes[index] === byte)) throw badFile('it does not start as one');
  const [major = 0, minor] = bytes.subarray(6);
  const start = major === 1 ? 10 : 12;
  if (bytes.length < start) throw badFile('it ends in its header');
  if (major < 1 || major > 3 || minor !== 0) throw unsupported(`version ${major}.${minor} of the .npy format`);
  const length = bytes.subarray(8, start).reduceRight((total, byte) => total * 256 + byte, 0);
  if (start + length > bytes.length) throw badFile('it ends in its header');
  if (length > maxHeaderLength) throw badFile(`its header has ${length} bytes`);
  return { text: String.fromCharCode(...bytes.subarray(start, start + length)), end: start + length };
}

function decode(bytes: Uint8Array): NDArray {
  const { text, end } = readHeader(bytes);
  const field = (name: string, value: string): string => {
    const found = new RegExp(`['"]${name}['"]\\s*:\\s*(${value})`).exec(text)?.[1];
    if (found === undefined) throw badFile(`its header has no readable ${name}`);
    return found;
  };
  const descr = field('descr', `['"][^'"]*['"]|\\[`).slice(1, -1);
  const dtype = dtypeNames.find((one) => codeOf(one) === descr.replace(/^[<>|=]/, ''));
  if (!dtype)
    throw unsupported(
      descr ? `the type ${shown(descr)} in a .npy file` : 'records in a .npy file',
      'Convert it with astype() before it is saved.',
    );
  const shape = (field('shape', '\\((?:\\s*\\d+L?\\s*[,)])*\\s*(?:\\)|(?<=\\)))').match(/\d+/g) ?? []).map(Number);
  const isFortran = field('fortran_order', 'True|False') === 'True';
  const width = dtypes[dtype].bits / 8;
  const [needed, given] = [sizeOf(shape) * width, bytes.length - end];
  if (shape.length > maxRank || !shape.every(Number.isSafeInteger)) throw badFile('its shape is too large');
  if (needed !== given)
    throw badFile(`its shape (${shape.join(', ')}) needs ${needed} bytes of data, and it has ${given}`);

  const array = roomFor(isFortran ? shape.reverse() : shape, dtype);
  const elements = elementsOf(array);
  bytesOf(elements).set(bytes.subarray(end));
  if (descr[0] === (isLittleEndian ? '>' : '<')) swapBytes(bytesOf(elements), width);
  if (dtype === 'bool') elements.forEach((byte, index) => (elements[index] = +(byte !== 0)));
  if (dtype === 'int64' || dtype === 'uint64') {
    const wide = new (dtype === 'int64' ? BigInt64Array : BigUint64Array)(
      elements.buffer as ArrayBuffer,
      elements.byteOffset,
      elements.length,
    );
    wide.forEach((value, index) => (elements[index] = inRange(Number(value), dtype)));
  }
  return isFortran ? copyOf(reversed(array)) : array;
}

function encode(array: NDArray): Uint8Array {
  const { dtype, shape } = array;
  const elements = elementsOf(array);
  const data = bytesOf(dtype.endsWith('int64') ? BigInt64Array.from(elements, (value) => BigInt(value)) : elements);
  const order = dtypes[dtype].bits === 8 ? '|' : isLittleEndian ? '<' : '>';
  const fields = `{'descr': '${order}${codeOf(dtype)}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const header = `${fields.padEnd(Math.ceil((fields.length + 11) / 64) * 64 - 11)}\n`;
  const start = [
    ...magic,
    1,
    0,
    header.length & 255,
    header.length >> 8,
    ...[...header].map((letter) => letter.charCodeAt(0)),
  ];
  const bytes = new Uint8Array(start.length + data.length);
  bytes.set(start);
  bytes.set(data, start.length);
  return bytes;
}

/** It is not imported, so that a bundle for the browser needs nothing in its place. */
function files(): typeof import('node:fs') {
  const found = globalThis.process?.getBuiltinModule?.('node:fs');
  if (found) return found;
  throw unsupported('paths here, where there are no files', 'Give np.load() the bytes, or get them from np.to_npy().');
}

type Path = string | { readonly href: string };
const isPath = (given: unknown): given is string | URL =>
  typeof given === 'string' || (Object(given) as Partial<URL>).href !== undefined;

const source: Kind<Path | ArrayBuffer | ArrayBufferView, Uint8Array> = (given, where) => {
  if (isPath(given)) return files().readFileSync(given);
  if (ArrayBuffer.isView(given)) return bytesOf(given);
  if (/ArrayBuffer$/.test(shown(given))) return new Uint8Array(given as ArrayBuffer);
  throw badValue(`${where} needs a path or the bytes of a .npy file, but got ${shown(given)}.`);
};

const target: Kind<Path, string> = (given, where) => {
  if (!isPath(given)) throw badValue(`${where} needs a path, but got ${shown(given)}. For the bytes, use np.to_npy().`);
  const path = typeof given === 'string' ? given : process.getBuiltinModule('node:url').fileURLToPath(given);
  return path.endsWith('.npy') ? path : `${path}.npy`;
};

/** The array in a .npy file, given its path or its bytes. */
export const load = procedure('np.load', 'file', decode, { file: source });

/** The bytes of a .npy file. */
export const to_npy = procedure('np.to_npy', 'arr', encode);

/** It adds '.npy' to a path that lacks it. A file that is there stays whole if the write fails. */
export const save = procedure(
  'np.save',
  'file arr',
  (path, array) => {
    const [{ renameSync, rmSync, writeFileSync }, partial] = [
      files(),
      `${path}.${Math.random().toString(36).slice(2)}.part`,
    ];
    try {
      writeFileSync(partial, encode(array));
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  },
  { file: target },
);
