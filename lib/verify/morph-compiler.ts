// The compiler that ts-morph bundles. It takes every option, and is several times slower than the native one.
import { ts } from 'ts-morph';
import { cached } from '../util/collections.ts';
import { createProgram, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Compiler, Diagnostic } from './compiler.ts';
import { addedTo, judgedBy, type Unit } from './units.ts';

function toDiagnostic({ file, start = 0, code, messageText }: ts.Diagnostic): Diagnostic[] {
  return file
    ? [
        {
          file: file.fileName,
          line: file.getLineAndCharacterOfPosition(start).line + 1,
          code,
          message: ts.flattenDiagnosticMessageText(messageText, ' '),
        },
      ]
    : [];
}

export function createMorphCompiler(workspace: Workspace, units: Unit[]): Compiler {
  const parsed = new Map<Unit, Map<string, ts.SourceFile | undefined>>();
  const programs = new WeakMap<Overlay, Map<Unit, ts.Program>>();

  function eachFile<T>(
    overlay: Overlay,
    files: string[],
    visit: (program: ts.Program, file: ts.SourceFile) => T[],
  ): T[] {
    const built = programs.get(overlay) ?? new Map<Unit, ts.Program>();
    programs.set(overlay, built);
    return units.flatMap((unit) =>
      judgedBy(workspace, unit, overlay, files).flatMap((name) => {
        const program = cached(built, unit, () =>
          createProgram(workspace, {
            ...unit,
            overlay,
            files: [...unit.files, ...addedTo(workspace, unit, overlay)],
            parsed: cached(parsed, unit, () => new Map()),
          }),
        );
        const file = program.getSourceFile(name);
        return file ? visit(program, file) : [];
      }),
    );
  }

  return {
    name: 'ts-morph',
    errors: async (overlay, files) =>
      eachFile(overlay, files, (program, file) =>
        [
          ...program.getSyntacticDiagnostics(file),
          ...program.getSemanticDiagnostics(file),
          ...(program.getCompilerOptions().declaration
            ? program.getDeclarationDiagnostics(file)
            : []),
        ]
          .filter(({ category }) => category === ts.DiagnosticCategory.Error)
          .flatMap(toDiagnostic),
      ),
    async javascript(overlay, files) {
      const emitted = new Map<string, string>();
      eachFile(overlay, files, (program, file) => {
        program.emit(file, (name, text) => {
          if (/\.[cm]?jsx?$/.test(name)) {
            emitted.set(file.fileName, (emitted.get(file.fileName) ?? '') + text);
          }
        });
        return [];
      });
      return emitted;
    },
    close: async () => undefined,
  };
}
