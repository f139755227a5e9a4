import type * as t from '@babel/types';
import { NativeCallRules, type NativeCallEntry } from '../scopes/rules/native-calls';
import type { Names } from './names';

export { isHookName } from '../scopes/rules/native-calls';

/** The rules in scopes/rules/native-calls.ts, applied to Babel's nodes. */
export class NativeCalls extends NativeCallRules<t.Node> {
  constructor(names: Names, listed: readonly NativeCallEntry[]) {
    super(names.source, listed);
  }
}
