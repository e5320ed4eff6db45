import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../launch/setup.js';

const NAME = 'd2d-planner';

/** @param {string} [folder] an unpacked Electron to take, in place of the one that the project depends on */
function electronVersion(folder) {
  return folder
    ? readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '')
    : JSON.parse(readFileSync(join(ROOT, 'node_modules', 'electron', 'package.json'), 'utf8')).version;
}

/**
 * @param {string} output the folder for the packages
 * @returns {import('electron-builder').Configuration}
 */
export function packageConfig(output) {
  const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const version = electronVersion(electronDist);
  return {
    appId: 'org.d2d-planner.app',
    copyright: 'The D2D Planner authors',
    artifactName: '${name}-${version}-${os}-${arch}.${ext}',
    directories: { output, buildResources: 'assets' },
    icon: 'assets/icon.png',
    extraMetadata: {
      author: { name: 'The D2D Planner authors' },
      // A deb must name one.
      homepage: process.env.D2D_HOMEPAGE ?? `https://${NAME}.invalid/`,
      desktopName: `${NAME}.desktop`,
    },
    // Every dependency is in the bundles already.
    files: ['dist/data', 'dist/electron', 'dist/renderer'],
    npmRebuild: false,
    extraResources: [
      { from: 'dist/THIRD-PARTY-NOTICES.txt', to: 'THIRD-PARTY-NOTICES.txt' },
      { from: 'LICENSE', to: 'LICENSE.txt' },
    ],
    electronLanguages: ['en-US', 'en-GB', 'en_GB', 'en'],
    electronDist,
    electronVersion: version,
    // An unpacked Electron comes with the application that it runs when given none.
    afterExtract: ({ packager, appOutDir }) =>
      rmSync(join(packager.getResourcesDir(appOutDir), 'default_app.asar'), { force: true }),
    electronFuses: {
      runAsNode: false,
      enableNodeOptionsEnvironmentVariable: false,
      enableNodeCliInspectArguments: false,
      // The program keeps no cookies, and on macOS their key would cost a Keychain prompt.
      enableCookieEncryption: false,
      enableEmbeddedAsarIntegrityValidation: true,
      onlyLoadAppFromAsar: true,
      // This fuse came with Electron 29.
      ...(parseInt(version) >= 29 && { grantFileProtocolExtraPrivileges: false }),
      resetAdHocDarwinSignature: true,
    },
    fileAssociations: [
      {
        ext: 'd2d',
        name: 'D2D Planner project',
        description: 'D2D Planner project',
        mimeType: `application/x-${NAME}`,
        role: 'Editor',
      },
    ],
    publish: null,
    linux: {
      target: ['AppImage', 'deb', 'tar.gz'],
      executableName: NAME,
      category: 'Science;Engineering',
      maintainer: `The D2D Planner authors <authors@${NAME}.invalid>`,
      syncDesktopName: true,
    },
    win: { target: 'nsis' },
    // Windows takes file associations only from an installer for all users.
    nsis: { perMachine: true, oneClick: false, allowToChangeInstallationDirectory: true },
    // Electron 44 and later do not run on macOS 12.
    mac: { target: 'dmg', category: 'public.app-category.productivity', minimumSystemVersion: '13.0' },
  };
}
