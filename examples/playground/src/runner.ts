import type { Program, Report } from './messages';

const usualPatience = 2000;
const shaderPatience = 20_000;

/** Runs a program in a worker. Returns a function that stops it. */
export function start(program: Program, onReport: (report: Report) => void): () => void {
  const worker = new Worker(new URL('./runner.worker.ts', import.meta.url), { type: 'module' });
  let patience = usualPatience;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = (): void => {
    clearTimeout(timer);
    worker.onmessage = null;
    worker.terminate();
  };
  const giveUp = (message: string): void => {
    stop();
    onReport({ kind: 'failure', failure: { message } });
  };

  worker.onerror = () => giveUp('The worker could not start. Run npm run build, then reload the page.');
  worker.onmessage = ({ data }: MessageEvent<Report>) => {
    if (data.kind === 'busy') patience = shaderPatience;
    if (data.kind === 'started' || data.kind === 'alive' || data.kind === 'busy') {
      clearTimeout(timer);
      timer = setTimeout(giveUp, patience, `Stopped after ${patience / 1000} seconds. Is there an endless loop?`);
    }
    onReport(data);
  };
  worker.postMessage(program);
  return stop;
}
