// Scratch projects with a stand-in for Angular. It declares only what the typed code of a template
// needs, in the shapes that Angular's packages have.
import { code } from './code.js';
import { makeProject } from './scratch.js';

const DECORATORS = [
  'Component',
  'Directive',
  'HostBinding',
  'HostListener',
  'Input',
  'NgModule',
  'Output',
  'Pipe',
];

const CORE = code`
  ${DECORATORS.map((name) => `export declare function ${name}(...a: any[]): any;`).join('\n')}
  export declare function forwardRef<T>(get: () => T): T;
  export declare function inject<T>(token: abstract new () => T): T;
  export interface ModuleWithProviders<T> { ngModule: new () => T }
  export type Directs<A, B, C, D, E, F = 0, G = 0, H = 0, I = 0> = unknown;
  export type Pipes<A, B> = unknown;
  export type Groups<A, B, C, D> = unknown;
  export declare class TemplateRef<C> { show(context: C): void }
  export declare class EventEmitter<T> {
    emit(value: T): void;
    subscribe(next: (value: T) => void): void;
  }

  export declare const ɵINPUT_SIGNAL_BRAND_WRITE_TYPE: unique symbol;
  declare const WRITABLE: unique symbol;
  export interface InputSignal<T> { (): T; [ɵINPUT_SIGNAL_BRAND_WRITE_TYPE]: T }
  export interface WritableSignal<T> { (): T; [WRITABLE]: T; asReadonly(): () => T }
  export interface ModelSignal<T> extends InputSignal<T>, WritableSignal<T> {
    subscribe(next: (value: T) => void): void;
  }
  export declare function ɵunwrapWritableSignal<T>(value: T | { [WRITABLE]: T }): T;
  export declare function signal<T>(value: T): WritableSignal<T>;
  export declare const input: { required<T>(options?: object): InputSignal<T> };
  export declare const model: { required<T>(): ModelSignal<T> };
`;

/** As in Angular's own packages, the classes are in a file that exports them under other names. */
const COMMON_CLASSES = code`
  import * as core from '@angular/core';
  declare class NgIf<T> {
    set ngIf(condition: T);
    static ngTemplateGuard_ngIf: 'binding';
    static ngTemplateContextGuard<T>(self: NgIf<T>, it: any): it is { ngIf: NonNullable<T> };
    static ɵdir: core.Directs<NgIf<any>, '[ngIf]', never, { ngIf: { alias: 'ngIf' } }, {}>;
  }
  interface Row<T> { $implicit: T }
  declare class NgFor<T> {
    set items(all: Iterable<T>);
    set track(by: (position: number, item: T) => unknown);
    static ngTemplateContextGuard<T>(self: NgFor<T>, it: any): it is Row<T>;
    static ɵdir: core.Directs<
      NgFor<any>, '[ngFor][ngForOf]', never, { items: 'ngForOf'; track: 'ngForTrackBy' }, {}
    >;
  }
  declare class Outlet {
    template: core.TemplateRef<any>;
    context: object | null;
    static ɵdir: core.Directs<
      Outlet, '[ngTemplateOutlet]', never,
      { template: 'ngTemplateOutlet'; context: 'ngTemplateOutletContext' }, {}
    >;
  }
  declare class AsyncPipe {
    transform<T>(value: Promise<T>): T | null;
    static ɵpipe: core.Pipes<AsyncPipe, 'async'>;
  }
  export { NgIf as a, NgFor as b, Outlet as c, AsyncPipe as d };
`;

const COMMON = code`
  import * as core from '@angular/core';
  import * as all from './classes.js';
  export declare class CommonModule {
    static ɵmod: core.Groups<
      CommonModule, never, never, [typeof all.a, typeof all.b, typeof all.c, typeof all.d]
    >;
  }
`;

export const HEAD = code`
  import { CommonModule } from '@angular/common';
  import { ${DECORATORS.join(', ')} } from '@angular/core';
  import { EventEmitter, forwardRef, inject, input, model, signal } from '@angular/core';
  import { Store } from './store';
`;

export const angularProject = (files, version = '22.0.0') =>
  makeProject(
    {
      'node_modules/@angular/core/package.json': { version },
      'node_modules/@angular/core/index.d.ts': CORE,
      'node_modules/@angular/common/index.d.ts': COMMON,
      'node_modules/@angular/common/classes.d.ts': COMMON_CLASSES,
      ...files,
    },
    { experimentalDecorators: true },
  );

/** Puts the usual imports at the top of each file. */
export const withHead = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, `${HEAD}\n${text}`]));
