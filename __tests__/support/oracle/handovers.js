// The ways in which a generated program hands a wrapper, such as a mapper or a list, to the code
// that uses it. Each gets the program's writer, a function that wraps a type, an expression for the
// wrapper, and `use`, which writes the code that uses it.
const HANDOVERS = [
  function inferredVariable(w, wrap, value, use) {
    const name = w.name('alias');
    return `const ${name} = ${value};\n${use(name)}`;
  },
  function annotatedVariable(w, wrap, value, use) {
    const name = w.name('held');
    const { type, guard } = w.slot();
    return `const ${name}: ${wrap(type)} = ${guard(value)};\n${use(name)}`;
  },
  function laterAssignment(w, wrap, value, use) {
    const name = w.name('late');
    const { type, guard } = w.slot();
    return (
      `let ${name}: ` + `${wrap(type)} | undefined;\n${name} = ${guard(value)};\n${use(`${name}!`)}`
    );
  },
  function parameter(w, wrap, value, use) {
    const [take, name] = [w.name('take'), w.name('taken')];
    const { type, enter } = w.slot();
    return `function ${take}(${name}: ${wrap(type)}) {
      ${enter(name)}
      ${use(name)}
    }
    ${take}(${value});`;
  },
  function returnType(w, wrap, value, use) {
    const [make, name] = [w.name('make'), w.name('made')];
    return `const ${make} = (): ${wrap('Store')} => ${value};
      const ${name} = ${make}();
      ${use(name)}`;
  },
  function constructorField(w, wrap, value, use) {
    const [owner, field, name] = [w.name('Owner'), w.name('field'), w.name('own')];
    const { type, guard } = w.slot();
    return `class ${owner} {
      constructor(private readonly ${field}: ${wrap(type)}) {}
      run() {
        const ${name} = ${guard(`this.${field}`)};
        ${use(name)}
      }
    }
    new ${owner}(${value}).run();`;
  },
  function dependencyObject(w, wrap, value, use) {
    const [deps, take, field] = [w.name('Deps'), w.name('take'), w.name('field')];
    const { type, enter } = w.slot();
    w.declare(`interface ${deps} { ${field}: ${wrap(type)} }`);
    return `function ${take}({ ${field} }: ${deps}) {
      ${enter(field)}
      ${use(field)}
    }
    ${take}({ ${field}: ${value} });`;
  },
  function interfaceMethod(w, wrap, value, use) {
    const [user, method, name] = [w.name('User'), w.name('use'), w.name('used')];
    const [declared, { type, enter }] = [w.slot(), w.slot()];
    w.declare(`interface ${user} { ${method}(given: ${wrap(declared.type)}): void }`);
    return `const ${method}r: ${user} = { ${method}(${name}: ${wrap(type)}) {
      ${enter(name)}
      ${use(name)}
    } };
    ${method}r.${method}(${declared.guard(value)});`;
  },
  function getter(w, wrap, value, use) {
    const [owner, field, name] = [w.name('Keeper'), w.name('kept'), w.name('got')];
    const { type, guard } = w.slot();
    return `class ${owner} {
      #${field}: ${wrap(type)} = ${guard(value)};
      get ${field}() { return this.#${field}; }
    }
    const { ${field}: ${name} } = new ${owner}();
    ${use(name)}`;
  },
  function callback(w, wrap, value, use) {
    const [lend, name] = [w.name('lend'), w.name('lent')];
    w.declare(`function ${lend}<T>(item: T, run: (item: T) => void) { run(item); }`);
    return `${lend}(${value}, (${name}) => {\n${use(name)}\n});`;
  },
];

const MOST_HANDOVERS = 3;

/** Hands the wrapper on up to three times, and then writes `use` for what has arrived. */
export function handOver(w, wrap, value, use, left = MOST_HANDOVERS) {
  if (!left || w.chance(0.25)) {
    return use(value);
  }
  return w.pick(HANDOVERS)(w, wrap, value, (next) => handOver(w, wrap, next, use, left - 1));
}
