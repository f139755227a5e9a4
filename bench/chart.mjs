const [width, left, right, top, rowHeight] = [820, 230, 30, 50, 30];
const ticks = [0.1, 0.3, 1, 3, 10, 30, 100, 300];
const [ours, theirs] = ['#0969da', '#bc4c00'];

const xOf = (ratio) =>
  Math.round(
    left + ((width - left - right) * Math.log(Math.min(Math.max(ratio, 0.07), 400) / 0.07)) / Math.log(400 / 0.07),
  );
const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
const dot = (x, y, colour) => `<circle cx="${x}" cy="${y}" r="4.5" fill="${colour}" fill-opacity="0.7"/>`;

/** One row for each kind of work, with a dot for each workload, on a logarithmic scale. */
export function chart(results) {
  const titles = [...new Set(results.map(({ title }) => title))];
  const bottom = top + titles.length * rowHeight;
  const yOf = (title) => top + (titles.indexOf(title) + 0.5) * rowHeight;
  const parts = [
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(12, 24, 'Time over hand-written code on Node (lower is better)', 'font-weight="bold"'),
    dot(500, 20, ours) + text(510, 24, 'proto-ops'),
    dot(610, 20, theirs) + text(620, 24, 'fastest peer'),
    ...ticks.map(
      (tick) =>
        `<path d="M${xOf(tick)} ${top}V${bottom}" stroke="${tick === 1 ? '#555' : '#ddd'}"/>${text(xOf(tick), bottom + 18, `${tick}×`, 'text-anchor="middle"')}`,
    ),
    ...titles.map((title) => text(12, yOf(title) + 4, title)),
    ...results.map(({ title, own, peers }) => {
      return (
        dot(xOf(own), yOf(title) - 5, ours) +
        (peers.length > 0 ? dot(xOf(Math.min(...peers)), yOf(title) + 5, theirs) : '')
      );
    }),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${bottom + 30}" font-family="sans-serif" font-size="13">\n${parts.join('\n')}\n</svg>\n`;
}
