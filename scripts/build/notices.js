// The licences of what is bundled into the build.
import { readdirSync, readFileSync } from 'node:fs';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}`;
}

export function noticesFor(moduleIds) {
  const folders = moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []);
  // The IDNA tables are made from tr46's, and those from Unicode's data.
  const notices = [...new Set([...folders, 'node_modules/tr46'])].map(noticeOf).sort();
  notices.push(`Unicode data (Unicode-3.0)\n\n${readFileSync('scripts/unicode-license.txt', 'utf8').trim()}`);
  notices.push(
    'Public Suffix List (MPL-2.0)\n\nThe suffixes of two labels are from https://publicsuffix.org, which has the list and its ' +
      'source. It is subject to the Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/.',
  );
  return `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
