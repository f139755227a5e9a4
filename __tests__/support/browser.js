import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';

export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Starts a Vite server on a free loopback port. */
export async function serve(folder, command, ...args) {
  const server = spawn(command, [...args, '--host', '127.0.0.1', '--port', '0'], {
    cwd: folder.path,
    env: folder.env,
    detached: true,
  });
  let log = '';
  const url = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      log += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(log);
      if (address) resolve(address[0]);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', () => reject(new Error(`The server stopped:\n${log}`)));
  });
  const stop = async () => {
    process.kill(-server.pid);
    await once(server, 'close');
  };
  return { url, stop, log: () => log };
}
