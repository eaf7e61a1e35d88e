import { SPLITTER } from '../../support/numeric/quad.js';
import { Arithmetic, schedule, ZERO, type Kernel, type Step, type Value } from './arithmetic.js';

/** hi + lo */
type Pair = readonly [Value, Value];

const negated = ([hi, lo]: Pair): Pair => [-hi, -lo];

/** Double-double arithmetic in terms of doubles, by the error-free sums and products of Knuth and Dekker. */
class PairArithmetic extends Arithmetic {
  addPairs(x: Pair, y: Pair): Pair {
    const [high, highError] = this.exactSum(x[0], y[0]);
    const [low, lowError] = this.exactSum(x[1], y[1]);
    const [hi, lo] = this.normalised(high, this.add(highError, low));
    return this.normalised(hi, this.add(lo, lowError));
  }

  mulPairs(x: Pair, y: Pair): Pair {
    const product = this.mul(x[0], y[0]);
    const [[a, b], [c, d]] = [this.split(x[0]), this.split(y[0])];
    const error = this.sum([this.sub(this.mul(a, c), product), this.mul(a, d), this.mul(b, c), this.mul(b, d)]);
    return this.normalised(product, this.add(error, this.add(this.mul(x[0], y[1]), this.mul(x[1], y[0]))));
  }

  divPairs(x: Pair, y: Pair): Pair {
    const first = this.div(x[0], y[0]);
    const [remainder] = this.addPairs(x, negated(this.mulPairs(y, [first, ZERO])));
    return this.normalised(first, this.div(remainder, y[0]));
  }

  sqrtPair(x: Pair): Pair {
    const root = this.sqrt(x[0]);
    const [remainder] = this.addPairs(x, negated(this.mulPairs([root, ZERO], [root, ZERO])));
    return this.normalised(root, this.div(remainder, this.add(root, root)));
  }

  private exactSum(x: Value, y: Value): Pair {
    const sum = this.add(x, y);
    const fromY = this.sub(sum, x);
    return [sum, this.add(this.sub(x, this.sub(sum, fromY)), this.sub(y, fromY))];
  }

  private normalised(hi: Value, lo: Value): Pair {
    const sum = this.add(hi, lo);
    return [sum, this.sub(lo, this.sub(sum, hi))];
  }

  private split(x: Value): Pair {
    const scaled = this.mul(x, this.literal(SPLITTER));
    const high = this.sub(scaled, this.sub(scaled, x));
    return [high, this.sub(x, high)];
  }
}

/** The same kernel in quadruple precision: every stored number becomes its two halves, side by side. */
export function quadKernel(kernel: Kernel): Kernel {
  const math = new PairArithmetic();
  const pairs = new Map<Value, Pair>();
  const pairOf = (value: Value): Pair => (value < 0 ? negated(pairs.get(-value)!) : pairs.get(value)!);
  const translate = ({ operation, a, b, c }: Step): Pair => {
    switch (operation) {
      case 'load':
      case 'constant':
        return [math[operation](a, 2 * b), math[operation](a, 2 * b + 1)];
      case 'literal':
        return [math.literal(a), ZERO];
      case 'add':
        return math.addPairs(pairOf(a), pairOf(b));
      case 'sub':
        return math.addPairs(pairOf(a), pairOf(-b));
      case 'mul':
        return math.mulPairs(pairOf(a), pairOf(b));
      case 'div':
        return math.divPairs(pairOf(a), pairOf(b));
      case 'sqrt':
        return math.sqrtPair(pairOf(a));
      case 'select':
        return [
          math.select(pairOf(a)[0], pairOf(b)[0], pairOf(c)[0]),
          math.select(pairOf(a)[0], pairOf(b)[1], pairOf(c)[1]),
        ];
    }
  };
  for (const at of schedule(kernel)) pairs.set(at, translate(kernel.steps[at]));
  return { ...kernel, name: `quad ${kernel.name}`, steps: math.steps, results: kernel.results.flatMap(pairOf) };
}
