import { z } from 'zod';
import { STYLES } from './styles.ts';

export const SETTINGS_FILE = 'rolesplit.config.json';

const affix = z.string().regex(/^\w*$/, 'use letters, digits and _ only').optional();

export const settingsSchema = z
  .strictObject({
    $schema: z.string().optional(),
    thresholds: z
      .strictObject({
        members: z
          .int()
          .min(0)
          .default(7)
          .describe('A type with more members than this can be fat.'),
        usage: z
          .number()
          .min(0)
          .max(1)
          .default(0.5)
          .describe('It is fat when its consumers use less than this share of them.'),
        stubs: z
          .int()
          .min(0)
          .default(1)
          .describe('This many stubs flag a type of any size. 0 turns that off.'),
      })
      .prefault({}),
    naming: z
      .strictObject({ prefix: affix, suffix: affix })
      .prefault({})
      .describe("Around each role's name. By default, roles follow the aggregate's."),
    granularity: z.enum(['coarse', 'balanced', 'fine']).default('balanced'),
    style: z
      .enum(STYLES)
      .optional()
      .describe('What a site becomes: shared roles (the default), a Pick, or its own interface.'),
    ignore: z
      .array(z.string())
      .default([])
      .describe('Globs. These files are analysed, but not scanned, checked or edited.'),
    generated: z
      .array(z.string())
      .default([])
      .describe('Globs of generated files, besides those marked @generated. Never edited.'),
    decorators: z
      .array(z.string())
      .default([])
      .describe('Names of decorators that read no types. The sites under them may narrow.'),
  })
  .meta({ title: 'rolesplit settings' });

export type Settings = z.infer<typeof settingsSchema>;
export type Granularity = Settings['granularity'];
