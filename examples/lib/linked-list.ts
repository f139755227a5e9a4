interface Link<Element> {
  element: Element;
  readonly next: Link<Element> | undefined;
}

/** A container with no subscripts. It can only be walked from the front. */
export class LinkedList<Element> {
  readonly #first: Link<Element> | undefined;

  constructor(elements: readonly Element[]) {
    this.#first = elements.reduceRight<Link<Element> | undefined>((next, element) => ({ element, next }), undefined);
  }

  *[Symbol.iterator](): Iterator<Element> {
    for (let link = this.#first; link; link = link.next) yield link.element;
  }

  overwrite(produce: () => Element): void {
    for (let link = this.#first; link; link = link.next) link.element = produce();
  }
}
