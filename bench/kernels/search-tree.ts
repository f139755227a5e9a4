class Branch {
  left: Branch | null = null;
  right: Branch | null = null;
  constructor(readonly key: number) {}

  toward(key: number): Branch | null {
    return key < this.key ? this.left : this.right;
  }
}

function build(low: number, high: number): Branch | null {
  if (low > high) return null;
  const middle = (low + high) >> 1;
  return Object.assign(new Branch(middle), { left: build(low, middle - 1), right: build(middle + 1, high) });
}

const root = build(0, 1023);
const keys = Array.from({ length: 300 }, (_, i) => (i * 7919) % 1500);

export function run(): number {
  let found = 0;
  for (let i = 0; i < keys.length; i++) {
    let branch = root;
    while (branch && branch.key !== keys[i]) branch = branch.toward(keys[i]);
    if (branch !== null) found++;
  }
  return found;
}
