// A project whose tsconfig includes only `src`, for the tests of the files that lie outside it.
import { code } from './code.js';
import { OPTIONS, scratchFolder, STORE, writeFiles } from './scratch.js';

/** Other files can reach the site `rows` through a `Report`. They cannot reach `source`. */
export const REPORT = code`
  import { Store } from './store';
  export class Report {
    constructor(public rows: Store) {
      rows.list();
    }
  }
  export const count = (source: Store) => source.stats();
`;

/** The files of the project, with `files` added. */
export const inSrc = (files, options) => ({
  'tsconfig.json': {
    compilerOptions: { ...OPTIONS, ...options },
    include: ['src'],
    exclude: ['**/*.spec.ts'],
  },
  'src/store.ts': STORE,
  'src/report.ts': REPORT,
  ...files,
});

export const reportProject = (files, options) => writeFiles(scratchFolder(), inSrc(files, options));

/** A file that writes to `Report.rows`. If the analysis sees it, that site needs `Writer` too. */
export const seedScript = (from) => code`
  import type { Report } from '${from}';
  export const seed = (report: Report) => report.rows.put('a', 'b');
`;
