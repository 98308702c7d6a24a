// Loads a workspace once, for whatever a command then does with it.
import fs from 'node:fs';
import { ts } from 'ts-morph';
import { InputError } from '../model/errors.ts';
import { modulePathProblem } from '../model/plan-rules.ts';
import type { Plan } from '../model/plan.ts';
import { recover } from '../output/write.ts';
import { type Analysis, type AnalysisOptions, analyzeTarget } from '../usage/analyze.ts';
import { indexProgram, type ProgramIndex } from '../usage/program-index.ts';
import { findTarget, type Target } from '../usage/target.ts';
import { startVerifier, type Verifier, type VerifierChoice } from '../verify/verifier.ts';
import { absolute, isInside, realPath } from '../workspace/paths.ts';
import { findLayout, loadWorkspace, type Workspace } from '../workspace/workspace.ts';

export interface ProjectOptions {
  /** A tsconfig or a folder. The default is the current folder. */
  project?: string;
  /** `auto` verifies with the native compiler where it can. */
  verifier?: VerifierChoice;
  onProgress?: (step: string) => void;
  onWarning?: (message: string) => void;
}

export interface Session {
  workspace: Workspace;
  index: ProgramIndex;
  warnings: string[];
  warn: (message: string) => void;
  progress: (step: string) => void;
}

export interface VerifyingSession extends Session {
  verifier: Verifier;
}

async function load(options: ProjectOptions): Promise<Omit<Session, 'index'>> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  const progress = (step: string): void => options.onProgress?.(step);
  progress('Loading the project');
  let layout = await findLayout(options.project ?? '.', warn);
  if (recover(layout.root)) {
    warn('An earlier write was interrupted. It has been undone.');
    layout = await findLayout(options.project ?? '.', () => undefined);
  }
  return { workspace: loadWorkspace(layout), warnings, warn, progress };
}

export async function openSession(options: ProjectOptions): Promise<Session> {
  const loaded = await load(options);
  return { ...loaded, index: indexProgram(loaded.workspace) };
}

/** The verifier's child process ends with the work, however that ends. */
export async function withVerifier<T>(options: ProjectOptions, work: (session: VerifyingSession) => Promise<T>): Promise<T> {
  const loaded = await load(options);
  const verifier = await startVerifier(loaded.workspace, options.verifier ?? 'auto', (message) => loaded.warn(message));
  try {
    return await work({ ...loaded, verifier, index: indexProgram(loaded.workspace) });
  } finally {
    await verifier.close();
  }
}

function checkModule({ workspace }: Session, target: Target, module: string): void {
  const file = absolute(workspace.root, module);
  const home = target.declaration.getSourceFile();
  if (file === home.fileName) return;
  const refuse = (problem: string): never => {
    throw new InputError(`The roles cannot go in ${module}: ${problem}.`);
  };
  const problem = modulePathProblem(module);
  if (problem) refuse(problem);
  if (!isInside(workspace.root, realPath(file))) refuse('a link leads it outside the workspace. Choose another file');
  if (workspace.lockOn(file)) refuse(`that file is ${workspace.lockOn(file)}. Choose another`);
  if (fs.lstatSync(file, { throwIfNoEntry: false }) && !workspace.program.getSourceFile(file)) refuse('that exists, but is not a source of the project. Choose another file');
  if (target.external) return;
  if (!ts.isExternalModule(home) || target.declaration.parent !== home) refuse(`${target.name} is global or in a namespace. Leave its roles beside it`);
  if (workspace.packageOf(file) !== workspace.packageOf(home.fileName)) refuse(`it is not in the package of ${target.name}. Choose a file there`);
}

export function analyzeFor(session: Session, target: Target, options: AnalysisOptions = {}): Analysis {
  if (options.module) checkModule(session, target, options.module);
  session.progress(`Analysing ${target.name}`);
  return analyzeTarget(session.index, target, options);
}

export const analyzeType = (session: Session, type: string, module?: string): Analysis => analyzeFor(session, findTarget(session.index, type), { module });

/** The plan's aggregate as it is now, even if its file has moved. */
export const analyzePlan = (session: Session, { aggregate, module }: Plan): Analysis => analyzeFor(session, findTarget(session.index, `${aggregate.file}#${aggregate.name}`, true), { module });
