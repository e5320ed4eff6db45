import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app, BrowserWindow } from 'electron';

const FOOTER =
  '<div style="width: 100%; margin: 0 10.5mm; color: #58626d; font: 7pt sans-serif; display: flex; justify-content: space-between"><span class="title"></span><span><span class="pageNumber"></span> of <span class="totalPages"></span></span></div>';

/** Prints a report in a hidden window without scripts. It goes by way of a file, since an address holds only 2 MB. */
export async function printToPdf(html: Uint8Array): Promise<Uint8Array> {
  const folder = await mkdtemp(join(app.getPath('temp'), 'd2d-report-'));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { sandbox: true, javascript: false, spellcheck: false },
  });
  try {
    const path = join(folder, 'report.html');
    await writeFile(path, html);
    await window.loadFile(path);
    return await window.webContents.printToPDF({
      pageSize: 'A4',
      preferCSSPageSize: true,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: FOOTER,
    });
  } finally {
    window.destroy();
    await rm(folder, { recursive: true, force: true });
  }
}
