// The public declarations of a checkout, one fact a line: node scripts/api-surface.js [CHECKOUT]
// A member, a parameter and a case of a union each have their own line, so an addition changes no other line.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** No part of the public interface. */
const HIDDEN = ['internals', 'prototype'];
const { TypeFlags, SymbolFlags, SignatureKind, ModifierFlags } = ts;

function exportsOf(root) {
  const packages = readdirSync(join(root, 'packages')).sort();
  const entryOf = (name) => join(root, 'packages', name, 'src/index.ts');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(packages.map(entryOf), { ...options, lib: ['lib.es2023.d.ts'] });
  const checker = program.getTypeChecker();
  const exported = packages.flatMap((name) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entryOf(name)))).map((alias) => ({
      path: `${name} ${alias.name}`,
      symbol: alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
      isValue: !alias.declarations.some(ts.isTypeOnlyImportOrExportDeclaration),
    })),
  );
  return { checker, exported };
}

/** The lines, and whether every value of one exported type is one of another. */
export function surfaceOf(root) {
  const { checker, exported } = exportsOf(root);
  const symbols = new Set(exported.map(({ symbol }) => symbol));
  const isOurs = (symbol) =>
    !symbol?.declarations?.some((node) => node.getSourceFile().fileName.includes('node_modules'));
  const isPublic = ({ name, valueDeclaration: node }) =>
    !HIDDEN.includes(name) &&
    !/^(#|__@)/.test(name) &&
    !(node && ts.getCombinedModifierFlags(node) & ModifierFlags.NonPublicAccessibilityModifier);

  function* signatures(type, path, above) {
    for (const [kind, mark] of [
      [SignatureKind.Call, ''],
      [SignatureKind.Construct, ' new'],
    ]) {
      for (const [overload, signature] of checker.getSignaturesOfType(type, kind).entries()) {
        const start = `${path}${mark}${overload || ''}`;
        for (const [k, parameter] of signature.parameters.entries()) {
          const node = parameter.valueDeclaration;
          const optional = node && (node.dotDotDotToken || checker.isOptionalParameter(node)) ? '?' : '';
          yield* facts(checker.getTypeOfSymbol(parameter), `${start}(${k})${optional}`, above);
        }
        yield* facts(signature.getReturnType(), `${start}()`, above);
      }
    }
  }

  function* facts(type, path, above, opens = false) {
    const symbol = type.aliasSymbol ?? type.symbol;
    const isNamed = !opens && symbols.has(symbol) && symbol.flags & SymbolFlags.Type;
    if (isNamed || above.includes(type)) return yield `${path}: ${symbol?.name}`;
    const within = [...above, type];
    if (type.isUnion() && !(type.flags & TypeFlags.Boolean)) {
      // The alias of an optional member is lost in its union with undefined.
      const defined = checker.getNonNullableType(type);
      if (path.endsWith('?') && defined !== type && defined.aliasSymbol) return yield* facts(defined, path, within);
      const cases = type.types.filter(({ flags }) => !(flags & TypeFlags.Undefined && path.endsWith('?')));
      for (const each of cases) yield* facts(each, `${path}${cases.length > 1 ? tagOf(each) : ''}`, within);
    } else if (checker.isArrayType(type)) yield* facts(checker.getTypeArguments(type)[0], `${path}[]`, within);
    else if (
      checker.isTupleType(type) ||
      (type.flags & TypeFlags.Object && !isOurs(type.symbol) && type.symbol.name !== '__type')
    ) {
      const parts = type.target ? checker.getTypeArguments(type) : [];
      if (type.symbol) yield `${path}: ${type.symbol.name}`;
      for (const [k, part] of parts.entries()) yield* facts(part, `${path}<${k}>`, within);
    } else if (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) {
      for (const member of checker.getPropertiesOfType(type).filter(isPublic)) {
        yield* facts(
          checker.getTypeOfSymbol(member),
          `${path}.${member.name}${member.flags & SymbolFlags.Optional ? '?' : ''}`,
          within,
        );
      }
      for (const { type: value } of checker.getIndexInfosOfType(type)) yield* facts(value, `${path}[key]`, within);
      yield* signatures(type, path, within);
    } else yield `${path}: ${checker.typeToString(type)}`;
  }

  /** Tells the objects of a union apart, by their `kind` or their first key. */
  function tagOf(type) {
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || !isOurs(type.symbol) || symbols.has(type.symbol))
      return '';
    const members = checker.getPropertiesOfType(type);
    const kind = members.find(({ name }) => name === 'kind');
    return `{${kind ? checker.typeToString(checker.getTypeOfSymbol(kind)) : (members[0]?.name ?? '')}}`;
  }

  const lines = exported.flatMap(({ path, symbol, isValue }) => [
    ...(symbol.flags & SymbolFlags.Type ? facts(checker.getDeclaredTypeOfSymbol(symbol), `${path}#`, [], true) : []),
    ...(symbol.flags & SymbolFlags.Value && isValue
      ? facts(checker.getTypeOfSymbol(symbol), path, [], Boolean(symbol.flags & SymbolFlags.Class))
      : []),
  ]);
  const typeOf = (name) => checker.getDeclaredTypeOfSymbol([...symbols].find((symbol) => symbol.name === name));
  return {
    lines: [...new Set(lines)].sort(),
    isWithin: (narrow, wide) => checker.isTypeAssignableTo(typeOf(narrow), typeOf(wide)),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(surfaceOf(resolve(process.argv[2] ?? '.')).lines.join('\n'));
