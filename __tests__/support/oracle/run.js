// The oracle for guarantee 8. It shares nothing with the analysis: it reads each type off the
// migrated text, and runs that text with a proxy wherever a value passes through a narrowed type.
// The proxy reports each member that is touched although the type lacks it.
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';
import { ts } from 'ts-morph';

/** Each member has a role of its own, so that no missed need can hide behind another. */
export const ROLES = {
  Getter: ['get'],
  Lister: ['list'],
  Putter: ['put'],
  Remover: ['remove'],
  Watcher: ['watch'],
  Counter: ['stats'],
};

const MEMBERS = Object.values(ROLES).flat();

/** The stores, and the proxies around them. */
const stores = new WeakSet();

function asStore(value) {
  stores.add(value);
  return value;
}

const isObject = (value) => Object(value) === value;

/**
 * Wraps a value so that `onTouch` hears of each member that is read from a store. The proxy wraps
 * all that goes in or comes out, so it also covers the stores in a list and in a mapper's calls.
 */
function membrane(value, onTouch) {
  if (!isObject(value)) {
    return value;
  }
  const wrap = (inner) => membrane(inner, onTouch);
  // The proxy's own target is a stand-in, because a proxy may not alter a frozen property.
  const proxy = new Proxy(typeof value === 'function' ? () => undefined : {}, {
    get(_, key) {
      if (stores.has(value) && MEMBERS.includes(key)) {
        onTouch(key);
      }
      const found = value[key];
      return wrap(
        typeof found === 'function' ? (...args) => Reflect.apply(found, value, args) : found,
      );
    },
    set: (_, key, given) => Reflect.set(value, key, wrap(given)),
    apply: (_, self, args) => wrap(value(...args.map(wrap))),
  });
  return stores.has(value) ? asStore(proxy) : proxy;
}

const openStore = () => asStore(Object.fromEntries(MEMBERS.map((name) => [name, () => undefined])));

class Subject {
  observers = [];
  subscribe(observer) {
    this.observers.push(typeof observer === 'function' ? { next: observer } : observer);
  }
  next(item) {
    this.observers.forEach((observer) => observer.next(item));
  }
}

const VENDOR = { Subject, feed: (observer, item) => observer.next(item) };

/** The members of a type in any style: a `Pick`, some roles, or an interface in the same text. */
function membersOf(type, text) {
  if (type.startsWith('Pick<')) {
    return type.match(/(?<=')\w+(?=')/g);
  }
  const body = new RegExp(`^interface ${type} \\{([^}]*)\\}`, 'm').exec(text)?.[1];
  return body?.match(/(?<=^ +)\w+/gm) ?? type.split(' & ').flatMap((role) => ROLES[role]);
}

/** The members of each marked type that is no longer `Store`, by the number of its mark. */
function narrowedTypes(text) {
  const marks = [...text.matchAll(/\/\*type (\d+)\*\/\(?(Pick<[^>]*>|\w+(?: & \w+)*)/g)];
  return new Map(
    marks
      .filter(([, , type]) => type !== 'Store')
      .map(([, mark, type]) => [Number(mark), membersOf(type, text)]),
  );
}

function runnable(text) {
  const guarded = text
    .replace(/\/\*guard (\d+)\*\//g, 'guard($1, ')
    .replaceAll('/*end*/', ')')
    .replace(/\/\*enter (\d+) (\w+)\*\//g, '$2 = guard($1, $2);');
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(guarded, { compilerOptions }).outputText;
}

/**
 * Runs a migrated program. `breaches` are the members that were touched outside a narrowed type,
 * and `arrived` says that the program ran to the end of its last route.
 */
export async function runGuarded(text) {
  const types = narrowedTypes(text);
  const breaches = new Set();
  const guard = (mark, value) => {
    const onTouch = (member) => {
      if (!types.get(mark).includes(member)) {
        breaches.add(`type ${mark} lacks ${member}`);
      }
    };
    return types.has(mark) ? membrane(value, onTouch) : value;
  };
  let arrived = false;
  const modules = {
    vendor: VENDOR,
    './store': { open: openStore, arrive: () => (arrived = true) },
  };
  const exports = {};
  const load = vm.compileFunction(runnable(text), ['exports', 'require', 'guard']);
  load(exports, (name) => modules[name], guard);
  exports.main(openStore());
  await setImmediate();
  return { breaches: [...breaches], arrived, narrowed: types.size };
}
