import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CARD_SCHEMA, partOf } from '@grace-susy/core/host';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../../../../test/grace.js';

// Both sides are flattened to lines such as "cuts[].min?" and "gauge=unitary".

const isRepeated = (path) => /\.decays\?\[\]\.decays/.test(path);

function linesOfSchema(schema, path) {
  if (isRepeated(path)) return [];
  const part = (key, step) => linesOfSchema(partOf(schema, key, CARD_SCHEMA), path + step);
  const words = schema.enum ?? /^\^(\w+)\$$/.exec(schema.pattern)?.slice(1) ?? [];
  return [
    path,
    ...words.filter((word) => typeof word === 'string').map((word) => `${path}=${word}`),
    ...(schema.items ? part(0, '[]') : []),
    ...(schema.additionalProperties ? part('any', '.*') : []),
    ...Object.keys(schema.properties ?? {}).flatMap((key) =>
      part(key, `.${key}${schema.required?.includes(key) || partOf(schema, key, CARD_SCHEMA)['x-filled'] ? '' : '?'}`),
    ),
  ];
}

function linesOfType(checker, type, path) {
  if (isRepeated(path)) return [];
  const part = (inner, step) => linesOfType(checker, inner, path + step);
  if (type.isUnion()) return type.types.flatMap((member) => part(member, ''));
  if (type.isStringLiteral()) return [path, `${path}=${type.value}`];
  if (checker.isArrayType(type)) return [path, ...part(checker.getTypeArguments(type)[0], '[]')];
  if (!(type.flags & ts.TypeFlags.StructuredType)) return [path];
  if (type.getStringIndexType()) return [path, ...part(type.getStringIndexType(), '.*')];
  const step = ({ name, flags }) => `.${name}${flags & ts.SymbolFlags.Optional ? '?' : ''}`;
  return [path, ...type.getProperties().flatMap((key) => part(checker.getTypeOfSymbol(key), step(key)))];
}

test("the schema has the keys and choices of the core's Card, and no others", () => {
  const file = join(ROOT, 'packages/core/src/contracts/card.ts');
  const program = ts.createProgram([file], { strict: true, types: [], lib: ['lib.es5.d.ts'] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const card = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === 'Card'));
  const lines = new Set([...linesOfType(checker, card, ''), '.$schema?']);
  expect(lines).toContain('.cuts?[].legs[]');
  expect(new Set(linesOfSchema(CARD_SCHEMA, ''))).toEqual(lines);
});

test("the command ships the core's schema", () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'packages/cli/schemas/card.schema.json'), 'utf8'))).toEqual(CARD_SCHEMA);
});
