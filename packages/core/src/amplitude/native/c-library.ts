import { schedule, type Kernel, type Step, type Value } from '../kernels/arithmetic.js';

// The source holds numbers and fixed words alone: no name of a kernel, a particle or a file reaches it.

const OPERATORS = { add: '+', sub: '-', mul: '*', div: '/' };

/** Node-API is a stable binary interface, so these few declarations stand in for its headers. */
const PRELUDE = `#if defined(__AVX512F__)
#define LANES 8
#else
#define LANES 4
#endif
typedef double vec __attribute__((vector_size(8 * LANES)));
typedef long long mask __attribute__((vector_size(8 * LANES)));
typedef __SIZE_TYPE__ size_t;
typedef void kernel(const int *entry, const int *end, const double *constants, char *workspace);

typedef void *handle;
int napi_create_function(handle, const char *, size_t, handle (*)(handle, handle), void *, handle *);
int napi_get_cb_info(handle, handle, size_t *, handle *, handle *, void **);
int napi_get_typedarray_info(handle, handle, int *, size_t *, void **, handle *, size_t *);

/* The contents of the arguments, which are all typed arrays. */
static void arrays(handle env, handle info, size_t count, void **data) {
  handle values[8];
  napi_get_cb_info(env, info, &count, values, 0, 0);
  for (size_t k = 0; k < count; k++) napi_get_typedarray_info(env, values[k], 0, 0, data + k, 0, 0);
}

static handle exported(handle env, handle info);

handle napi_register_module_v1(handle env, handle exports) {
  napi_create_function(env, "exported", 8, exported, 0, &exports);
  return exports;
}
`;

/** No back end has more. */
export const MOST_LANES = 8;

/** The first words of a routine's table. Its outputs follow, and then each call as its length and its operands. */
export const HEADER = { count: 0, inputs: 1, outputs: 2, calls: 3, size: 4 };

/** Exports run(table, addresses of the calls' kernels, constants, workspace, input, output). */
export const DRIVER_SOURCE = `${PRELUDE}
static handle exported(handle env, handle info) {
  void *data[6];
  arrays(env, info, 6, data);
  const int *table = data[0], *offsets = table + ${HEADER.size};
  const unsigned long long *addresses = data[1];
  double *workspace = (double *)(((size_t)data[3] + sizeof(vec) - 1) / sizeof(vec) * sizeof(vec));
  const double *input = data[4];
  double *output = data[5];
  const size_t count = table[${HEADER.count}], inputs = table[${HEADER.inputs}], outputs = table[${HEADER.outputs}];
  for (size_t first = 0; first < count; first += LANES) {
    const size_t used = count - first < LANES ? count - first : LANES;
    for (size_t lane = 0; lane < LANES; lane++) {
      const double *point = input + (first + (lane < used ? lane : 0)) * inputs;
      for (size_t k = 0; k < inputs; k++) workspace[k * LANES + lane] = point[k];
    }
    const int *words = offsets + outputs;
    for (int call = 0; call < table[${HEADER.calls}]; call++, words += 1 + *words)
      ((kernel *)(size_t)addresses[call])(words + 1, words + 1 + *words, data[2], (char *)workspace);
    for (size_t lane = 0; lane < used; lane++)
      for (size_t k = 0; k < outputs; k++) output[(first + lane) * outputs + k] = workspace[(size_t)offsets[k] * LANES + lane];
  }
  return 0;
}
`;

/**
 * The body of a kernel's function: a loop over its entries, for LANES points side by side. Loads limit its speed, so a
 * first input that neighbouring entries share stays in registers. No call reads what it writes, but for its own sums.
 */
export function kernelBody(kernel: Kernel): string {
  const value = (of: Value): string => `${of < 0 ? '-' : ''}t${Math.abs(of)}`;
  const expression = ({ operation, a, b, c }: Step): string => {
    if (operation === 'load') return `p${a}[${b}]`;
    if (operation === 'constant') return `SPLAT(p${a}[${b}])`;
    if (operation === 'literal') return `SPLAT(${a.toExponential(17)})`;
    if (operation === 'sqrt') return `root(${value(a)})`;
    if (operation === 'select') return `CHOOSE(${value(a)}, ${value(b)}, ${value(c)})`;
    return `${value(a)} ${OPERATORS[operation]} ${value(b)}`;
  };
  const order = schedule(kernel);
  const assignment = (at: number): string => `t${at} = ${expression(kernel.steps[at])};`;
  const isKept = (at: number): boolean => kernel.steps[at].operation === 'load' && kernel.steps[at].a === 1;
  const kept = order.filter(isKept);
  return [
    'int held = -1;',
    ...kept.map((at) => `vec t${at} = {0};`),
    `for (; entry < end; entry += ${kernel.operands.length}) {`,
    ...kernel.operands.map((kind, k) =>
      kind === 'constants'
        ? `const double *p${k} = constants + entry[${k}];`
        : `vec *p${k} = (vec *)workspace + entry[${k}];`,
    ),
    ...(kept.length > 0 ? ['if (entry[1] != held) {', 'held = entry[1];', ...kept.map(assignment), '}'] : []),
    ...order.filter((at) => !isKept(at)).map((at) => `vec ${assignment(at)}`),
    ...kernel.results.map((result, offset) => `p0[${offset}] = ${value(result)};`),
    '}',
  ].join('\n');
}

/** Exports a function that writes the addresses of these kernels into an array. */
export function librarySource(bodies: readonly string[]): string {
  const parameters = 'const int *entry, const int *end, const double *constants, char *workspace';
  return `${PRELUDE}
#define SPLAT(x) ((x) - (vec){0})
#define CHOOSE(test, a, b) (vec)(((mask)((test) >= 0) & (mask)(a)) | (~(mask)((test) >= 0) & (mask)(b)))

static inline vec root(vec x) {
#if defined(__AVX__) && !defined(__clang__)
  __asm__("vsqrtpd %1, %0" : "=v"(x) : "v"(x));
#else
  for (int lane = 0; lane < LANES; lane++) x[lane] = __builtin_sqrt(x[lane]);
#endif
  return x;
}

${bodies.map((body, k) => `static void k${k}(${parameters}) {\n${body}\n}`).join('\n')}

static handle exported(handle env, handle info) {
  void *data;
  arrays(env, info, 1, &data);
  unsigned long long *addresses = data;
  ${bodies.map((_, k) => `addresses[${k}] = (size_t)k${k};`).join('\n  ')}
  return 0;
}
`;
}
