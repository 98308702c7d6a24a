// What a template needs to know of a class. `decorated.ts` reads it from a source file, and
// `compiled.ts` from a library's declaration file.
import type { ts } from 'ts-morph';
import type { Classes } from './constants.ts';

export interface Input {
  /** The name that a template uses. */
  alias: string;
  isSignal: boolean;
  /** Whether the value goes through a function, which decides the type that the input takes. */
  isTransformed: boolean;
}

export interface HostDirective {
  node: ts.ClassDeclaration;
  /** For each input that the host offers as its own, the name under which it does. */
  inputs: Map<string, string>;
  outputs: Map<string, string>;
}

/** A component is a directive too. */
export interface Directive {
  kind: 'directive';
  node: ts.ClassDeclaration;
  isComponent: boolean;
  selector: string | undefined;
  exportAs: string[];
  /** By the name of the class's member. */
  inputs: Map<string, Input>;
  /** The name that a template uses, by the name of the class's member. */
  outputs: Map<string, string>;
  hostDirectives: HostDirective[];
}

export interface Pipe {
  kind: 'pipe';
  node: ts.ClassDeclaration;
  name: string;
}

export interface NgModule {
  kind: 'module';
  declarations: Classes;
  imports: Classes;
  exports: Classes;
}

/** It is undefined for a class that has no metadata, or whose metadata cannot all be read. */
export type Metadata = Directive | Pipe | NgModule | undefined;
