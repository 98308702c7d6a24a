// The solver on plain data, with no compiler. The aggregate has six members in three roles.
import { solve } from '../../lib/solver/solve.ts';

const ROLES = { Reader: ['get', 'list'], Writer: ['put', 'remove'], Monitor: ['watch', 'stats'] };

const lineOf = (text) => ({ file: 'use.ts', line: 1, text });

/** A site named `id`. `into` has the ids of the sites that its value flows into. */
const site = (id, { into = [], pin, ...fields } = {}) => ({
  ...lineOf(id),
  id,
  kind: 'parameter',
  routes: {},
  uses: [],
  flows: into.map((to) => ({ to, at: lineOf(`${id} to ${to}`) })),
  pins: pin ? [{ code: pin, at: lineOf(`pin on ${id}`) }] : [],
  compared: [],
  literals: [],
  ...fields,
});

function solved(sites, { roles = ROLES, optional = [], constraints, ...choices } = {}) {
  const members = Object.values(ROLES)
    .flat()
    .map((name) => ({ name, origin: 'own', optional: optional.includes(name) }));
  const plan = {
    roles: Object.entries(roles).map(([name, names]) => ({ name, members: names })),
    composites: [],
    exclude: [],
    ...choices,
  };
  return solve({ aggregate: { name: 'Store' }, members, bases: [], sites }, plan, constraints);
}

/** Each site's new type, or the code of the pin that keeps it. */
const typesOf = (...input) =>
  Object.fromEntries(
    solved(...input).map(({ site: { id }, parts, kept }) => [
      id,
      kept?.code ?? parts.map(({ name }) => name).join(' & '),
    ]),
  );

test('the example at the top of solve.ts comes out as it says', () => {
  const sites = [
    site('a', { uses: ['get'] }),
    site('b', { uses: ['put'], into: ['a'] }),
    site('c', { pin: 'spread' }),
    site('d', { uses: ['stats'], into: ['c'] }),
  ];
  expect(typesOf(sites)).toEqual({ a: 'Reader', b: 'Reader & Writer', c: 'spread', d: 'spread' });
  expect(solved(sites)[1].needs).toEqual(['get', 'put']);
});

test('a kept site has the shortest chain to its pin', () => {
  const [far] = solved([
    site('far', { into: ['longer', 'near'] }),
    site('longer', { into: ['near'] }),
    site('near', { into: ['pinned'] }),
    site('pinned', { pin: 'cast' }),
  ]);
  expect(far.kept).toMatchObject({ code: 'cast', blocker: 'pinned' });
  expect(far.kept.chain.map(({ text }) => text)).toEqual(['far to near', 'near to pinned']);
});

test('a pin does not hold back the sites that the value goes on to', () => {
  const sites = [site('a', { pin: 'cast', into: ['b'] }), site('b', { uses: ['get'] })];
  expect(typesOf(sites)).toEqual({ a: 'cast', b: 'Reader' });
});

test('a source must have the whole role of its target, and not just the member in use', () => {
  const roles = { Finder: ['get', 'list'], Cache: ['get', 'put', 'remove'] };
  const sites = [
    site('source', { uses: ['put', 'remove'], into: ['target'] }),
    site('target', { uses: ['get'] }),
  ];
  expect(typesOf(sites, { roles })).toEqual({ source: 'Finder & Cache', target: 'Finder' });
});

test('sites in a ring get the same type', () => {
  const sites = [
    site('a', { uses: ['get'], into: ['b'] }),
    site('b', { uses: ['put'], into: ['a'] }),
  ];
  expect(typesOf(sites)).toEqual({ a: 'Reader & Writer', b: 'Reader & Writer' });
});

test('a pin that an attempt finds is blamed on the site nearest to its cause', () => {
  const [source] = solved([
    site('source', { into: ['greedy'] }),
    site('greedy', { uses: ['get', 'put', 'stats'] }),
  ]);
  expect(source.kept).toMatchObject({ code: 'needs-everything', blocker: 'greedy' });
});

test('of two sites that are compared, one gets all the roles of the other', () => {
  const sites = [
    site('a', { uses: ['get'], compared: ['b'] }),
    site('b', { uses: ['put'], compared: ['a'] }),
  ];
  expect(typesOf(sites)).toEqual({ a: 'Reader & Writer', b: 'Writer' });
});

describe('a site that needs nothing', () => {
  const source = (id, uses) => site(id, { uses, into: ['idle'] });

  test('takes what its sources have in common', () => {
    const sites = [source('a', ['get', 'put']), source('b', ['list']), site('idle')];
    expect(typesOf(sites)).toEqual({ a: 'Reader & Writer', b: 'Reader', idle: 'Reader' });
  });

  test('is kept, with its sources, if they have nothing in common', () => {
    const sites = [source('a', ['put']), source('b', ['list']), site('idle')];
    expect(typesOf(sites)).toEqual({
      a: 'flows-into-unused',
      b: 'flows-into-unused',
      idle: 'unused',
    });
  });
});

test('a role of optional members will do only together with another', () => {
  const sites = [site('a', { uses: ['watch'] }), site('b', { uses: ['watch', 'get'] })];
  expect(typesOf(sites, { optional: ROLES.Monitor })).toEqual({
    a: 'weak-type',
    b: 'Reader & Monitor',
  });
});

test('a literal with more members keeps its site, unless it may be trimmed', () => {
  const literal = {
    at: lineOf('{}'),
    members: ['get', 'put', 'stats'],
    reads: ['put'],
    trimmable: true,
  };
  const sites = [site('a', { uses: ['get'], literals: [literal] })];
  expect(typesOf(sites)).toEqual({ a: 'fresh-literal' });
  expect(typesOf(sites, { constraints: { trimMocks: true } })).toEqual({ a: 'Reader & Writer' });
});

test.each([
  ['member-in-no-role', { roles: { Reader: ROLES.Reader } }],
  ['too-many-roles', { maxRolesPerSite: 1 }],
  ['excluded', { exclude: ['a'] }],
  ['verification', { constraints: { extraPins: new Map([['a', { code: 'verification' }]]) } }],
  ['Editor', { composites: [{ name: 'Editor', roles: ['Reader', 'Writer'] }] }],
])('the plan and the constraints can make a reader and writer %s', (expected, choices) => {
  expect(typesOf([site('a', { uses: ['get', 'put'] })], choices)).toEqual({ a: expected });
});
