import { g } from '../runtime/index';

/** Cases for `g.switch` that take every node with one of the tags. */
export function anyOf<Tag extends string>(tags: readonly Tag[]): Record<Tag, typeof g.any> {
  return Object.fromEntries(tags.map((tag) => [tag, g.any])) as Record<Tag, typeof g.any>;
}
