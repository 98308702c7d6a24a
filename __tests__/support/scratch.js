// The helpers of project.js, with their folders removed after each test file. Unlike migrate.js,
// this module does not load the compiler, so a test file that only runs the command starts faster.
import { afterAll } from '@jest/globals';
import { removeScratchFolders } from './project.js';

export * from './project.js';

afterAll(removeScratchFolders);
