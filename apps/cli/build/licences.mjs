// Lists the third-party packages that Pellucid installs or bundles, with their licences.
import { readdirSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The root's dependencies are installed beside the package, and the viewer's are bundled into it. */
const USERS = ['.', 'apps/viewer'];

/**
 * What a package's own licence field does not tell.
 * @type {Record<string, string>}
 */
const HOLDS = {
  assimpjs: 'Assimp (BSD-3-Clause)',
  'ktx2-encoder': 'Basis Universal (Apache-2.0)',
  'occt-import-js': 'Open CASCADE Technology (LGPL-2.1, with an exception)',
  sharp: 'libvips (LGPL-3.0-or-later) and its libraries, in a package for the platform',
  webgpu: 'Dawn (BSD-3-Clause)',
};

/** @param {string} folder */
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** @param {string} user */
function packagesOf(user) {
  const names = Object.keys(manifestIn(user).dependencies);
  return names
    .filter((name) => !name.startsWith('@pellucid/'))
    .map((name) => {
      const folder = join(user, 'node_modules', name);
      const { version, license = 'see the package' } = manifestIn(folder);
      return { name, version, license, folder, isBundled: user !== '.' };
    });
}

/** @param {string} path Relative to the workspace's root, which is the working folder. */
export async function writeLicences(path) {
  const packages = USERS.flatMap(packagesOf);
  const rows = packages.map(
    ({ name, version, license }) => `| ${name} | ${version} | ${license} | ${HOLDS[name] ?? ''} |`,
  );
  const notices = packages
    .filter(({ isBundled }) => isBundled)
    .flatMap(({ name, folder }) =>
      readdirSync(folder)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => `## ${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`),
    );
  const page = `# Third-party licences

npm installs these packages beside Pellucid, unchanged, with their own dependencies and notices. Each
can be replaced there by another build. Those whose notices follow the table are bundled into the
viewer instead.

| Package | Version | Licence | Also holds |
| --- | --- | --- | --- |
${rows.join('\n')}

${notices.join('\n')}`;
  await writeFile(path, page);
}
