/** Says that an in-place method has changed `target`, so that nothing is to be written back. */
export class InPlace {
  declare readonly target: unknown;
  declare readonly result: unknown;

  constructor(target: unknown, result: unknown) {
    this.target = target;
    this.result = result;
  }
}
