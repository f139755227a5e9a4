import { viewOf, type View } from '../view';
import { sharedWorkspace } from './memory';

const spaces: View[] = [];

/** All of the shared workspace, as singles or as doubles. */
export function workspaceFor(isSingle: boolean): View {
  const [{ buffer, bytes }, Type] = [sharedWorkspace(), isSingle ? Float32Array : Float64Array];
  return (spaces[+isSingle] ??= viewOf(new Type(buffer, 0, bytes / Type.BYTES_PER_ELEMENT)));
}
