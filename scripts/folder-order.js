// An ESLint rule: a folder of a package's source imports only from the folders before it, types included.
import { dirname, relative, resolve, sep } from 'node:path';

/** The first folder below `source` on the way to a file; nothing for a file that lies in `source` itself. */
function folderOf(file, source) {
  const [first, ...rest] = relative(source, file).split(sep);
  return rest.length > 0 && first !== '..' ? first : undefined;
}

export const folderOrder = {
  meta: { type: 'problem', schema: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] },
  create(context) {
    const [source, order] = context.options;
    const own = folderOf(context.filename, source);
    if (own === undefined) return {};
    function check({ source: specifier }) {
      if (typeof specifier?.value !== 'string' || !specifier.value.startsWith('.')) return;
      const target = resolve(dirname(context.filename), specifier.value);
      const isEntry = ['index.js', 'host.js'].includes(relative(source, target));
      const other = folderOf(target, source);
      if (isEntry || (other !== undefined && order.indexOf(other) > order.indexOf(own))) {
        const allowed = order.slice(0, order.indexOf(own)).join(', ') || 'no other folder';
        context.report({
          node: specifier,
          message: `${own} may import from ${allowed}, not from ${other ?? 'an entry'}.`,
        });
      }
    }
    return {
      Program(node) {
        if (!order.includes(own))
          context.report({ node, message: `Give the folder ${own} its place in eslint.config.js.` });
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
      TSImportType: (node) => check({ source: node.source ?? node.argument.literal }),
    };
  },
};
