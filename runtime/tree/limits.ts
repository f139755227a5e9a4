/** How deep a walk may go when it has to recurse, or when its output grows with the square of the depth. */
export const maxDepth = 1000;

/** How many nodes a walk may visit when it spells out every use of a shared subtree. */
export const maxNodes = 2_000_000;
