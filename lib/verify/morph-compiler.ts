// Verifies with the compiler that ts-morph bundles. It takes every option, but is several times
// slower than the native compiler.
import { ts } from 'ts-morph';
import { cached } from '../util/collections.ts';
import { createProgram, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Compiler, Diagnostic, UnitDiagnostic } from './compiler.ts';
import { addedTo, buildOf, judgedBy, resolveIn, type Unit } from './units.ts';

/** The errors that have a place in a file. */
function errorsIn(program: ts.Program, source: ts.SourceFile): Diagnostic[] {
  const found = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
    ...(program.getCompilerOptions().declaration ? program.getDeclarationDiagnostics(source) : []),
  ];
  const errors: Diagnostic[] = [];
  for (const { category, file, start = 0, code, messageText } of found) {
    if (file && category === ts.DiagnosticCategory.Error) {
      errors.push({
        file: file.fileName,
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, ' '),
      });
    }
  }
  return errors;
}

export function createMorphCompiler(workspace: Workspace, units: Unit[]): Compiler {
  // The programs of one unit share their parsed files, whatever the overlay.
  const parsed = new Map<Unit, Map<string, ts.SourceFile | undefined>>();
  const programs = new WeakMap<Overlay, Map<Unit, ts.Program>>();

  function programOf(unit: Unit, overlay: Overlay): ts.Program {
    const byUnit = cached(programs, overlay, () => new Map<Unit, ts.Program>());
    return cached(byUnit, unit, () =>
      createProgram(workspace, {
        ...unit,
        overlay,
        projectFor: (file) => buildOf(workspace, unit, file)?.project,
        resolve: (request) => resolveIn(workspace, unit.builds, request, overlay),
        files: [...unit.files, ...addedTo(workspace, unit, overlay)],
        parsed: cached(parsed, unit, () => new Map()),
      }),
    );
  }

  /** Yields each file once for every unit that judges it. Other units' programs are not built. */
  function* judgedFiles(overlay: Overlay, files: string[]) {
    for (const unit of units) {
      for (const name of judgedBy(workspace, unit, overlay, files)) {
        const program = programOf(unit, overlay);
        const file = program.getSourceFile(name);
        if (file) {
          yield { unit, program, file };
        }
      }
    }
  }

  return {
    name: 'ts-morph',
    async errors(overlay, files) {
      const errorsByFile: UnitDiagnostic[][] = [];
      for (const { unit, program, file } of judgedFiles(overlay, files)) {
        errorsByFile.push(errorsIn(program, file).map((error) => ({ ...error, unit })));
      }
      return errorsByFile.flat();
    },
    async javascript(overlay, files) {
      const emitted = new Map<string, string>();
      for (const { program, file } of judgedFiles(overlay, files)) {
        program.emit(file, (name, text) => {
          if (/\.[cm]?jsx?$/.test(name)) {
            emitted.set(file.fileName, (emitted.get(file.fileName) ?? '') + text);
          }
        });
      }
      return emitted;
    },
    close: async () => undefined,
  };
}
