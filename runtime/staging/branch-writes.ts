// Under `lift`, a branch may write to a property of an older object. The property is then merged as a local would be:
//
//   if (x < 0) colour.r = 0;      leaves      colour.r = x < 0 ? 0 : colour.r
//
// Each branch keeps a list of its writes, and undoes them as it ends, so that the other branch starts from the same state.
// The merged value is itself a write under any condition further out.
import { hasOwn, isObject } from '../protocol';
import { sharedState } from '../state/shared-state';
import { staged, type PropertyWrite } from './active-conditions';
import { chooseEach } from './choices';

/** A write through a computed key saves every element, so the array has to be short. */
const maxArrayLength = 256;

/** What a branch wrote, by object and then by key. */
export type Written = Map<object, Map<PropertyKey, { readonly write: PropertyWrite; readonly after: unknown }>>;

/** The keys that the write may change, or `undefined` if it may do something that cannot be undone. */
function keysToSave(object: object, key: string | undefined): string[] | undefined {
  const isShortArray =
    Reflect.getPrototypeOf(object) === Array.prototype && Reflect.get(object, 'length') <= maxArrayLength;
  if (key === undefined && !isShortArray) return undefined;
  const keys = key === undefined ? Object.getOwnPropertyNames(object) : [key];
  // A setter could have effects, and `+=` could change an object in place.
  const holdsValue = (name: string): boolean => {
    const { writable, value } = Reflect.getOwnPropertyDescriptor(object, name) ?? {};
    return !!writable && (!isObject(value) || !!sharedState.trace?.isTracer(value));
  };
  return keys.every(holdsValue) ? keys : undefined;
}

/** Adds the writes to the innermost branch that the running code is in. It throws if a jump has made them conditional. */
function addToInnermostBranch(writes: readonly PropertyWrite[]): void {
  const call = [...staged.calls].reverse().find(({ branchWrites }) => branchWrites !== 'unconditional');
  if (!call) return;
  if (Array.isArray(call.branchWrites)) return void call.branchWrites.push(...writes);
  const refused = writes.find(({ isConditional }) => isConditional());
  if (refused) throw refused.refusal();
}

/** Call this before a write under a staged condition. It throws `refusal()` unless the write can be merged. */
export function prepareWrite(
  object: unknown,
  key: string | undefined,
  checks: Pick<PropertyWrite, 'isConditional' | 'refusal'>,
): void {
  const keys = sharedState.trace && isObject(object) ? keysToSave(object, key) : undefined;
  if (!keys || !isObject(object)) throw checks.refusal();
  addToInnermostBranch(keys.map((name) => ({ ...checks, object, key: name, before: Reflect.get(object, name) })));
}

/** Ends a branch: gives each property that it wrote the value from before the branch. */
export function undoWrites(writes: readonly PropertyWrite[]): Written {
  const written: Written = new Map();
  for (const write of writes) {
    const { object, key, before } = write;
    const byKey = written.get(object) ?? new Map();
    written.set(object, byKey);
    if (byKey.has(key)) continue;
    const after: unknown = Reflect.get(object, key);
    const hasNewShape = !hasOwn(object, key) || (Array.isArray(object) && key === 'length' && after !== before);
    if (hasNewShape) throw write.refusal();
    byKey.set(key, { write, after });
    Reflect.set(object, key, before);
  }
  return written;
}

/** Gives each property its choice between the two branches. Returns the writes that this amounts to. */
export function mergeWrites(condition: unknown, yes: Written, no: Written, where: string): PropertyWrite[] {
  const all = [...yes.values(), ...no.values()].flatMap((byKey) => [...byKey.values()].map(({ write }) => write));
  const valueIn = (written: Written, { object, key, before }: PropertyWrite): unknown => {
    const entry = written.get(object)?.get(key);
    return entry ? entry.after : before;
  };
  for (const write of all) {
    const site = { where, slots: [{ name: write.key, isShared: true, isDead: false }] };
    const [merged] = chooseEach(condition, [valueIn(yes, write)], [valueIn(no, write)], site);
    Reflect.set(write.object, write.key, merged);
  }
  return all;
}

/** Call this once the fork has closed, with what `mergeWrites` gave. */
export function passWritesOutward(writes: readonly PropertyWrite[]): void {
  if (writes.length > 0) addToInnermostBranch(writes);
}
