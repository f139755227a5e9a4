// Rspack takes webpack's plugins.
export { default } from './webpack';
