#!/usr/bin/env node
import { createRequire } from 'node:module';
import { isSourceError } from '../../macro/source-error';

const usage = `Usage:
  proto-ops run FILE [ARGS...]          Run a JavaScript or TypeScript program
  proto-ops lower [--source-map] FILE   Print a file with its scopes lowered
  proto-ops check [TSC OPTIONS]         Type-check a project, in place of tsc --noEmit
    --build [PROJECTS...]               Also check the projects that it references
    --failOnWarnings                    Exit with 2 for a warning too
  proto-ops --help | --version`;

function misused(problem: string): number {
  console.error(`proto-ops: ${problem}\n\n${usage}`);
  return 2;
}

async function main([command, ...args]: string[]): Promise<number> {
  if (command === '--help' || command === '-h' || args[0] === '--help') {
    console.log(usage);
    return 0;
  }
  switch (command) {
    case '--version':
    case '-v':
      console.log((createRequire(import.meta.url)('proto-ops/package.json') as { version: string }).version);
      return 0;
    case 'run': {
      const [file, ...rest] = args;
      return file === undefined ? misused('run needs a file.') : (await import('./run')).run(file, rest);
    }
    case 'check':
      return (await import('./check')).checkProject(args);
    case 'lower': {
      const [file, extra] = args.filter((argument) => argument !== '--source-map');
      if (file === undefined || extra !== undefined) return misused('lower needs exactly one file.');
      process.stdout.write((await import('./lower')).lower(file, args.includes('--source-map')));
      return 0;
    }
    default:
      return misused(command === undefined ? 'name a command.' : `there is no command '${command}'.`);
  }
}

// A reader such as `head` may stop listening early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isSourceError(error)) throw error;
  console.error(`proto-ops: ${error.message}`);
  process.exitCode = 1;
}
