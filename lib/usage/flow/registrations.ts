// A container hands a registered value to whoever asks for it, as whatever type they name. Its own
// signatures do not say so: `container.registerInstance('Store', store)` takes any value.
import { ts } from 'ts-morph';
import { isTestFile } from '../../util/test-files.ts';
import { fileOf } from '../aggregate/target.ts';
import { isOwn, nameOf } from '../syntax.ts';
import { pin, type Trace } from './trace.ts';

/** The functions that register a ready value in Inversify, tsyringe, Awilix, Vue and Svelte. */
const REGISTERS = /(^|\.)(toConstantValue|registerInstance|asValue|provide|setContext)$/;

function isRegistered(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const { parent } = value;
  if (ts.isPropertyAssignment(parent)) {
    return nameOf(parent) === 'useValue';
  }
  if (!ts.isCallExpression(parent) || !REGISTERS.test(parent.expression.getText())) {
    return false;
  }
  const callee = checker.getResolvedSignature(parent)?.declaration;
  return callee !== undefined && !isOwn(callee);
}

/** A test registers doubles that have just the members which it needs, so tests are left alone. */
export function pinIfRegistered(trace: Trace, value: ts.Expression): void {
  const { checker, index, followsAnnotated } = trace.scope;
  if (!followsAnnotated && isRegistered(checker, value) && !isTestFile(fileOf(index, value))) {
    pin(trace, 'stored-as-aggregate', value, 'a container hands it out');
  }
}
