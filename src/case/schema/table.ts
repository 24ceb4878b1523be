/** Rows over frequency, as a flange or a material has them. */
import { list } from "../fields.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { formatFrequency } from "../units.js";

/** A reader of rows in any order, which gives them by rising frequency. */
export function rowsOf<Row extends { frequency: number }>(parseRow: (value: unknown) => Row, example: string) {
  const parseList = list(parseRow, LIMITS.tableRows, `[${example}, …]`);
  return (value: unknown): Row[] => {
    const rows = parseList(value).sort((a, b) => a.frequency - b.frequency);
    if (rows.length === 0) throw new InputError(`it is empty. Add rows such as ${example}.`);
    if (rows[0].frequency < 0) throw new InputError('a frequency is negative. Give one such as "10 GHz".');
    const repeated = rows.find((row, index) => row.frequency === rows[index - 1]?.frequency);
    if (repeated) throw new InputError(`${formatFrequency(repeated.frequency)} is repeated. Give each frequency once.`);
    return rows;
  };
}
