import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { chromium } from 'playwright-core';

/** Starts a headless Chromium that draws on the CPU, so that WebGPU and WebGL work on a machine with no GPU. */
export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({
    executablePath,
    args: ['--disable-quic', '--enable-unsafe-webgpu', '--enable-unsafe-swiftshader'],
  });
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Starts a Vite, Astro, Nuxt or Next.js server on a free loopback port. */
export async function serve(folder, command, ...args) {
  const host = command.endsWith('next') ? '--hostname' : '--host';
  const server = spawn(command, [...args, `${host}=127.0.0.1`, '--port', String(await freePort())], {
    cwd: folder.path,
    env: folder.env,
    detached: true,
  });
  let log = '';
  const url = await new Promise((resolve, reject) => {
    const listen = (chunk) => {
      log += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(log);
      if (address) resolve(`${address[0]}/`);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.on('exit', () => reject(new Error(`The server stopped:\n${log}`)));
  });
  const stop = async () => {
    // The negative id stops the whole process group, as these servers start processes of their own.
    process.kill(-server.pid);
    await once(server, 'close');
  };
  return { url, stop, log: () => log };
}
