export const byId = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;

/** What `renderPage` was given. */
export const pageData = <Data>(): Data => JSON.parse(byId('data').textContent);

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
