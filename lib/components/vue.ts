// Turns Vue's single-file components into typed code, through the code generator behind vue-tsc.
import path from 'node:path';
import { ts } from 'ts-morph';
import { hasJsx } from '../model/scripts.ts';
import { cached, memoized } from '../util/collections.ts';
import type { ComponentFormat, TypedCode } from './format.ts';
import { withModelWriteBacks } from './vue-models.ts';
import { tsconfigOf, vueOptionsOf } from './vue-options.ts';
import { WRITE_BACK_HELPERS } from './write-backs.ts';

const ASSUMED_VERSION = 3.5;

/**
 * Blanks the references to Vue's helpers, which are in the program already under other names. The
 * offsets of the code stay the same.
 */
const withoutHelperReferences = (code: string): string =>
  code.replace(/^\/\/\/ <reference types=".*\.d\.ts"/gm, (line) => '/'.repeat(line.length));

/**
 * Disarms the comments that would leave a part of the template out of the code, since that part
 * still reads members. The offsets stay the same.
 */
const withoutSkips = (text: string): string =>
  text.replace(/(<!--\s*)@(?=vue-skip|skipTemplateCodegen)/g, '$1 ');

export const vue: ComponentFormat = async (context) => {
  const { files, read, versionOf } = context;
  const vueFiles = files.filter((file) => file.endsWith('.vue'));
  if (!vueFiles.length) {
    return undefined;
  }
  const library = await import('../vendor/vue.ts');
  const { createVueLanguagePlugin, forEachEmbeddedCode, vueHelper } = library;
  const installed = /\d+\.\d+/.exec(versionOf('vue', path.dirname(vueFiles[0])) ?? '')?.[0];
  const version = Number(installed ?? ASSUMED_VERSION);
  const plugins = new Map<string | undefined, ReturnType<typeof createVueLanguagePlugin<string>>>();
  const pluginIn = memoized((folder) => {
    const config = tsconfigOf(folder, context);
    return cached(plugins, config, () =>
      createVueLanguagePlugin(
        ts as never,
        {},
        vueOptionsOf(library, context, config, version),
        String,
      ),
    );
  });

  function translate(file: string, text: string): TypedCode {
    const plugin = pluginIn(path.dirname(file));
    const snapshot = ts.ScriptSnapshot.fromString(withoutSkips(text));
    const root = plugin.createVirtualCode?.(file, 'vue', snapshot, {
      getAssociatedScript: () => undefined,
    });
    if (!root) {
      throw new Error('it is not a component');
    }
    try {
      const script = [...forEachEmbeddedCode(root)].find(({ id }) => /^script_[jt]sx?$/.test(id));
      const { template, script: scriptBlock } = root.ir;
      const [problem] = [...(root.vueSfc?.errors ?? []), ...(template?.errors ?? [])];
      if (problem || !script) {
        throw new Error(problem?.message ?? 'it has no code');
      }
      if (template && (template.lang !== 'html' || template.attrs.src)) {
        throw new Error('its template is not inline HTML');
      }
      if (scriptBlock?.src) {
        throw new Error('its script is in another file');
      }
      const mappings = script.mappings.flatMap(({ generatedOffsets, sourceOffsets, lengths }) =>
        generatedOffsets.map((start, position) => ({
          start,
          length: lengths[position],
          file,
          offset: sourceOffsets[position],
        })),
      );
      return {
        code: withoutHelperReferences(script.snapshot.getText(0, script.snapshot.getLength())),
        mappings: mappings
          .filter(({ length }) => length)
          .sort((a, b) => a.start - b.start || a.length - b.length),
      };
    } finally {
      plugin.disposeVirtualCode?.(file, root);
    }
  }

  const helpers = [
    'template-helpers',
    'props-fallback',
    ...(version < 3.5 ? ['vue-3.4-shims'] : []),
  ];
  return {
    helpers: {
      ...Object.fromEntries(helpers.map((name) => [name, vueHelper(name)])),
      'write-backs': WRITE_BACK_HELPERS,
    },
    components: vueFiles.map((file) => {
      const codeFile = `${file}.${hasJsx(file, read(file) ?? '') ? 'tsx' : 'ts'}`;
      return {
        file,
        codeFile,
        translate: (text) => withModelWriteBacks(codeFile, text, translate(file, text)),
      };
    }),
  };
};
