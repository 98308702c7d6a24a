// A route takes the value from one piece of code to the next. It gets the program's writer and an
// expression for the value, and returns statements that end in `w.next` or in a `w.receiver`.
import { CAST_ROUTES } from './cast-routes.js';
import { WRAPPER_ROUTES } from './wrapper-routes.js';

function call(w, value) {
  const name = w.name('call');
  const { head, body } = w.receiver();
  const invocation = w.pick([
    `${name}(${value})`,
    `${name}.call(undefined, ${value})`,
    `[${value}].forEach(${name})`,
  ]);
  return `function ${name}${head} ${body}\n${invocation};`;
}

function callback(w, value) {
  const name = w.name('lend');
  const [signature, item] = w.pick([
    ['<T>(item: T, run: (item: T) => void)', 'item'],
    ['(item: Store, run: (item: Store) => void)', 'item'],
    ['<T>(items: { one: T }, run: (item: T) => void)', 'items.one'],
  ]);
  w.declare(`function ${name}${signature} { run(${item}); }`);
  const { head, body } = w.receiver({ mayInfer: true });
  return `${name}(${item === 'item' ? value : `{ one: ${value} }`}, ${head} => ${body});`;
}

function options(w, value) {
  const [name, hook] = [w.name('start'), w.name('onItem')];
  w.declare(`function ${name}<T>(options: { item: T; ${hook}(item: T): void }) {
    options.${hook}(options.item);
  }`);
  const { head, body } = w.receiver({ mayInfer: true });
  return `${name}({ item: ${value}, ${hook}${head} ${body} });`;
}

function promise(w, value) {
  const { head, body } = w.receiver({ mayInfer: true });
  return `void Promise.resolve(${value}).then(${head} => ${body});`;
}

function override(w, value) {
  const [task, other, job, method, name] = ['Task', 'Other', 'Job', 'go', 'task'].map(w.name);
  const [declared, twin] = [w.slot(), w.slot()];
  w.declare(`interface ${task} { ${method}(item: ${declared.type}): void }`);
  w.declare(`interface ${other} { ${method}(item: ${twin.type}): void }`);
  const { head, body } = w.receiver();
  const made = w.pick([
    `class ${job} implements ${task} { ${method}${head} ${body} }\nconst ${name}: ` +
      `${task} = new ${job}();`,
    `const ${job}: ${other} = { ${method}${head} ${body} };\nconst ${name}: ${task} = ${job};`,
    `function ${job}${head} ${body}\nconst ${name}: ${task} = { ${method}: ${job} };`,
  ]);
  return `${made}\n${name}.${method}(${declared.guard(value)});`;
}

function argumentsObject(w, value) {
  const [name, given, all, first] = ['variadic', 'given', 'all', 'first'].map(w.name);
  const { type, guard } = w.slot();
  return `function ${name}(${given}: ${type}) {
      ${w.read(given)}
      const ${all} = arguments;
      const ${first}: Store = ${all}[0];
      ${w.next(first)}
    }
    ${name}(${guard(value)});`;
}

function taggedTemplate(w, value) {
  const name = w.name('tag');
  const { head, body } = w.receiver();
  return `function ${name}(texts: TemplateStringsArray, ${head.slice(1)} ${body}
    ${name}\`\${${value}}\`;`;
}

export const ROUTES = {
  call,
  callback,
  options,
  promise,
  override,
  argumentsObject,
  taggedTemplate,
  ...WRAPPER_ROUTES,
  ...CAST_ROUTES,
};
