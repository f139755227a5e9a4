// Tells the type checker what vector.ts and mixed.ts do to the containers with adaptTerminals and defineOperators.
import type { Adapted, Expr, op } from 'proto-ops';

interface Assignable extends Adapted {
  [op.assign](source: Expr | Assignable | number): this;
  [op.plusAssign](source: Expr): this;
  [op.minusAssign](source: Expr): this;
}

declare global {
  interface Array<T> extends Assignable {}
}

declare module './linked-list' {
  interface LinkedList<Element> extends Assignable {}
}
