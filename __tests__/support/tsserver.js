import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/** A real tsserver, driven over stdio as an editor would. */
export function startTsserver(folder) {
  const args = ['node_modules/typescript/lib/tsserver.js', '--disableAutomaticTypingAcquisition'];
  const server = spawn('node', args, { cwd: folder.path, env: folder.env, stdio: ['pipe', 'pipe', 'inherit'] });
  const waiting = new Map();
  let seq = 0;
  createInterface({ input: server.stdout }).on('line', (line) => {
    const message = line.startsWith('{') && JSON.parse(line);
    if (message?.type === 'response') waiting.get(message.request_seq)?.(message);
  });

  const notify = (command, { file, ...rest }) => {
    server.stdin.write(
      `${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: { file: file && folder.file(file), ...rest } })}\n`,
    );
  };
  const request = async (command, args) => {
    notify(command, args);
    const { success, message, body } = await new Promise((resolve) => waiting.set(seq, resolve));
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  };
  return { notify, request, stop: () => server.kill() };
}

/** The line and offset at which `needle` starts in the text, moved on by `shift`. */
export function placeOf(text, needle, shift = 0) {
  const lines = text.replace('\uFEFF', '').split(needle)[0].split('\n');
  if (!text.includes(needle)) throw new Error(`No ${needle} in the text.`);
  return { line: lines.length, offset: lines.at(-1).length + 1 + shift };
}
