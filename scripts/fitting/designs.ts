// Reads a file of reviewed types, and turns each into the usage that the planner would see.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { analyze, type Usage } from '../../lib/index.ts';
import { readJsonFile } from '../../lib/model/json-file.ts';
import { validated } from '../../lib/model/validate.ts';
import { unique } from '../../lib/util/collections.ts';

const positions = z.array(z.int().min(0));

const designSchema = z
  .object({
    /** The project's name and the type's, as in `shop.Store`. */
    id: z.string(),
    name: z.string(),
    /** The members, as an interface would declare them. */
    members: z.array(z.string()),
    /** The members that follow a blank line. */
    breaks: positions.default([]),
    /** Section comments, by the member below them. */
    headings: z.record(z.string(), z.string()).default({}),
    /** The members that each consumer needs. */
    consumers: z.record(z.string(), positions),
    /**
     * For each reviewer, the splits that they accept. A key has the names that they accept for a
     * role, separated by `|`. An empty split keeps the type whole.
     */
    reviews: z.array(z.array(z.record(z.string(), positions)).min(1)).min(1),
  })
  .refine(
    ({ members, consumers, reviews }) =>
      [consumers, ...reviews.flat()]
        .flatMap(Object.values)
        .flat()
        .every((position) => position < members.length),
    'a position is past the last member. They count from 0',
  );

type Design = z.infer<typeof designSchema>;

export interface NamedGroup {
  name: string;
  members: string[];
}

export interface Example {
  project: string;
  usage: Usage;
  /** Every split that some reviewer accepts. */
  splits: NamedGroup[][];
}

const nameOf = (member: string): string => member.replace(/[^\w$].*/s, '');

/**
 * The files of a small project: the type as an interface, an empty stand-in for each type that it
 * names, and a class for each consumer.
 */
function filesOf({ name, members, breaks, headings, consumers }: Design): Record<string, string> {
  const lines = members.flatMap((member, position) => [
    ...(breaks.includes(position) ? [''] : []),
    ...(headings[position] ? [`  // ${headings[position]}`] : []),
    `  ${member};`,
  ]);
  const mentioned = unique(members.flatMap((member) => member.match(/(?<=: |<)[A-Z]\w*/g) ?? []));
  const standIns = mentioned.filter((type) => ![name, 'Promise', 'Function'].includes(type));
  const declarations = [
    `export interface ${name} {`,
    ...lines,
    '}',
    ...standIns.map((type) => `export interface ${type}<T = any> {}`),
  ];
  const consumerFiles = Object.entries(consumers).map(([consumer, needs], position) => [
    `consumer${position}.ts`,
    `import type { ${name} as Type } from './type';
    export class ${consumer.charAt(0).toUpperCase()}${consumer.slice(1)} {
      constructor(private used: Type) {}
      run() { return [${needs.map((member) => `this.used.${nameOf(members[member])}`).join()}]; }
    }`,
  ]);
  return {
    'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, lib: ['es5'], types: [] } }),
    'type.ts': declarations.join('\n'),
    ...Object.fromEntries(consumerFiles),
  };
}

async function usageOf(design: Design): Promise<Usage> {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit-fit-'));
  try {
    for (const [file, text] of Object.entries(filesOf(design))) {
      fs.writeFileSync(path.join(project, file), text);
    }
    return await analyze(`type.ts#${design.name}`, { project });
  } finally {
    fs.rmSync(project, { recursive: true });
  }
}

export async function readExamples(file: string): Promise<Example[]> {
  const examples: Example[] = [];
  const designs = validated(z.array(designSchema), readJsonFile(file, file), file);
  for (const design of designs) {
    const groupsOf = (split: Record<string, number[]>): NamedGroup[] =>
      Object.entries(split).map(([name, members]) => ({
        name,
        members: members.map((member) => nameOf(design.members[member])),
      }));
    examples.push({
      project: design.id.split('.')[0],
      usage: await usageOf(design),
      splits: design.reviews.flat().map(groupsOf),
    });
  }
  return examples;
}
