// Generates programs in which one store travels along a few random routes, and has random members
// read from it on the way. Comments mark each `Store` and the values that pass through it:
//
//   function show(source: /*type 1*/Store) {
//     /*enter 1 source*/
//     const all: /*type 2*/Store[] = /*guard 2*/[source]/*end*/;
//   }
//
// The comments survive a migration, so `run.js` can tell what became of each type.
import { seededRandom } from '../random.js';
import { ROUTES } from './routes.js';

const READS = [
  (value) => `${value}.get('k');`,
  (value) => `${value}.list();`,
  (value) => `${value}['put']('k', 'v');`,
  (value) => `${value}.remove('k');`,
  (value) => `${value}.watch(() => undefined);`,
  (value) => `${value}.stats();`,
];

const MOST_ROUTES = 3;

/** What a route uses to write its code. `routes` are those that the value has yet to travel. */
function createWriter(id, random, routes) {
  const declarations = [];
  let count = 0;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const writer = {
    declarations,
    pick,
    chance: (share) => random() < share,
    /** Names are unique among all programs, so that programs in one project cannot interfere. */
    name: (prefix) => `${prefix}${id}_${++count}`,
    declare: (text) => declarations.push(text),
    /** A new place that names `Store`. */
    slot() {
      const number = ++count;
      return {
        type: `/*type ${number}*/Store`,
        guard: (expression) => `/*guard ${number}*/${expression}/*end*/`,
        enter: (name) => `/*enter ${number} ${name}*/`,
      };
    },
    read: (value) => pick(READS)(value),
    maybeRead: (value) => (writer.chance(0.5) ? writer.read(value) : ''),
    /** The statements that take the value along the remaining routes. */
    next(value) {
      const route = routes.shift();
      const onward = route ? ROUTES[route](writer, value) : `${writer.read(value)}\narrive();`;
      return `${writer.maybeRead(value)}\n${onward}`;
    },
    /** The parameter list and body of a function that takes the value and hands it on. */
    receiver({ mayInfer = false } = {}) {
      const name = writer.name('given');
      if (mayInfer && writer.chance(0.5)) {
        return { head: `(${name})`, body: `{\n${writer.next(name)}\n}` };
      }
      const { type, enter } = writer.slot();
      return { head: `(${name}: ${type})`, body: `{\n${enter(name)}\n${writer.next(name)}\n}` };
    },
  };
  return writer;
}

/** The program with this number. The same number always gives the same program. */
export function generateProgram(id) {
  const random = seededRandom(Math.imul(id, 2654435761));
  // The first numbers of neighbouring seeds are alike.
  random();
  const names = Object.entries(ROUTES).flatMap(([name, { weight = 1 }]) =>
    Array(weight).fill(name),
  );
  const routes = Array.from(
    { length: 1 + Math.floor(random() * MOST_ROUTES) },
    () => names[Math.floor(random() * names.length)],
  );
  const writer = createWriter(id, random, [...routes]);
  const { head, body } = writer.receiver();
  const text = [
    `import { arrive, open, Store } from './store';`,
    `import { feed, Subject, type Observer } from 'vendor';`,
    ...writer.declarations,
    `export function main${head} ${body}`,
  ].join('\n');
  return { id, routes, text: `${text.replace(/\n\s*\n/g, '\n')}\n` };
}
