import { identity, type Application } from './formula';
import { isLong } from './loops/runner';
import { checkAssignable, type Shape } from './shape';
import { hasSimd } from './simd/module';
import { workspaceFor } from './simd/workspace';
import { areSingle, shapeOf } from './steps';
import { allocate, classOf, type TypedArray, type TypedArrayClass } from './storage';
import { overlaps, View, viewOf } from './view';

/** For a target that has the right shape, and overlaps none of the arrays. */
export function store({ formula, views, scalars }: Application, target: View): View {
  formula.prepare('store', target, views).run(target, views, scalars);
  return target;
}

export const copyInto = (target: View, source: View): View =>
  store({ formula: identity(), views: [source], scalars: [] }, target);

export const floatTypeOf = (views: readonly View[]): TypedArrayClass =>
  areSingle(views) ? Float32Array : Float64Array;

/** A loop mostly needs the same room again. It is given up when the program next waits. */
let spare: WeakRef<ArrayBufferLike> | undefined;

function spareRoom(shape: Shape, length: number, Type: TypedArrayClass): TypedArray {
  const buffer = spare?.deref();
  if (buffer && buffer.byteLength >= length * Type.BYTES_PER_ELEMENT)
    return Reflect.construct(Type, [buffer, 0, length]) as TypedArray;
  const room = allocate(shape, Type);
  // What a WeakRef has held stays until then, so room that keeps growing is not kept.
  if (!buffer || room.byteLength >= 2 * buffer.byteLength) spare = globalThis.WeakRef && new WeakRef(room.buffer);
  return room;
}

/** The right side is computed first, beside the target if its arena has room, so that SIMD still applies. */
function storeByWayOfTemporary(application: Application, target: View): void {
  const { memory } = target.storage;
  const Type = application.formula.isForValues ? classOf(target.data) : floatTypeOf(application.views);
  const borrowed = memory?.take(target.size, Type, false);
  try {
    copyInto(target, store(application, viewOf(borrowed ?? spareRoom(target.shape, target.size, Type), target.shape)));
  } finally {
    if (borrowed) memory!.give(borrowed.byteOffset);
  }
}

/** A stencil reads one array at many offsets. One copy of that in the workspace serves them all, and ends the overlap. */
function storeFromWorkspace({ formula, views, scalars }: Application, target: View): boolean {
  const { storage, shape, size } = target;
  const own = views.filter((view) => view.storage.buffer === storage.buffer);
  const [start, end] = [Math.min(...own.map((view) => view.start)), Math.max(...own.map((view) => view.end))];
  const isSuited =
    storage.type.startsWith('Float') && own.every((view) => view.storage === storage) && end - start <= 2 * size;
  if (!isSuited || !isLong(size) || !hasSimd()) return false;
  const space = workspaceFor(storage.type === 'Float32Array');
  if (end - start + size > space.size) return false;
  (space.data as TypedArray).set((storage.data as TypedArray).subarray(start, end));
  const moved = views.map((view) =>
    own.includes(view) ? new View(space.storage, view.shape, view.strides, view.offset - start) : view,
  );
  copyInto(target, store({ formula, views: moved, scalars }, new View(space.storage, shape, undefined, end - start)));
  return true;
}

/** For any target. Nothing is written if the shapes do not fit. */
export function storeSafely(application: Application, target: View): void {
  const { formula, views, scalars } = application;
  let launch = formula.find('store', target, views);
  if (launch === undefined && views.length > 0) checkAssignable(shapeOf(views), target.shape);
  for (let index = 0; index < views.length; index++) {
    if (!overlaps(target, views[index]!)) continue;
    if (!formula.isForValues || !storeFromWorkspace(application, target)) storeByWayOfTemporary(application, target);
    return;
  }
  launch ??= formula.prepare('store', target, views);
  launch.run(target, views, scalars);
}
