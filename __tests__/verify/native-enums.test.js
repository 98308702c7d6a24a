// Each value of an enum reaches the native compiler with the meaning that it had in the tsconfig.
import { ts } from 'ts-morph';
import * as native from '../../lib/vendor/typescript.ts';
import { fromNativeMode, toNativeMode } from '../../lib/verify/native-enums.ts';
import { nativeOptions } from '../../lib/verify/native-options.ts';

const ENUMS = {
  jsx: native.JsxEmit,
  module: native.ModuleKind,
  moduleDetection: native.ModuleDetectionKind,
  moduleResolution: native.ModuleResolutionKind,
  newLine: native.NewLineKind,
  target: native.ScriptTarget,
};

/** The values that are verified as another value, or that have a second spelling. */
const STAND_INS = {
  module: { none: 'commonjs', amd: 'commonjs', umd: 'commonjs', system: 'commonjs', es6: 'es2015' },
  moduleResolution: { classic: 'bundler', node: 'bundler', node10: 'bundler' },
  target: { es3: 'es2015', es5: 'es2015', es6: 'es2015' },
};

const enumOptions = ts.optionDeclarations.filter(
  ({ name, type }) => type instanceof Map && name !== 'importsNotUsedAsValues',
);

test.each(enumOptions)('every value of $name keeps its name', ({ name, type }) => {
  for (const [spelling, value] of type) {
    const expected = STAND_INS[name]?.[spelling] ?? spelling.replaceAll('-', '');
    const sent = nativeOptions(native, { [name]: value })[name];
    const names = Object.keys(ENUMS[name]).filter((member) => ENUMS[name][member] === sent);
    expect(names.map((member) => member.toLowerCase())).toContain(expected);
  }
});

test('a resolution mode crosses over by name in both directions', () => {
  const renumbered = { ModuleKind: { None: 7, CommonJS: 8, ESNext: 9 } };
  const modes = [ts.ModuleKind.CommonJS, ts.ModuleKind.ESNext, undefined];
  expect(modes.map((mode) => toNativeMode(renumbered, mode))).toEqual([8, 9, undefined]);
  expect([8, 9, 7].map((mode) => fromNativeMode(renumbered, mode))).toEqual(modes);
});
