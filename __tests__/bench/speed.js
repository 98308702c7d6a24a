// Time and memory, against the project's own tsc.   npm run bench -- [<folder> <Type>]...
// With no arguments it measures start-up, the planner, and growth on generated projects.
// It writes to none of your projects.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { analyze, open, plan } from '../../dist/lib/index.js';
import { generateProject, generateWorkspace } from '../support/generated-project.js';
import { CLI, removeScratchFolders, scratchFolder } from '../support/project.js';

const SAMPLE_MS = 250;

/** The resident memory of a process and its descendants, in megabytes. */
function memoryOf(pid) {
  const rows = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .stdout.trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
  const total = (id) => {
    let kilobytes = 0;
    for (const [child, parent, size] of rows) {
      if (child === id) {
        kilobytes += size;
      } else if (parent === id) {
        kilobytes += total(child);
      }
    }
    return kilobytes;
  };
  return Math.round(total(pid) / 1024);
}

async function measure(folder, args, allowed = [0]) {
  const started = performance.now();
  const run = spawn(process.execPath, args, { cwd: folder, stdio: 'ignore' });
  let megabytes = 0;
  const sampler = setInterval(
    () => (megabytes = Math.max(megabytes, memoryOf(run.pid))),
    SAMPLE_MS,
  );
  const [code] = await once(run, 'exit');
  clearInterval(sampler);
  if (!allowed.includes(code)) {
    throw new Error(`${args.join(' ')} exited with ${code}`);
  }
  return { seconds: (performance.now() - started) / 1000, megabytes };
}

function report(job, { seconds, megabytes }, ratio = '') {
  const time = seconds.toFixed(2).padStart(7);
  const memory = (megabytes ? `${megabytes} MB` : '').padStart(8);
  console.log(`${job.padEnd(44)} ${time} s ${memory}  ${ratio}`);
}

async function startUp() {
  const [bare, help] = [[], []];
  for (let run = 0; run < 21; run++) {
    bare.push(await measure('.', ['-e', '0']));
    help.push(await measure('.', [CLI, '--help']));
  }
  const median = (runs) => runs.sort((a, b) => a.seconds - b.seconds)[10].seconds;
  report(
    '--help (median of 21)',
    { seconds: median(help) },
    `${(median(help) / median(bare)).toFixed(2)} x node -e 0`,
  );
}

async function planner() {
  const usage = await analyze('ShopService', {
    project: generateProject(scratchFolder(), { members: 200, consumers: 2000 }),
  });
  const started = performance.now();
  plan(usage);
  report('plan 200 members and 2,000 sites', { seconds: (performance.now() - started) / 1000 });
}

async function growth() {
  const migrate = (consumers) =>
    measure(generateProject(scratchFolder(), { members: 40, consumers }), [
      CLI,
      'migrate',
      'ShopService',
    ]);
  const [small, large] = [await migrate(1000), await migrate(10_000)];
  report('migrate 1,000 consumers', small);
  const time = (large.seconds / small.seconds).toFixed(1);
  const memory = (large.megabytes / small.megabytes).toFixed(1);
  report('migrate 10,000 consumers', large, `${time} x the time, ${memory} x the memory`);
}

async function reach() {
  const migrate = (packages) =>
    measure(generateWorkspace(scratchFolder(), { packages, files: 100 }), [
      CLI,
      'migrate',
      'ShopService',
    ]);
  report('migrate in 300 packages, 3 million lines', await migrate(300));
}

async function timed(work) {
  const started = performance.now();
  await work();
  return { seconds: (performance.now() - started) / 1000 };
}

/** These jobs edit a file, so they work on a copy that shares the dependencies. */
async function warmJobs(folder, type, tsc) {
  const copy = scratchFolder();
  fs.cpSync(folder, copy, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (file) => path.basename(file) !== 'node_modules',
  });
  spawnSync('cp', ['-al', path.resolve(folder, 'node_modules'), copy]);
  const warm = await open({ project: copy });
  const usage = await warm.analyze(type);
  await warm.preview(plan(usage));
  const ratio = ({ seconds }) => `${(seconds / tsc.seconds).toFixed(2)} x tsc`;

  fs.appendFileSync(path.join(copy, usage.sites[0].file), '\n// Edited\n');
  const analysis = await timed(() => warm.analyze(type));
  report('  warm analyze, after an edit', analysis, ratio(analysis));
  const preview = await timed(() => warm.preview(plan(usage)));
  report('  warm preview, after that', preview, ratio(preview));
  await warm.close();
}

async function previews() {
  const warm = await open({
    project: generateProject(scratchFolder(), { members: 40, consumers: 100 }),
  });
  const usage = await warm.analyze('ShopService');
  for (let round = 1; round <= 100; round++) {
    const chosen = plan(usage);
    chosen.roles[0].name += round;
    const run = await timed(() => warm.preview(chosen));
    if ([10, 50, 100].includes(round)) {
      report(`preview ${round} of one open project`, { ...run, megabytes: memoryOf(process.pid) });
    }
  }
  await warm.close();
}

async function project(folder, type) {
  const compiler = path.resolve(folder, 'node_modules/typescript/bin/tsc');
  if (!type || !fs.existsSync(compiler)) {
    throw new Error(`Give a folder that has TypeScript installed, and then a type. Got: ${folder}`);
  }
  const tsc = await measure(folder, [compiler, '-p', '.', '--noEmit'], [0, 1, 2]);
  report(`${path.basename(folder)}: tsc -p .`, tsc);
  for (const args of [
    ['migrate', type, '--dry-run'],
    ['scan'],
    ['migrate', '--all', '--dry-run'],
  ]) {
    const run = await measure(folder, [CLI, ...args]);
    report(
      `  ${args.slice(0, 2).join(' ')}`,
      run,
      `${(run.seconds / tsc.seconds).toFixed(2)} x tsc`,
    );
  }
  await warmJobs(folder, type, tsc);
}

const args = process.argv.slice(2);
try {
  if (!args.length) {
    for (const job of [startUp, planner, growth, reach, previews]) {
      await job();
    }
  }
  for (let next = 0; next < args.length; next += 2) {
    await project(args[next], args[next + 1]);
  }
} finally {
  removeScratchFolders();
}
