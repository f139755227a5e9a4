// The entry point `proto-ops/lowered`. Libraries publish code that imports it, so names may be added, but never
// changed.
export * from './current';
export * from './older-formats/index';
