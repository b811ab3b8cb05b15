/** Evaluates a `Condition`, such as `'$(Configuration)' == 'Debug' and Exists('local.props')`. */

import { FileFault } from "../../files/file-source";
import { compareNumbers } from "../../nuget/version";
import { closingParenthesis, unescapeValue } from "./expansion";
import { versionNumbers } from "./property-functions";

export interface ConditionScope {
  expand(text: string): string;
  exists(path: string): boolean;
}

/** What is not needed is not evaluated: the right side of `and` may be sound only when the left side holds. */
type Operand = () => string;

const ORDERINGS = new Map<string, (order: number) => boolean>([
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

const MOST_TOKENS = 2000;

/** Throws a `FileFault` for what is no condition. */
export function holds(condition: string, scope: ConditionScope): boolean {
  return condition.trim() === "" || new Condition(condition, scope).evaluate();
}

class Condition {
  private readonly tokens: string[] = [];

  constructor(
    private readonly text: string,
    private readonly scope: ConditionScope,
  ) {
    for (let start = 0; start < text.length;) {
      const end = this.endOfToken(start);
      if (text.slice(start, end).trim() && this.tokens.push(text.slice(start, end)) > MOST_TOKENS) throw this.fault();
      start = end;
    }
  }

  evaluate(): boolean {
    const result = this.either();
    if (this.tokens.length > 0) throw this.fault();
    return this.isTrue(result);
  }

  private endOfToken(start: number): number {
    const { text } = this;
    const sign = /^(?:[=!<>]=|[()!<>\s])/.exec(text.slice(start, start + 2));
    if (sign) return start + sign[0].length;
    const isQuoted = text[start] === "'";
    let index = start + Number(isQuoted);
    for (; index < text.length && !(isQuoted ? /'/ : /[\s()!<>=']/).test(text[index]); index++) {
      if ("$@%".includes(text[index]) && text[index + 1] === "(") index = Math.max(index, closingParenthesis(text, index + 1));
    }
    if (isQuoted ? index >= text.length : index === start) throw this.fault();
    return index + Number(isQuoted);
  }

  private either(): Operand {
    const operands = [this.both()];
    while (this.take("or")) operands.push(this.both());
    return operands.length === 1 ? operands[0] : () => String(operands.some((operand) => this.isTrue(operand)));
  }

  private both(): Operand {
    const operands = [this.comparison()];
    while (this.take("and")) operands.push(this.comparison());
    return operands.length === 1 ? operands[0] : () => String(operands.every((operand) => this.isTrue(operand)));
  }

  private comparison(): Operand {
    const left = this.operand();
    const operator = ["==", "!=", ...ORDERINGS.keys()].find((sign) => this.take(sign));
    if (!operator) return left;
    const right = this.operand();
    const test = ORDERINGS.get(operator);
    return () => String(test ? test(this.order(left(), right())) : areEqual(left(), right()) === (operator === "=="));
  }

  private operand(): Operand {
    if (this.take("!")) {
      const negated = this.operand();
      return () => String(!this.isTrue(negated));
    }
    if (this.take("(")) return this.closed(this.either());
    const token = this.tokens.shift();
    if (token === undefined || /^[)<>=!]/.test(token)) throw this.fault();
    if (!this.take("(")) return () => unescapeValue(this.scope.expand(token.replace(/^'(.*)'$/s, "$1")));
    const argument = this.closed(this.operand());
    if (/^exists$/i.test(token)) return () => String(argument().trim() !== "" && this.scope.exists(argument()));
    if (/^hastrailingslash$/i.test(token)) return () => String(/[\\/]$/.test(argument()));
    throw this.fault();
  }

  private closed(operand: Operand): Operand {
    if (!this.take(")")) throw this.fault();
    return operand;
  }

  private take(token: string): boolean {
    return this.tokens[0]?.toLowerCase() === token && this.tokens.shift() !== undefined;
  }

  private isTrue(operand: Operand): boolean {
    const truth = truthOf(operand());
    if (truth === undefined) throw this.fault();
    return truth;
  }

  private order(left: string, right: string): number {
    if (isNumber(left) && isNumber(right)) return Number(left) - Number(right);
    const [first, second] = [versionNumbers(left), versionNumbers(right)];
    if (!first || !second) throw this.fault();
    return compareNumbers(first, second);
  }

  private fault(): FileFault {
    return new FileFault(`The condition "${this.text.trim().slice(0, 200)}" cannot be evaluated.`);
  }
}

const isNumber = (text: string) => /^(?:[+-]?\d+(?:\.\d+)?|0x[\da-f]+)$/i.test(text);

function truthOf(text: string): boolean | undefined {
  return /^(?:true|on|yes|!false|!off|!no)$/i.test(text) || (/^(?:false|off|no|!true|!on|!yes)$/i.test(text) ? false : undefined);
}

function areEqual(left: string, right: string): boolean {
  if (isNumber(left) && isNumber(right)) return Number(left) === Number(right);
  return truthOf(left) === undefined ? left.toLowerCase() === right.toLowerCase() : truthOf(left) === truthOf(right);
}
