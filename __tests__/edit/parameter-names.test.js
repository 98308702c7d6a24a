// A destructured parameter gets a name when its signature is copied into a role.
import { parameterNames } from '../../lib/edit/roles/parameter-names.ts';
import { parseSource } from '../../lib/edit/syntax/source.ts';

test.each([
  ['{ id }: Lookup, strict = false, ...rest: string[]', 'options, strict, rest'],
  ['{ id }: Lookup = {}, [first]: string[]', 'options, items'],
  ['{ id }: Lookup, options: Options', 'lookup, options'],
  ['{ id }: IPageQuery, { url }: api.HTTPTarget', 'pageQuery, httpTarget'],
  ['{ from }: Place, { to, mode = 1 }: Place', 'from, toAndMode'],
  ['{ id }: Package, { name }: Partial<Item>', 'id, name'],
  ['{}: Place, {}: Place', 'options, otherOptions'],
  ['items: string[], ...[first, second]: string[]', 'items, firstAndSecond'],
])('(%s) is named (%s)', (parameters, names) => {
  const [{ params }] = parseSource('a.ts', `function f(${parameters}) {}`).ast.program.body;
  expect(parameterNames(params).join(', ')).toBe(names);
});
