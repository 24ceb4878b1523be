/** The names of S parameters: `S11`, `S[2,1]`, HFSS's `S(Port1:2,Port1:1)`, CST's `S1(2),1(1)`, COMSOL's in words. */

interface End {
  /** A number or a name. */
  readonly port: string;
  readonly mode: number;
}

export interface Parameter {
  readonly name: string;
  readonly ends: readonly [End, End];
}

const CST_PORT = String.raw`\d{1,3}|[xyz]m(?:in|ax)`;
const SPELLINGS = [
  /(?<![a-z])st? ?[([] ?(?<i>[\w.-][\w .-]{0,40}?)(?::(?<m>\d+))? ?[,;] ?(?<j>[\w.-][\w .-]{0,40}?)(?::(?<n>\d+))? ?[)\]]/i,
  new RegExp(String.raw`s(?<i>${CST_PORT})(?:\((?<m>\d+)\))?,(?<j>${CST_PORT})(?:\((?<n>\d+)\))?(?!\d)`, "i"),
  /s[\s_]*[([]?(?<i>\d{1,3}) ?[,;_] ?(?<j>\d{1,3})(?!\d)/i,
  /s[\s_]*[([{]?(?<i>\d)(?<j>\d)(?!\d)/i,
  /s-parameter(?=, (?:dB, )?(?<i>\d)(?<j>\d)[ -]component)/i,
];

const isSame = (a: End, b: End) => a.port === b.port && a.mode === b.mode;

export const isReflection = ({ ends }: Parameter): boolean => isSame(...ends);

export const numberedName = (i: number | string, j = i): string => (`${i}${j}`.length > 2 ? `S${i},${j}` : `S${i}${j}`);

/** The first S parameter in a text, and the words that spell it. */
export function findParameter(text: string): (Parameter & { readonly written: string }) | undefined {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (!match) continue;
    const { i, j, m = "1", n = "1" } = match.groups!;
    const ends = [
      { port: i, mode: Number(m) },
      { port: j, mode: Number(n) },
    ] as const;
    const isPlain = /^\d+$/.test(i + j) && m === "1" && n === "1";
    const [to, from] = ends.map(({ port, mode }) => (mode === 1 ? port : `${port}:${mode}`));
    return { name: isPlain ? numberedName(i, j) : `S(${to},${from})`, ends, written: match[0] };
  }
  return undefined;
}

/** Each port's number: that in its name if all have their own, or else its place in the file. */
export function portNumbers(parameters: readonly Parameter[]): Map<string, number> {
  const names = [...new Set(parameters.flatMap(({ ends }) => [ends[1].port, ends[0].port]))];
  const own = names.map((name) => Number(/\d+$/.exec(name)?.[0]));
  const areOwn = own.every((number) => number > 0) && new Set(own).size === own.length;
  return new Map(names.map((name, at) => [name, areOwn || /^\d+$/.test(name) ? own[at] : at + 1]));
}
