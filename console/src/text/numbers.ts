export type Decimal = string | number;

export const NONE = "–";

/** Every digit that the server sent, grouped. It never passes through a float. */
export function exact(value: Decimal): string {
  return String(value).replace(/^(-?)(\d{4,})(?=\.\d+$|$)/, (_, sign: string, whole: string) => {
    return sign + whole.replace(/\B(?=(\d{3})+$)/g, ",");
  });
}

const cents = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const small = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const sevenDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 7 });

/** An amount in BTC may be far below one cent, and must not show as zero. */
export function money(value: Decimal): string {
  const number = Number(value);
  return number !== 0 && Math.abs(number) < 0.999
    ? small.format(number).replace(/\.\d$/, "$&0")
    : cents.format(number);
}

export function brief(value: Decimal): string {
  return sevenDigits.format(Number(value));
}

/** As brief, but with its cents, so that a column of prices lines up. */
export function price(value: Decimal): string {
  return brief(value)
    .replace(/^[^.]*$/, "$&.0")
    .replace(/\.\d$/, "$&0");
}

/** Shortens a value and its target, unless that would hide the difference that decided. */
export function briefPair(value: string, target: string): [string, string] {
  const short = (text: string) => (text.trim() === "" || Number.isNaN(Number(text)) ? text : brief(text));
  return short(value) === short(target) && value !== target
    ? [exact(value), exact(target)]
    : [short(value), short(target)];
}

export function ratio(value: Decimal | null): string {
  return value === null ? NONE : cents.format(Number(value));
}

export function percent(value: Decimal | null): string {
  return value === null ? NONE : `${ratio(value)}%`;
}

export function signed(value: Decimal | null, format: (value: Decimal) => string): string {
  return value === null ? NONE : (Number(value) > 0 ? "+" : "") + format(value);
}

export function tone(value: Decimal | null): "good" | "bad" | undefined {
  return Number(value) > 0 ? "good" : Number(value) < 0 ? "bad" : undefined;
}

export function counted(count: number, noun: string): string {
  return `${exact(count)} ${noun}${count === 1 ? "" : "s"}`;
}
