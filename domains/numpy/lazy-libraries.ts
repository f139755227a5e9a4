// It is built as CommonJS, which alone can load a library at the moment that it is first used.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as eager from './libraries';

export const matrixLibrary: typeof eager.matrixLibrary = () => require('ml-matrix');
export const fourierLibrary: typeof eager.fourierLibrary = () => require('fft.js');
