import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** Starts a real tsserver, and drives it over standard input and output as an editor would. */
export function startTsserver(folder) {
  const args = ['node_modules/typescript/lib/tsserver.js', '--disableAutomaticTypingAcquisition'];
  const server = spawn('node', args, { cwd: folder.path, env: folder.env, stdio: ['pipe', 'pipe', 'inherit'] });
  const pendingRequests = new Map();
  let seq = 0;
  createInterface({ input: server.stdout }).on('line', (line) => {
    // The other lines are headers that give the length of a message.
    if (!line.startsWith('{')) return;
    const message = JSON.parse(line);
    if (message.type === 'response') pendingRequests.get(message.request_seq)?.(message);
  });

  /** Sends a command and does not wait for a response. Its `file` is relative to the folder. */
  const notify = (command, { file, ...rest }) => {
    seq += 1;
    const message = { seq, type: 'request', command, arguments: { file: file && folder.file(file), ...rest } };
    server.stdin.write(`${JSON.stringify(message)}\n`);
  };
  const request = async (command, args) => {
    notify(command, args);
    const { success, message, body } = await new Promise((resolve) => pendingRequests.set(seq, resolve));
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  };
  return { notify, request, stop: () => server.kill() };
}

/** Returns the position, as tsserver counts it, that is `shift` characters after the start of `needle`. */
export function placeOf(text, needle, shift = 0) {
  const lines = text.replace('\uFEFF', '').split(needle)[0].split('\n');
  if (!text.includes(needle)) throw new Error(`No ${needle} in the text.`);
  return { line: lines.length, offset: lines.at(-1).length + 1 + shift };
}
