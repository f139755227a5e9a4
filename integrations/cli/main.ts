#!/usr/bin/env node
// The `proto-ops` command. Each subcommand is imported on demand, so that none waits for the others' code to load.
import { createRequire } from 'node:module';
import { isSourceError } from '../../macro/source-error';

const usage = `Usage:
  proto-ops run FILE [ARGS...]          Run a JavaScript or TypeScript program
  proto-ops lower [--source-map] FILE   Print a file with its scopes lowered
  proto-ops check [TSC OPTIONS]         Type-check a project, in place of tsc --noEmit
    --build [PROJECTS...]               Also check the projects that it references
    --verbose                           Always say which TypeScript made the check
    --failOnWarnings                    Exit with 2 for a warning too
  proto-ops --help | --version`;

/** Prints what is wrong with the command line, and returns the exit code for that. */
function usageError(problem: string): number {
  console.error(`proto-ops: ${problem}\n\n${usage}`);
  return 2;
}

/** Resolves to the exit code. */
async function main([command, ...args]: string[]): Promise<number> {
  if (command === '--help' || command === '-h' || args[0] === '--help') {
    console.log(usage);
    return 0;
  }
  switch (command) {
    case '--version':
    case '-v': {
      const { version } = createRequire(import.meta.url)('proto-ops/package.json');
      console.log(version);
      return 0;
    }
    case 'run': {
      const [file, ...programArgs] = args;
      if (file === undefined) return usageError('run needs a file.');
      const { run } = await import('./run');
      return run(file, programArgs);
    }
    case 'check': {
      const { checkProject } = await import('./check');
      return checkProject(args);
    }
    case 'lower': {
      const [file, extra] = args.filter((argument) => argument !== '--source-map');
      if (file === undefined || extra !== undefined) return usageError('lower needs exactly one file.');
      const { lower } = await import('./lower');
      process.stdout.write(lower(file, args.includes('--source-map')));
      return 0;
    }
    default:
      return usageError(command === undefined ? 'name a command.' : `there is no command '${command}'.`);
  }
}

// If our output is piped into a command such as `head`, the pipe may close early. That is not a failure.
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
