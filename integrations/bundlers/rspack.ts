// Rspack implements webpack's plugin API, so the same plugin serves both.
export { default } from './webpack';
