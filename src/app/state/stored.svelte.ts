/** Settings that outlast a reload. The page works without them when storage is damaged, full or blocked. */
import { dequal } from "dequal";
import * as z from "zod/mini";
import { offerToLinks } from "./linked.svelte.js";
import { notices } from "./notices.svelte.js";

export const STORAGE_VERSION = 1;

/** What is written around every stored value. */
export const envelope = <T>(value: z.core.$ZodType<T>) => z.object({ version: z.literal(STORAGE_VERSION), value });

const unreadable: string[] = [];

export function reportUnreadable(name: string): void {
  unreadable.push(name.replaceAll("-", " "));
  const message = `Some of what this browser kept is damaged or from a later Flangewave, and was not restored: ${unreadable.join(", ")}.`;
  notices.show({ topic: "stored", tone: "warning", message });
}

export function reportUnwritable(): void {
  const message =
    "This browser's storage is full or blocked, so pins, measured data and settings will not outlast a reload. The address still holds the case.";
  notices.show({ topic: "storage", tone: "warning", message, standing: true });
}

export interface Stored<T> {
  /** Assign a whole new value: changes inside it are not seen. */
  value: T;
}

/** Call once for each name, at the top of a module. */
export function stored<T>(name: string, schema: z.core.$ZodType<T>, initial: T): Stored<T> {
  const key = `flangewave.${name}`;
  let writable = true;

  function read(): T {
    try {
      const text = localStorage.getItem(key);
      return text === null ? initial : envelope(schema).parse(JSON.parse(text)).value;
    } catch (error) {
      if (error instanceof DOMException) return initial;
      reportUnreadable(name);
      localStorage.removeItem(key);
      return initial;
    }
  }

  function write(value: T): void {
    try {
      localStorage.setItem(key, JSON.stringify({ version: STORAGE_VERSION, value }));
      writable = true;
    } catch {
      if (writable) reportUnwritable();
      writable = false;
    }
  }

  let current = $state.raw(read());
  return {
    get value() {
      return current;
    },
    set value(next) {
      current = next;
      write(next);
    },
  };
}

/** Fields with their defaults, for `storedFields`. */
export const withDefault = z._default;
export const TYPED = withDefault(z.string(), "");
export const OFF = withDefault(z.boolean(), false);
export const ON = withDefault(z.boolean(), true);
/** The first is the default. */
export const oneOf = <const Values extends [string, ...string[]]>(...values: Values) =>
  withDefault(z.literal(values), values[0] as never);

export const defaultsOf = <Shape extends z.core.$ZodShape>(shape: Shape) => z.object(shape).parse({});

/**
 * A stored object whose fields are read, assigned and bound one by one. Each has a default, at which one that is added
 * later starts. Under a view's id it goes into that view's links, but for the `local` fields.
 */
export function storedFields<Shape extends z.core.$ZodShape>(name: string, shape: Shape, local: (keyof Shape)[] = []) {
  const [schema, defaults] = [z.object(shape), defaultsOf(shape)];
  type T = typeof defaults;
  const whole = stored<T>(name, schema, defaults);
  const fields = { ...defaults };
  for (const key of Object.keys(defaults) as (keyof T)[]) {
    // Derived, so that a reader of one field does not wake when another changes.
    const field = $derived(whole.value[key]);
    Object.defineProperty(fields, key, {
      get: () => field,
      set: (value: T[keyof T]) => void (whole.value = { ...whole.value, [key]: value }),
    });
  }
  const linked = (Object.keys(defaults) as (keyof T & string)[]).filter((key) => !local.includes(key));
  offerToLinks(name, {
    changed: () =>
      Object.fromEntries(linked.filter((key) => !dequal(fields[key], defaults[key])).map((key) => [key, fields[key]])),
    adopt(given) {
      const taken = linked.map((key) => [key, given[key]]);
      const { success, data } = z.safeParse(schema, { ...whole.value, ...Object.fromEntries(taken) });
      if (success) whole.value = data;
      return success;
    },
  });
  return fields;
}
