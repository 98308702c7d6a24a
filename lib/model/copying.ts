// What it takes to copy the aggregate's members into its consumers' files, for the style `owned`.
import { z } from 'zod';

const names = z.array(z.string());

/** A name to import. `imported` is the name in the other module, or `default`, or `*`. */
export const wantedImportSchema = z.object({
  local: z.string(),
  imported: z.string(),
  specifier: z.string(),
});

/**
 * An unbroken run of import statements, with its comments and the white space on both its sides.
 * `above` is the last line before it that is not blank, or is empty at the start of the file.
 */
export const importBlockSchema = z.object({ above: z.string(), text: z.string() });

/** Text from the aggregate's declaration, with the outside names that it mentions. */
const copied = z.object({ text: z.string(), names });

/** A member as an interface declares it. An overloaded method has a text for each signature. */
const signature = z.object({
  texts: names,
  names,
  typeParameters: names,
});

/** What one consumer's file can name. */
const destination = z.object({
  /** The names that come from imports, whether or not the file has those yet. */
  imports: z.array(wantedImportSchema),
  /** The members whose signatures cannot be written here, because of a type that they name. */
  unwritable: names,
  /** The aggregate's type parameters whose constraint or default cannot be written here. */
  unwritableParameters: names,
  /** The names that a new interface cannot have here. */
  taken: names,
});

export const copyingSchema = z.object({
  /** By member. A member is missing if its signature cannot be copied anywhere. */
  signatures: z.record(z.string(), signature),
  /** By the name of each of the aggregate's type parameters. */
  typeParameters: z.record(z.string(), copied),
  /** By file. */
  destinations: z.record(z.string(), destination),
});

export type Copying = z.infer<typeof copyingSchema>;
export type Destination = z.infer<typeof destination>;
export type ImportBlock = z.infer<typeof importBlockSchema>;
export type WantedImport = z.infer<typeof wantedImportSchema>;
