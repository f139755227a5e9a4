import type * as ts from 'typescript';
import { SourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';
import { readSettings } from '../project';
import { findConfig, type Request } from './request';

/** The projects that have files, each after those that it references. */
function buildOrder(ts: TypeScript, roots: readonly string[]): string[] {
  const order = new Set<string>();
  const visit = (config: string, chain: readonly string[]): void => {
    if (chain.includes(config))
      throw new SourceError(`these projects reference each other: ${[...chain, config].join(' → ')}. Break the cycle.`);
    if (order.has(config)) return;
    const { projectReferences = [] } = readSettings(ts, { args: ['-p', config] });
    for (const { path } of projectReferences) visit(findConfig(path, [])!, [...chain, config]);
    order.add(config);
  };
  for (const root of roots) visit(root, []);
  return [...order];
}

/** `--build`: checks the named projects and all that they reference. */
export function checkAll(ts: TypeScript, request: Request, checkOne: (request: Request) => CheckResult): CheckResult {
  const { fileNames: named } = ts.parseCommandLine(request.args);
  const args = request.args.filter((argument) => !named.includes(argument));
  const given = named.length > 0 ? named : [ts.parseCommandLine(args).options.project];
  const flags = args.filter(
    (argument, index) => ![argument, args[index - 1] ?? ''].some((a) => /^--?p(?:roject)?$/i.test(a)),
  );
  const outcomes = buildOrder(
    ts,
    given.map((path) => findConfig(path, [])!),
  ).map((config) => checkOne({ ...request, args: ['-p', config, ...flags] }));
  const all = (part: (outcome: CheckResult) => readonly ts.Diagnostic[] | undefined): readonly ts.Diagnostic[] =>
    ts.sortAndDeduplicateDiagnostics(outcomes.flatMap((outcome) => part(outcome) ?? []));
  return {
    diagnostics: all(({ diagnostics }) => diagnostics),
    warnings: all(({ warnings }) => warnings),
    exitCode: outcomes.find(({ exitCode }) => exitCode !== 0)?.exitCode ?? 0,
    isPretty: outcomes.at(-1)!.isPretty,
    inputs: outcomes.toReversed().flatMap(({ inputs }) => inputs),
  };
}
