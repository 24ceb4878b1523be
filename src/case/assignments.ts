import { printable } from "./fields.js";
import { InputError } from "./input-error.js";
import { show } from "./wording.js";

/** Items of the form name=value, by name. */
export function assignments(items: readonly string[] = [], field: string, form: string, example: string) {
  const values = new Map<string, string>();
  for (const item of items) {
    const [, name, value] = /^([^=]+)=([^=]+)$/.exec(item)?.map((part) => part.trim()) ?? [];
    if (!name || value.split(":").length !== form.split(":").length)
      throw new InputError(`${show(item)} is not ${form}. Write it as ${example}.`, { field });
    if (values.has(name)) throw new InputError(`${printable(name)} is given twice. Keep one.`, { field });
    values.set(name, value);
  }
  return Object.fromEntries(values);
}
