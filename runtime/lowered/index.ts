// What lowered code imports. Published libraries depend on it: add to it, but never change or remove.
export * from './current';
export * from './older-formats/index';
