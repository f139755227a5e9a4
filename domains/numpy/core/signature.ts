// A function's parameters as one text, such as 'a axis? * keepdims?'. Those after the star are only keywords.
import { fusible } from '../../../runtime/index';
import { isFloat } from './dtypes';
import { badValue, unsupported } from './errors';
import { isArray, plain } from './ndarray';
import { parameters, type Kind, type Words } from './parameters';
import { noteStatistic } from './statistics-seen';

type Kinds = Readonly<Record<string, Kind<unknown, unknown>>>;
type Table<Own> = Own & Omit<typeof parameters, keyof Own>;
type Bare<Word> = Word extends `${infer Name}?` ? Name : Word;
type KindOf<Word, Own> = Table<Own>[Bare<Word> & keyof Table<Own>];
type In<Word, Own> = KindOf<Word, Own> extends { readonly takes?: infer Taken } ? Taken : never;
type Out<Word, Own> =
  | (KindOf<Word, Own> extends (...args: never[]) => infer Given ? Given : never)
  | (Word extends `${string}?` ? undefined : never);

type Keywords<Names extends string, Own> = {
  [Word in Names as Word extends `${infer Name}?` ? Name : never]?: In<Word, Own> | undefined;
} & { [Word in Names as Word extends `${string}?` | '*' ? never : Word]: In<Word, Own> };

type Flat<Members> = { [Name in keyof Members]: Members[Name] } & {};

/** Every way to pass the parameters: some by position, and the rest in a last object. */
type Ways<Rest extends string[], Own, Given extends unknown[]> = Rest extends [
  infer Next extends string,
  ...infer Later extends string[],
]
  ? | (Next extends `${string}?` | '*' ? Given : never)
    | (Given extends []
        ? Next extends `${string}?` | '*'
          ? [Flat<Keywords<Rest[number], Own>>]
          : never
        : [...Given, Flat<Keywords<Rest[number], Own>>])
    | (Next extends '*'
        ? never
        : Ways<Later, Own, [...Given, In<Next, Own> | (Next extends `${string}?` ? undefined : never)]>)
  : Given;

export type Arguments<Text extends string, Own = object> = Ways<Words<Text>, Own, []>;

export type KeywordsOf<Text extends string> = Flat<Keywords<Words<Text>[number], object>>;

export type Checked<List extends string[], Own> = List extends [infer First, ...infer Rest extends string[]]
  ? First extends '*'
    ? Checked<Rest, Own>
    : [Out<First, Own>, ...Checked<Rest, Own>]
  : [];

export function isKeywords(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

const advice: Readonly<Record<string, string>> = {
  out: "Write out['...'] = f(x), which needs no temporary array.",
  where: 'Use np.where(), or a mask as a subscript.',
};

/** Gives the checked value of each parameter, in order. Nothing that it is given is ignored. */
function readerOf(name: string, text: string, own: Kinds): (args: readonly unknown[]) => unknown[] {
  const words = text.split(' ').filter(Boolean);
  const positions = words.includes('*') ? words.indexOf('*') : words.length;
  const all = words
    .filter((word) => word !== '*')
    .map((word) => {
      const key = word.replace('?', '');
      return {
        key,
        isOptional: key !== word,
        kind: own[key] ?? (parameters as Kinds)[key]!,
        where: `the ${key} of ${name}()`,
      };
    });
  const keys = all.map(({ key }) => key);
  const usage = `It takes ${keys.join(', ') || 'nothing'}.`;
  return (args) => {
    const last = args[args.length - 1];
    const keywords = isKeywords(last) ? last : undefined;
    const count = args.length - +!!keywords;
    if (count > positions)
      throw badValue(`${name}() takes at most ${positions} arguments by position, but got ${count}. ${usage}`);
    for (const key in keywords) {
      if (!keys.includes(key)) throw unsupported(`the keyword ${key} of ${name}()`, advice[key] ?? usage);
      if (keys.indexOf(key) < count) throw badValue(`${name}() got its ${key} twice.`);
    }
    return all.map(({ key, isOptional, kind, where }, index) => {
      const given = index < count ? args[index] : keywords?.[key];
      if (given !== undefined) return kind(given, where);
      if (isOptional) return undefined;
      throw badValue(`${name}() needs its argument ${key}. ${usage}`);
    });
  };
}

/** A result with no axes is a number or a boolean, in a list of results too. */
function shownToUser(result: unknown, source: unknown): unknown {
  if (isArray(result) && result.ndim === 0 && isFloat(result.dtype) && isArray(source) && !isFloat(source.dtype))
    noteStatistic(source.view, plain(result) as number);
  if (Array.isArray(result))
    for (const key of Object.keys(result)) Reflect.set(result, key, plain(Reflect.get(result, key)));
  return plain(result);
}

/** A function that writes to an array, or that calls the user's code. `own` has the kinds of unusual parameters. */
export function procedure<const Text extends string, Result, Own extends Kinds = Record<never, never>>(
  name: string,
  text: Text,
  run: (...checked: NoInfer<Checked<Words<Text>, Own>>) => Result,
  own?: Own,
): (...args: Arguments<Text, Own>) => Result {
  const read = readerOf(name, text, own ?? {});
  const call = (...args: unknown[]): unknown => shownToUser(Reflect.apply(run, undefined, read(args)), args[0]);
  return Object.defineProperty(call, 'name', { value: name }) as never;
}

/** Any other function. It is a part of the expression that calls it. */
export const routine: typeof procedure = (...parts) => fusible(procedure(...parts));

/** A list of results that also has them by name. */
export const named = <const Results extends Record<string, unknown>, List extends unknown[]>(
  results: Results,
): Results & List => Object.assign(Object.values(results), results) as never;
