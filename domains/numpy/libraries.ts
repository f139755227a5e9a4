// For bundlers, which leave out a library that is not used. Node gets lazy-libraries.ts.
import FFT from 'fft.js';
import * as matrices from 'ml-matrix';

export const matrixLibrary = (): typeof matrices => matrices;
export const fourierLibrary = (): typeof FFT => FFT;
