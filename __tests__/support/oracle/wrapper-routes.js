// Routes through generic types: a value is put into a wrapper in one place, and comes out of it in
// another. The compiler checks little of this, because method parameters are bivariant and mutable
// containers are covariant.
import { handOver } from './handovers.js';

/** Ways to make a mapper whose method hands the value on. `before` declares what `value` needs. */
const MAPPERS = [
  function implementer(w, type, method) {
    const name = w.name('Implementer');
    const { head, body } = w.receiver();
    const clause = w.pick([`implements ${type}<Store>`, '']);
    return {
      before: `class ${name} ${clause} { ${method}${head} ${body} }`,
      value: `new ${name}()`,
    };
  },
  function literal(w, type, method) {
    const name = w.name('literal');
    const { type: argument, guard } = w.slot();
    const { head, body } = w.receiver({ mayInfer: true });
    const member = w.pick([`${method}${head} ${body}`, `${method}: ${head} => ${body}`]);
    return {
      before: `const ${name}: ${type}<${argument}> = ${guard(`{ ${member} }`)};`,
      value: name,
    };
  },
  function adapter(w, type, method) {
    const name = w.name('Adapter');
    w.declare(`class ${name}<T> implements ${type}<T> {
      constructor(private readonly run: (item: T) => void) {}
      ${method}(item: T) { this.run(item); }
    }`);
    const [run, { head, body }] = [w.name('run'), w.receiver()];
    return { before: `const ${run} = ${head} => ${body};`, value: `new ${name}(${run})` };
  },
  function delegate(w, type, method) {
    const [name, inner] = [w.name('Logged'), w.pick(MAPPERS.slice(0, 3))(w, type, method)];
    w.declare(`const ${name} = <T,>(inner: ${type}<T>): ${type}<T> => ({
      ${method}: (item) => inner.${method}(item),
    });`);
    return { before: inner.before, value: `${name}(${inner.value})` };
  },
  function plainObject(w, type, method) {
    const name = w.name('plain');
    const { head, body } = w.receiver();
    return { before: `const ${name} = { ${method}${head} ${body} };`, value: name };
  },
  function subinterface(w, type, method) {
    const [special, name] = [w.name('Special'), w.name('special')];
    w.declare(`interface ${special} extends ${type}<Store> {}`);
    const { head, body } = w.receiver({ mayInfer: true });
    return { before: `const ${name}: ${special} = { ${method}${head} ${body} };`, value: name };
  },
  function templateMethod(w, type, method) {
    const [base, name, hook] = [w.name('Base'), w.name('Derived'), w.name('hook')];
    w.declare(`abstract class ${base}<T> implements ${type}<T> {
      ${method}(item: T) { this.${hook}(item); }
      protected abstract ${hook}(item: T): void;
    }`);
    const { head, body } = w.receiver();
    return {
      before: `class ${name} extends ${base}<Store> { protected ${hook}${head} ${body} }`,
      value: `new ${name}()`,
    };
  },
];

function mapper(w, value) {
  const [type, method, run] = [w.name('Mapper'), w.name('map'), w.name('run')];
  w.declare(`interface ${type}<T> { ${method}(from: T): void }`);
  w.declare(`function ${run}<T>(mapper: ${type}<T>, item: T) { mapper.${method}(item); }`);
  const pipe = w.name('Pipe');
  w.declare(`class ${pipe}<T> {
    constructor(private readonly into: ${type}<T>) {}
    send(item: T) { this.into.${method}(item); }
  }`);
  const made = w.pick(MAPPERS)(w, type, method);
  const use = w.pick([
    (it) => `${it}.${method}(${value});`,
    (it) => `${run}(${it}, ${value});`,
    (it) => `[${value}].forEach((item) => ${it}.${method}(item));`,
    (it) => `[${value}].forEach(${it}.${method}.bind(${it}));`,
    (it) => `for (const each of [${it}]) each.${method}(${value});`,
    (it) => `new ${pipe}(${it}).send(${value});`,
    (it) => {
      const { type: taken, guard } = w.slot();
      const sink = w.name('sink');
      return `const ${sink}: { ${method}(from: ${taken}): void } = ${it};
        ${sink}.${method}(${guard(value)});`;
    },
  ]);
  return `${made.before}\n${handOver(w, (inner) => `${type}<${inner}>`, made.value, use)}`;
}

/**
 * Declares a new, empty wrapper under `name`, with a type that may or may not be able to narrow.
 */
function declareEmpty(w, name, wrap, create) {
  const { type, guard } = w.slot();
  return w.pick([
    `const ${name}: ${wrap(type)} = ${guard(create(''))};`,
    `const ${name} = ${guard(create(type))};`,
    `const ${name} = ((): ${wrap('Store')} => ${create('')})();`,
  ]);
}

const typeArguments = (...types) => (types.at(-1) ? `<${types.join(', ')}>` : '');

function emitter(w, value) {
  const type = w.chance(0.5) ? 'Subject' : w.name('Emitter');
  if (type !== 'Subject') {
    w.declare(`class ${type}<T> {
      private readonly observers: Observer<T>[] = [];
      subscribe(observer: Observer<T> | ((item: T) => void)) {
        this.observers.push(typeof observer === 'function' ? { next: observer } : observer);
      }
      next(item: T) { this.observers.forEach((observer) => observer.next(item)); }
    }`);
  }
  const name = w.name('events');
  const wrap = (inner) => `${type}<${inner}>`;
  const { head, body } = w.receiver({ mayInfer: true });
  const listener = w.pick([`${head} => ${body}`, `{ next${head} ${body} }`]);
  const emit = w.pick([(it) => `${it}.next(${value});`, (it) => `feed(${it}, ${value});`]);
  const asSink = w.chance(0.3) ? (inner) => `Observer<${inner}>` : wrap;
  return `${declareEmpty(w, name, wrap, (inner) => `new ${type}${typeArguments(inner)}()`)}
    ${handOver(w, wrap, name, (it) => `${it}.subscribe(${listener});`)}
    ${handOver(w, asSink, name, emit)}`;
}

const COLLECTIONS = [
  {
    wrap: (inner) => `${inner}[]`,
    create: (inner) => `new Array${typeArguments(inner)}()`,
    puts: [(it, item) => `${it}.push(${item});`, (it, item) => `${it}[0] = ${item};`],
    take: (it) => `${it}[0]`,
  },
  {
    wrap: (inner) => `Map<string, ${inner}>`,
    create: (inner) => `new Map${typeArguments('string', inner)}()`,
    puts: [(it, item) => `${it}.set('k', ${item});`],
    take: (it) => `${it}.get('k')!`,
  },
  {
    wrap: (inner) => `Record<string, ${inner}>`,
    create: (inner) => (inner ? `({} as Record<string, ${inner}>)` : '({})'),
    puts: [(it, item) => `${it}.k = ${item};`, (it, item) => `${it}['k'] ??= ${item};`],
    take: (it) => `${it}.k`,
  },
  {
    wrap: (inner) => `Map<string, ${inner}[]>`,
    create: (inner) => `new Map${typeArguments('string', inner && `${inner}[]`)}([['k', []]])`,
    puts: [(it, item) => `${it}.get('k')!.push(${item});`],
    take: (it) => `${it}.get('k')![0]`,
  },
  {
    wrap: (inner) => `Set<${inner}>`,
    create: (inner) => `new Set${typeArguments(inner)}()`,
    puts: [(it, item) => `${it}.add(${item});`],
    take: (it) => `[...${it}][0]`,
  },
];

function collection(w, value) {
  const { wrap, create, puts, take } = w.pick(COLLECTIONS);
  const [name, helper, taken] = [w.name('all'), w.name('insert'), w.name('taken')];
  const put = w.pick(puts);
  w.declare(`function ${helper}<T>(into: ${wrap('T')}, item: T) { ${put('into', 'item')} }`);
  const fill = w.pick([(it) => put(it, value), (it) => `${helper}(${it}, ${value});`]);
  return `${declareEmpty(w, name, wrap, create)}
    ${handOver(w, wrap, name, (it) => `${fill(it)}\n${w.maybeRead(take(it))}`)}
    const ${taken} = ${take(name)};
    ${w.next(taken)}`;
}

function box(w, value) {
  const [type, name, field] = [w.name('Box'), w.name('box'), w.name('content')];
  w.declare(`class ${type}<T> { ${field}!: T; }`);
  const wrap = (inner) => `${type}<${inner}>`;
  return `${declareEmpty(w, name, wrap, (inner) => `new ${type}${typeArguments(inner)}()`)}
    ${handOver(w, wrap, name, (it) => `${it}.${field} = ${value};`)}
    ${w.next(`${name}.${field}`)}`;
}

function intersection(w, value) {
  const [type, method, extend] = [w.name('Atomic'), w.name('atomically'), w.name('extend')];
  w.declare(`type ${type}<S> = S & { ${method}<R>(run: (inner: S) => R): R };`);
  w.declare(`function ${extend}<S extends object>(inner: S): ${type}<S> {
    const added = { ${method}: <R>(run: (inner: S) => R) => run(inner) };
    return Object.assign(Object.create(inner) as S, added);
  }`);
  const { head, body } = w.receiver({ mayInfer: true });
  const use = (it) => `${it}.${method}(${head} => ${body});`;
  return handOver(w, (inner) => `${type}<${inner}>`, `${extend}(${value})`, use);
}

const weighted = (route, weight) => Object.assign(route, { weight });

export const WRAPPER_ROUTES = {
  mapper: weighted(mapper, 4),
  emitter: weighted(emitter, 3),
  collection: weighted(collection, 3),
  box,
  intersection,
};
