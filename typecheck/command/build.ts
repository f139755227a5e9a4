// `proto-ops check --build`. Unlike `tsc --build`, it builds nothing: each project reads the sources of its references.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type * as ts from 'typescript';
import { SourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';
import { withoutProjectFlag, type Request } from './arguments';
import { exitCodes, type CheckResult } from './check-result';
import { configFileAt, findConfigFile, readSettings } from './settings';

/** Checks the projects that the request names, and all that they reference, and combines the results. */
export function checkWithReferences(
  ts: TypeScript,
  request: Request,
  checkProject: (request: Request) => CheckResult,
): CheckResult {
  // With `--build`, the arguments that are not flags name projects, and not source files.
  const namedProjects = ts.parseCommandLine(request.args).fileNames;
  const args = request.args.filter((argument) => !namedProjects.includes(argument));
  const roots =
    namedProjects.length > 0
      ? namedProjects.map(configFileAt)
      : [findConfigFile(ts.parseCommandLine(args).options.project)];

  const flags = withoutProjectFlag(args);
  const results = buildOrder(ts, roots).map((config) =>
    checkProject({ ...request, args: ['-p', config, ...flags], folder: dirname(config) }),
  );

  // A file is checked again in each project that references it, so its diagnostics come more than once.
  const merge = (diagnostics: ts.Diagnostic[]): readonly ts.Diagnostic[] =>
    ts.sortAndDeduplicateDiagnostics(diagnostics);
  return {
    errors: merge(results.flatMap(({ errors }) => errors)),
    warnings: merge(results.flatMap(({ warnings }) => warnings)),
    exitCode: results.find(({ exitCode }) => exitCode !== exitCodes.success)?.exitCode ?? exitCodes.success,
    // The last project is the outermost. Its options decide the format.
    isPretty: results.at(-1)?.isPretty,
    projects: results.toReversed().flatMap(({ projects }) => projects),
    hasFiles: results.some(({ hasFiles }) => hasFiles),
    hasReferences: results.some(({ hasReferences }) => hasReferences),
    notes: [...new Set(results.flatMap(({ notes }) => notes))],
    inputs: results.flatMap(({ inputs }) => inputs),
  };
}

/** The tsconfig files of these projects and their references, each after those that it references. */
function buildOrder(ts: TypeScript, roots: readonly string[]): string[] {
  const order = new Set<string>();
  const visit = (config: string, referrers: readonly string[]): void => {
    const chain = [...referrers, config];
    if (referrers.includes(config))
      throw new SourceError(`these projects reference each other: ${chain.join(' → ')}. Break the cycle.`);
    if (order.has(config)) return;
    const { projectReferences = [] } = readSettings(ts, ['-p', config]);
    for (const reference of projectReferences) {
      const referenced = ts.resolveProjectReferencePath(reference);
      if (!existsSync(referenced))
        throw new SourceError(
          `${config} references ${referenced}, which does not exist. Correct the path, or run the tool that writes it.`,
        );
      visit(resolve(referenced), chain);
    }
    order.add(config);
  };
  for (const root of roots) visit(root, []);
  return [...order];
}
