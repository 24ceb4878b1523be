interface Option<Value> {
  readonly value: Value;
  readonly label: string;
}

/** What a control offers: labels by their values, or a list where the values are not words. */
export type Options<Value> = readonly Option<Value>[] | Partial<Record<NoInfer<Value> & string, string>>;

export const listed = <Value>(options: Options<Value>): readonly Option<Value>[] =>
  Array.isArray(options)
    ? options
    : Object.entries(options).map(([value, label]) => ({ value: value as Value, label }));
