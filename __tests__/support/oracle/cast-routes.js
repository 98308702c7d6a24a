// Routes on which a cast, or a wider type, hides from the compiler where the value goes.

/** A class with one field of the type `Store`, and a method that hands that field's value on. */
function declareEntry(w, modifier) {
  const [type, entry, field] = [w.name('Entry'), w.name('entry'), w.name('owner')];
  const slot = w.slot();
  const name = w.name('owned');
  const before = `class ${type} {
    ${modifier} ${field}!: ${slot.type};
    run() {
      const ${name} = ${slot.guard(`this.${field}`)};
      ${w.next(name)}
    }
  }
  const ${entry} = new ${type}();`;
  return { before, type, entry, field };
}

function writeThroughCast(w, value) {
  const modifier = w.pick(['readonly', 'private']);
  const { before, type, entry, field } = declareEntry(w, modifier);
  const { type: written, guard } = w.slot();
  const view = w.name('view');
  const via = modifier === 'private' || w.chance(0.3) ? `${entry} as unknown` : entry;
  const write = w.pick([
    `(${via} as { ${field}: ${written} }).${field} = ${guard(value)};`,
    `const ${view} = ${via} as { ${field}: ${written} };\n${view}.${field} = ${guard(value)};`,
    `(${via} as { ${field}: unknown }).${field} = ${value};`,
    `(${entry} as unknown as Record<string, unknown>)['${field}'] = ${value};`,
    `(${entry} as any).${field} = ${value};`,
    `Reflect.set(${entry}, '${field}', ${value});`,
    `Object.defineProperty(${entry}, '${field}', { value: ${value} });`,
    `Object.assign(${entry}, { ${field}: ${value} });`,
    modifier === 'private'
      ? `${entry}['${field}'] = ${value};`
      : `(${entry} as { -readonly [K in keyof ${type}]: ${type}[K] }).${field} = ${value};`,
  ]);
  return `${before}\n${write}\n${entry}.run();`;
}

function writeThroughOtherType(w, value) {
  const { before, entry, field } = declareEntry(w, '');
  const [adopt, view] = [w.name('adopt'), w.name('View')];
  const { type, guard } = w.slot();
  const shape = `{ ${field}: ${type} }`;
  const isNamed = w.chance(0.5);
  if (isNamed) {
    w.declare(`interface ${view} ${shape}`);
  }
  return `${before}
    function ${adopt}(target: ${isNamed ? view : shape}) {
      target.${field} = ${guard(value)};
      ${w.maybeRead(`target.${field}`)}
    }
    ${adopt}(${entry});
    ${entry}.run();`;
}

function readThroughCast(w, value) {
  const [type, field, name] = [w.name('Vault'), w.name('secret'), w.name('leaked')];
  const [own, view] = [w.slot(), w.slot()];
  const vault = `new ${type}(${own.guard(value)})`;
  const read = w.pick([
    view.guard(`(${vault} as unknown as { ${field}: ${view.type} }).${field}`),
    `(${vault} as any).${field}`,
    `${vault}['${field}']`,
  ]);
  return `class ${type} {
      constructor(private readonly ${field}: ${own.type}) { ${w.read(field)} }
    }
    const ${name}: Store = ${read};
    ${w.next(name)}`;
}

function fillThroughCast(w, value) {
  const [all, name] = [w.name('all'), w.name('first')];
  const [own, view] = [w.slot(), w.slot()];
  const list = w.pick([view.guard(`(${all} as ${view.type}[])`), `(${all} as unknown[])`]);
  return `const ${all}: readonly ${own.type}[] = ${own.guard('[]')};
    ${list}.push(${value});
    const ${name} = ${all}[0];
    ${w.next(name)}`;
}

function stripUndefined(w, value) {
  const [maybe, name] = [w.name('maybe'), w.name('sure')];
  const [own, cast] = [w.slot(), w.slot()];
  const uncertain = `Math.random() < 2 ? ${own.guard(value)} : undefined`;
  return `const ${maybe}: ${own.type} | undefined = ${uncertain};
    const ${name} = ${cast.guard(`${maybe} as ${cast.type}`)};
    ${w.next(name)}`;
}

function downcast(w, value) {
  const [take, relay, vague, name] = ['take', 'relay', 'vague', 'back'].map(w.name);
  const [generics, wide] = w.pick([
    ['', 'unknown'],
    ['', 'object'],
    ['', '{ stats(): number }'],
    ['<T,>', 'T'],
  ]);
  const { type, guard } = w.slot();
  const body = w.chance(0.3)
    ? `${w.read(`(${vague} as any)`)}\nconst ${name} = open();`
    : `const ${name} = ${guard(`${vague} as unknown as ${type}`)};`;
  return `const ${take} = ${generics}(${vague}: ${wide}) => {\n${body}\n${w.next(name)}\n};
    const ${relay} = ${generics}(item: ${wide}) => [item].forEach((one) => ${take}(one));
    ${w.pick([take, relay])}(${value});`;
}

function registry(w, value) {
  const [table, register, find, name] = ['table', 'register', 'find', 'found'].map(w.name);
  w.declare(`const ${table} = new Map<string, unknown>();
    function ${register}(key: string, service: unknown) { ${table}.set(key, service); }
    function ${find}<T>(key: string): T { return ${table}.get(key) as T; }`);
  const { type, guard } = w.slot();
  const lookUp = w.pick([`${find}<${type}>('store')`, `${table}.get('store') as ${type}`]);
  return `${w.pick([register, `${table}.set`])}('store', ${value});
    const ${name} = ${guard(lookUp)};
    ${w.next(name)}`;
}

function partialLiteral(w, value) {
  const [deps, take, field] = [w.name('Deps'), w.name('take'), w.name('field')];
  const { type, enter } = w.slot();
  w.declare(`interface ${deps} { ${field}: ${type}; title: string }`);
  return `function ${take}({ ${field} }: ${deps}) {\n${enter(field)}\n${w.next(field)}\n}
    ${take}({ ${field}: ${w.pick([value, 'open()'])} } as ${deps});`;
}

function addedProperty(w, value) {
  const [request, field, name] = ['request', 'attached', 'read'].map(w.name);
  const [written, read] = [w.slot(), w.slot()];
  const view = ({ type }) => `(${request} as { url: string } & { ${field}: ${type} })`;
  return `const ${request} = { url: '' };
    ${view(written)}.${field} = ${written.guard(value)};
    const ${name} = ${read.guard(`${view(read)}.${field}`)};
    ${w.next(name)}`;
}

function vagueMethod(w, value) {
  const [plugin, own, method, name] = ['Plugin', 'Own', 'start', 'plugin'].map(w.name);
  w.declare(
    `interface ${plugin} { ${method}(host: ${w.pick(['unknown', '{ stats(): number }'])}): void }`,
  );
  const { head, body } = w.receiver();
  return `class ${own} implements ${plugin} { ${method}${head} ${body} }
    const ${name}: ${plugin} = new ${own}();
    ${name}.${method}(${value});`;
}

export const CAST_ROUTES = {
  addedProperty,
  vagueMethod,
  writeThroughCast,
  writeThroughOtherType,
  readThroughCast,
  fillThroughCast,
  stripUndefined,
  downcast,
  registry,
  partialLiteral,
};
