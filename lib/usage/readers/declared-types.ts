// Finds the declared types at which a tool starts to read, by the rules of its row in `tools.ts`.
import path from 'node:path';
import picomatch from 'picomatch';
import { ts } from 'ts-morph';
import { hasModifier } from '../../util/tree.ts';
import { readManifest } from '../../workspace/manifest.ts';
import { isInside, relative } from '../../workspace/paths.ts';
import { system } from '../../workspace/system.ts';
import type { TypeDeclaration } from '../census.ts';
import type { ProgramIndex } from '../program-index.ts';
import { decoratorsOf, heritageOf, leadingComments } from '../syntax.ts';
import { isExported } from '../visibility.ts';
import { readingsOfCallableProps } from './callable-props.ts';
import { decoratorName } from './decorators.ts';
import type { Reading } from './reading.ts';
import type { ToolInUse } from './recognise.ts';
import type { Reads } from './tools.ts';

/** The files, other than package.json, in which a project may call a generator. */
const SCRIPT_FILE = /(\.(sh|mk|ya?ml|[cm]?js)|\/Makefile|\/justfile)$/;

/** The star that opens a line of a comment, or is in an import, is no wildcard. */
const STAR_OF_CODE = /^\s*\*|\bimport \*/gm;

/** The commands and programs that run a tool, each with the folder that its paths start from. */
function callersOf({ workspace }: ProgramIndex, words: RegExp): { text: string; folder: string }[] {
  const { packages, inventory, imports, read, packageOf } = workspace;
  const scripts = packages.flatMap(({ folder }) => {
    const manifest = readManifest<{ scripts?: Record<string, unknown> }>(`${folder}/package.json`);
    return Object.values(manifest?.scripts ?? {}).map((text) => ({ text: String(text), folder }));
  });
  const inOtherFiles = inventory
    .filter((file) => SCRIPT_FILE.test(file) && !file.endsWith('-lock.yaml'))
    .map((file) => ({
      text: `${path.basename(file)}\n${system.readFile(file) ?? ''}`,
      folder: packageOf(file).folder,
    }));
  const importers = imports
    .filter(({ specifier }) => words.test(specifier))
    .map(({ from }) => ({ text: read(from) ?? '', folder: packageOf(from).folder }));
  return [...scripts, ...inOtherFiles, ...importers].filter(({ text }) => words.test(text));
}

/**
 * The types that a caller of the tool names. If it names none, or says `*`, the tool takes every
 * type in the files that the caller names. With `*` and no file, it takes those of the package.
 */
function typesNamedFor(index: ProgramIndex, words: RegExp): TypeDeclaration[] {
  return callersOf(index, words).flatMap(({ text, folder }) => {
    const tokens = text
      .replace(STAR_OF_CODE, '')
      .split(/[\s'"`=,()[\]\\;]+/)
      .filter(Boolean);
    const named = index.types.filter(({ name }) => name && tokens.includes(name.text));
    const globs = tokens
      .filter((token) => /\.tsx?$/.test(token))
      .map((token) => token.replace(/^\.\//, ''));
    const takesAll = tokens.includes('*');
    if (named.length && !takesAll) {
      return named;
    }
    if (!globs.length) {
      return takesAll
        ? index.types.filter((node) => isInside(folder, node.getSourceFile().fileName))
        : [];
    }
    const isNamed = picomatch(
      globs.flatMap((glob) => [glob, `**/${glob.replace(/^(\.\.\/)+/, '')}`]),
    );
    return [
      ...named,
      ...index.types.filter((node) => isNamed(relative(folder, node.getSourceFile().fileName))),
    ];
  });
}

/** A declaration's comments and its `extends` clause, as text. */
const headOf = (node: TypeDeclaration): string =>
  [...leadingComments(node), ...heritageOf(node).map((base) => `extends ${base.getText()}`)].join(
    '\n',
  );

function startingTypes(
  index: ProgramIndex,
  { folders }: ToolInUse,
  reads: Reads,
): TypeDeclaration[] {
  const fileOf = (node: ts.Node): string => node.getSourceFile().fileName;
  switch (reads.kind) {
    case 'named-types':
      return typesNamedFor(index, reads.words);
    case 'files':
      return index.types.filter((node) => reads.files.test(fileOf(node)));
    case 'decorated':
      return index.types.filter((node) =>
        decoratorsOf(node).some((one) => reads.decorator.test(decoratorName(one))),
      );
    case 'marked':
      return index.types.filter((node) => reads.mark.test(headOf(node)));
    case 'exports':
      return index.types.filter(
        (node) =>
          folders.includes(index.workspace.packageOf(fileOf(node)).folder) &&
          isExported(index.checker, node),
      );
    default:
      return [];
  }
}

/** The statics and constructor parameters of a class, which its instances' type leaves out. */
const staticSideOf = (node: TypeDeclaration): ts.Node[] =>
  (ts.isClassDeclaration(node) ? node.members : [])
    .filter(
      (member) =>
        ts.isConstructorDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static),
    )
    .filter((member) => !hasModifier(member, ts.ModifierFlags.Private))
    .flatMap((member): ts.Node[] =>
      ts.isFunctionLike(member) ? [...member.parameters] : [member],
    );

export function readingsOfTool(index: ProgramIndex, tool: ToolInUse): Reading[] {
  if (tool.reads.some(({ kind }) => kind === 'callable-props')) {
    return readingsOfCallableProps(index, tool);
  }
  return tool.reads.flatMap((reads) =>
    startingTypes(index, tool, reads).map((node) => ({
      by: tool.name,
      tool,
      at: node.name ?? node,
      nodes: reads.kind === 'exports' ? staticSideOf(node) : [],
      types: [index.checker.getTypeAtLocation(node)],
    })),
  );
}
