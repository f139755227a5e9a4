import { drawTree } from './draw-tree';
import { codeViewer, markFailure, setText, sourceEditor } from './editors';
import { examples } from './examples';
import type { Compiled, Failure, Report } from './messages';
import { start } from './runner';

const typingPause = 200;

const byId = (id: string): HTMLElement => document.getElementById(id)!;
const [tree, output, result, error] = [byId('tree'), byId('output'), byId('result'), byId('error')];
const compiler = new Worker(new URL('./compiler.worker.ts', import.meta.url), { type: 'module' });
const lowered = codeViewer(byId('lowered'));

let latest = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let stopRunning = (): void => {};

const form = byId('form') as HTMLSelectElement;
const source = sourceEditor(byId('source'), compileSoon);
form.addEventListener('change', compileSoon);

function compileSoon(): void {
  const id = ++latest;
  stopRunning();
  clearTimeout(timer);
  timer = setTimeout(
    () => compiler.postMessage({ id, source: source.state.doc.toString(), output: form.value }),
    typingPause,
  );
}

function showFailure(failure?: Failure): void {
  error.textContent = failure ? `${failure.place ? `Line ${failure.place.line}: ` : ''}${failure.message}` : '';
  markFailure(source, failure);
}

function clear(): void {
  for (const pane of [tree, output, result]) pane.replaceChildren();
  showFailure();
}

function showPicture(frame: ImageBitmap): void {
  const { width, height } = frame;
  const canvas = tree.querySelector('canvas') ?? Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.drawImage(frame, 0, 0);
  frame.close();
  if (!canvas.isConnected) tree.replaceChildren(canvas);
}

function show(report: Report): void {
  if (report.kind === 'started') clear();
  else if (report.kind === 'output') output.append(report.text);
  else if (report.kind === 'failure') showFailure(report.failure);
  else if (report.kind === 'picture') showPicture(report.frame);
  else if (report.kind === 'result') {
    result.textContent = report.text;
    tree.replaceChildren(
      report.tree
        ? drawTree(report.tree)
        : Object.assign(document.createElement('p'), { textContent: 'The last expression is not a tree.' }),
    );
  }
}

compiler.onerror = () =>
  showFailure({ message: 'The compiler could not start. Run npm run build, then reload the page.' });
compiler.onmessage = ({ data }: MessageEvent<Compiled>) => {
  if (data.id !== latest) return;
  if ('failure' in data) {
    clear();
    setText(lowered, '');
    showFailure(data.failure);
  } else {
    setText(lowered, data.lowered);
    stopRunning = start(data.program, show);
  }
};

const picker = byId('examples') as HTMLSelectElement;
picker.append(...[...examples.keys()].map((name) => new Option(name)));
const showPicked = (): void => setText(source, examples.get(picker.value)!);
picker.addEventListener('change', showPicked);
showPicked();
