import modules from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** Our packages, which a plugin may import whether or not it has them installed. */
export const OWN_PACKAGES = [
  'core',
  'model-sm',
  'model-mssm',
  'model-rpv',
  'model-ufo',
  'beams',
  'kinematics',
  'integrator',
  'cli',
].map((name) => `@grace-susy/${name}`);

type Resolve = (specifier: string, context: object, next: (specifier: string, context: object) => object) => object;

/** It refers to nothing outside itself, since Node 20 takes it as text, to run on another thread. */
const redirection =
  (urls: Record<string, string>): Resolve =>
  (specifier, context, next) =>
    Object.hasOwn(urls, specifier) ? { url: urls[specifier], shortCircuit: true } : next(specifier, context);

/** Node 20 has no public hook for `require`. */
function redirectRequire(urls: Record<string, string>): void {
  const loader = modules as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, ...rest) =>
    Object.hasOwn(urls, request) ? fileURLToPath(urls[request]) : resolve(request, ...rest);
}

let isShared = false;

/** From now on, every import of one of our packages on this thread gets the copy that is running. */
export function shareOwnPackages(): void {
  if (isShared) return;
  isShared = true;
  const require = modules.createRequire(import.meta.url);
  const urls = Object.fromEntries(OWN_PACKAGES.map((name) => [name, pathToFileURL(require.resolve(name)).href]));
  const { registerHooks } = modules as { registerHooks?: (hooks: { resolve: Resolve }) => void };
  if (registerHooks) return registerHooks({ resolve: redirection(urls) });
  const hooks = `export const resolve = (${redirection})(${JSON.stringify(urls)});`;
  modules.register(`data:text/javascript,${encodeURIComponent(hooks)}`);
  redirectRequire(urls);
}
