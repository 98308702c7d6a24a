// oxfmt takes Prettier's options and lays types out as Prettier 3.7 does, with a wider line by default.
import { editorConfigOptions, firstExisting, readConfig } from './config-files.ts';
import { asList, isIgnoredBy, withOverrides, type Formatter } from './formatter.ts';

export const oxfmt: Formatter = (folder, file, onUnread) => {
  const config = firstExisting(folder, [
    '.oxfmtrc.json',
    '.oxfmtrc.jsonc',
    'oxfmt.config.ts',
    'oxfmt.config.mts',
  ]);
  if (!config) {
    return undefined;
  }
  const settings = readConfig(config);
  if (typeof settings !== 'object') {
    onUnread(config);
  }
  if (typeof settings !== 'object' || isIgnoredBy(asList(settings.ignorePatterns), folder, file)) {
    return 'off';
  }
  return {
    options: {
      printWidth: 100,
      ...editorConfigOptions(file),
      ...withOverrides(settings, folder, file),
    },
    editions: ['3.7', '3.9'],
  };
};
