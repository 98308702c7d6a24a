// Gives a throw-away project its own tools: real ones from this repository, or quick stand-ins.
import fs from 'node:fs';
import path from 'node:path';
import { REPOSITORY, writeFiles } from './project.js';

export function withRealTools(folder, ...names) {
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  for (const name of names) {
    const [from, to] = [REPOSITORY, folder].map((top) => path.join(top, 'node_modules', name));
    fs.symlinkSync(from, to, 'junction');
  }
  return folder;
}

/** Installs a package whose command runs `main`. That is sent as text, so it can use no closure. */
export function withStandIn(folder, packageName, command, main) {
  const script = `(${String(main)})(process.argv.slice(2), require('node:fs'));`;
  return writeFiles(path.join(folder, 'node_modules', packageName), {
    'package.json': { name: packageName, version: '1.2.3', bin: { [command]: 'main.cjs' } },
    'main.cjs': script,
  });
}

/** Reports as ESLint does. Its rules are regular expressions, which it reads from the config. */
function quickEslint(args, fs) {
  const rules = JSON.parse(fs.readFileSync('.eslintrc.json', 'utf8'));
  const applies = ({ when }) => !when || fs.readFileSync(when.file, 'utf8').includes(when.has);
  const messagesOf = (text, [ruleId, { finds, fix, severity = 2, fatal }]) =>
    [...text.matchAll(new RegExp(finds, 'gm'))].map(({ 0: found, index }) => ({
      ruleId,
      severity,
      fatal,
      message: `Found ${found}`,
      line: fatal ? undefined : text.slice(0, index).split('\n').length,
      fix: fix && {
        range: [index, index + found.length],
        text: found.replace(new RegExp(finds, 'm'), fix),
      },
    }));
  const results = args
    .filter((arg) => arg.startsWith('./'))
    .map((file) => ({
      filePath: fs.realpathSync(file),
      messages: Object.entries(rules)
        .filter(([, rule]) => applies(rule))
        .map(([id, rule]) => [id, { ...rule, ...rule.overrides?.[file.slice(2)] }])
        .flatMap((rule) => messagesOf(fs.readFileSync(file, 'utf8'), rule)),
    }));
  const report = args.find((arg) => arg.startsWith('--output-file=')).replace(/^.*?=/, '');
  fs.writeFileSync(report, JSON.stringify(results));
}

/**
 * Each rule has `finds`, a regular expression, and may have a `fix` that replaces the match. With
 * `when`, it applies only while the file `when.file` contains `when.has`. Its `overrides` hold
 * other settings for single files.
 */
export function withLintRules(folder, rules) {
  withStandIn(folder, 'eslint', 'eslint', quickEslint);
  return writeFiles(folder, { '.eslintrc.json': rules });
}
