// `proto-ops/testing` is a set-up file for Jest and Vitest. Trees and arrays compare and print without it. It registers
// the rest: what a test runner offers no way to do from a value itself.
import { ProtoError } from '../../runtime/index';
import { areTreesEqual, type EqualityTester } from './equality';
import { hideGettersFromOldJest } from './old-jest';
import { serializer } from './serializer';

interface Expect {
  addEqualityTesters(testers: EqualityTester[]): void;
  addSnapshotSerializer(plugin: typeof serializer): void;
}

/** Vitest keeps its `expect` under this key, even when it makes no global variable of it. */
const vitestKey = Symbol.for('expect-global');

function findExpect(): Expect {
  const found: Partial<Expect> | undefined = Reflect.get(globalThis, vitestKey) ?? Reflect.get(globalThis, 'expect');
  if (found?.addEqualityTesters && found.addSnapshotSerializer) return found as Expect;
  throw new ProtoError(
    'bad-argument',
    "proto-ops/testing found no test runner to set up. List it in Jest's setupFilesAfterEnv, with injectGlobals left " +
      "on, or in Vitest's setupFiles. It needs Jest 29.4 or Vitest 1.2, or later.",
  );
}

const expect = findExpect();
// `expect.arrayOf` came with Jest 30, as did the means for a value to keep Jest from reading its getters.
const isOldJest = !(vitestKey in globalThis) && !('arrayOf' in expect);
expect.addEqualityTesters(isOldJest ? [hideGettersFromOldJest, areTreesEqual] : [areTreesEqual]);
expect.addSnapshotSerializer(serializer);
