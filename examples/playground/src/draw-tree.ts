import type { Drawing } from './messages';

const [characterWidth, nodeHeight, levelHeight, gap, maxLabel] = [8, 26, 62, 12, 22];

function element(
  name: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value));
  // `append` makes a string a text node, so a label is never read as markup.
  created.append(...children);
  return created;
}

const labelOf = ({ label }: Drawing): string =>
  [...label].length > maxLabel ? `${[...label].slice(0, maxLabel - 1).join('')}…` : label;
const boxWidth = (node: Drawing): number => labelOf(node).length * characterWidth + 18;
const childrenWidth = (node: Drawing): number => node.children.reduce((sum, child) => sum + widthOf(child), 0);
const widthOf = (node: Drawing): number => Math.max(boxWidth(node) + gap, childrenWidth(node));

/** Each subtree gets a strip of its own, with its root above the middle. */
export function drawTree(root: Drawing): SVGElement {
  const [edges, boxes]: [SVGElement[], SVGElement[]] = [[], []];
  let height = 0;

  const place = (node: Drawing, left: number, y: number, parentX?: number): void => {
    const width = widthOf(node);
    const x = left + width / 2;
    height = Math.max(height, y + nodeHeight);
    if (parentX !== undefined) edges.push(element('line', { x1: parentX, y1: y - levelHeight, x2: x, y2: y }));
    const box = element('rect', {
      x: x - boxWidth(node) / 2,
      y: y - nodeHeight / 2,
      width: boxWidth(node),
      height: nodeHeight,
      rx: node.isLeaf ? 3 : 13,
    });
    boxes.push(element('g', { class: node.isLeaf ? 'leaf' : 'node' }, box, element('text', { x, y }, labelOf(node))));
    let next = left + (width - childrenWidth(node)) / 2;
    for (const child of node.children) {
      place(child, next, y + levelHeight, x);
      next += widthOf(child);
    }
  };

  place(root, 0, nodeHeight);
  return element(
    'svg',
    { width: widthOf(root), height, role: 'img', 'aria-label': 'The expression tree' },
    ...edges,
    ...boxes,
  );
}
