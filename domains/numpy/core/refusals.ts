import { unsupported } from './errors';

/** Tools ask any object for these. */
const isProbe = (key: string | symbol): boolean =>
  typeof key === 'symbol' || /^(?:then|toJSON|asymmetricMatch|nodeType|[$_@].*|.*[A-Z].*)$/.test(key);

/** The members, in an object that names any other that it is asked for. */
export function refusing<Members extends object>(owner: string, members: Members): Members {
  return new Proxy(members, {
    get(target, key) {
      if (key in target || isProbe(key)) return Reflect.get(target, key) as unknown;
      throw unsupported(`${String(key)} of ${owner[0]!.toLowerCase()}${owner.slice(1)}`);
    },
  });
}

/** Stands for a function or a module of NumPy's that is not here. Any use of it throws. */
export function absent(name: string, instead?: string): never {
  function refuse(): never {
    throw unsupported(name, instead);
  }
  return new Proxy(refuse, {
    set: refuse,
    get: (target, key) => (key in target || isProbe(key) ? (Reflect.get(target, key) as unknown) : refuse()),
  }) as never;
}
