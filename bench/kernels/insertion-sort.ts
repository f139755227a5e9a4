const shuffled = Array.from({ length: 150 }, (_, i) => (i * 7919) % 1009);

export function sort(items: number[], compare: (a: number, b: number) => number): number[] {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let j = i - 1;
    while (j >= 0 && compare(items[j], item) > 0) {
      items[j + 1] = items[j];
      j--;
    }
    items[j + 1] = item;
  }
  return items;
}

const ascending = (a: number, b: number): number => a - b;

export const run = (): number => sort(shuffled.slice(), ascending)[75];
