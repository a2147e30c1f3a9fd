/**
 * A compact binary form of the tree. Function bodies stay encoded until they are first read.
 *
 * Layout: the offset of the string table (4 bytes), the module, the string table as JSON. A value
 * starts with a varint whose low three bits are its tag. A record's header names its layout, the
 * list of its keys, which is kept in the string table.
 */
import { internName } from "./names";
import type { Block, Module } from "./tree";

enum Tag {
  Constant,
  Natural,
  String,
  Array,
  Record,
  Float,
  BigInt,
}

type Fields = Record<string, unknown>;

const CONSTANTS = [null, false, true];
const MAX_NATURAL = 2 ** 27;
/** `JSON.parse` interns strings up to this length itself. */
const INTERNED_BY_JSON = 10;
const MAX_NAME_LENGTH = 40;
const EMPTY: readonly never[] = [];

class Writer {
  bytes = new Uint8Array(256);
  length = 4;
  readonly strings = new Map<string, number>();
  /** Only nodes have a kind, and it fixes their keys. */
  private readonly layouts = new Map<unknown, { id: number; keys: string[] }>();

  constructor(private position: number) {}

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + count));
    grown.set(this.bytes);
    this.bytes = grown;
  }

  setUint32(offset: number, value: number): void {
    for (let i = 0; i < 4; i++) this.bytes[offset + i] = value >>> (8 * i);
  }

  private varint(value: number): void {
    this.reserve(5);
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.bytes[this.length++] = rest | 128;
    this.bytes[this.length++] = rest;
  }

  private header(tag: Tag, payload: number): void {
    this.varint(payload * 8 + tag);
  }

  private intern(text: string): number {
    let id = this.strings.get(text);
    if (id === undefined) {
      id = this.strings.size;
      this.strings.set(text, id);
    }
    return id;
  }

  value(value: unknown): void {
    if (typeof value === "string") this.header(Tag.String, this.intern(value));
    else if (typeof value === "bigint") this.header(Tag.BigInt, this.intern(String(value)));
    else if (typeof value === "number") {
      const isNatural = Number.isInteger(value) && value >= 0 && value < MAX_NATURAL;
      if (isNatural) this.header(Tag.Natural, value);
      else this.header(Tag.Float, this.intern(String(value)));
    } else if (value === null || typeof value === "boolean") {
      this.header(Tag.Constant, CONSTANTS.indexOf(value));
    } else if (Array.isArray(value)) {
      this.header(Tag.Array, value.length);
      for (const item of value) this.value(item);
    } else this.record(value as Fields);
  }

  private record(record: Fields): void {
    const signature = record.kind ?? Object.keys(record).join();
    let layout = this.layouts.get(signature);
    if (!layout) {
      const keys = Object.keys(record).filter((key) => key !== "kind");
      layout = { id: this.intern([record.kind ?? "", ...keys].join()), keys };
      this.layouts.set(signature, layout);
    }
    this.header(Tag.Record, layout.id);
    for (const key of layout.keys) {
      if (key === "start" || key === "end") this.offset(record[key] as number, key);
      else if (key === "body" && record.kind === "function") this.deferred(record.body);
      else this.value(record[key]);
    }
  }

  /** Offsets are stored as signed distances from the latest start, which mostly fit in a byte. */
  private offset(offset: number, key: "start" | "end"): void {
    const distance = offset - this.position;
    this.varint(distance < 0 ? -2 * distance - 1 : 2 * distance);
    if (key === "start") this.position = offset;
  }

  private deferred(body: unknown): void {
    this.reserve(4);
    const slot = this.length;
    const { position } = this;
    this.length += 4;
    this.value(body);
    this.position = position;
    this.setUint32(slot, this.length);
  }
}

export function pack(module: Module): Uint8Array {
  const writer = new Writer(0);
  writer.value(module);
  // JSON keeps lone surrogates, which UTF-8 alone would lose.
  const table = new TextEncoder().encode(JSON.stringify([...writer.strings.keys()]));
  writer.setUint32(0, writer.length);
  const bytes = new Uint8Array(writer.length + table.length);
  bytes.set(writer.bytes.subarray(0, writer.length));
  bytes.set(table, writer.length);
  return bytes;
}

type Build = (reader: Reader) => Fields;

const builders = new Map<string, Build>();

/**
 * Only an object literal gives a record the hidden class that lowering gives it, and the
 * interpreter is much faster for that. The keys are those of our own nodes, never a user's text.
 */
function builderFor(layout: string): Build {
  let build = builders.get(layout);
  if (!build) {
    const [kind = "", ...keys] = layout.split(",");
    const isLazy = kind === "function";
    const fields = (isLazy ? keys.slice(0, -1) : keys).map(
      (key) =>
        `${JSON.stringify(key)}: reader.${key === "start" || key === "end" ? key : "value"}()`,
    );
    if (kind) fields.unshift(`kind: ${JSON.stringify(kind)}`);
    const plain = new Function("reader", `return {${fields.join()}}`) as Build;
    build = isLazy ? (reader) => reader.defer(plain(reader)) : plain;
    builders.set(layout, build);
  }
  return build;
}

function uint32At(bytes: Uint8Array, offset: number): number {
  let value = 0;
  for (let i = 3; i >= 0; i--) value = value * 256 + (bytes[offset + i] as number);
  return value;
}

const BODY = Symbol("body");

/** All functions share this one getter. With one each, V8 would keep them as hash tables. */
const LAZY_BODY = {
  enumerable: true,
  get(this: { [BODY]: Block | (() => Block) }): Block {
    const body = this[BODY];
    if (typeof body !== "function") return body;
    const decoded = body();
    this[BODY] = decoded;
    return decoded;
  },
};

class Reader {
  private at = 4;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly strings: readonly string[],
    private readonly builders: (Build | undefined)[],
    private position: number,
  ) {}

  private varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      if (byte === undefined) throw new RangeError("the packed tree is cut short");
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  value(): unknown {
    const header = this.varint();
    const payload = header >>> 3;
    switch (header & 7) {
      case Tag.Constant:
        return CONSTANTS[payload];
      case Tag.Natural:
        return payload;
      case Tag.String:
        return this.strings[payload];
      case Tag.Float:
        return Number(this.strings[payload]);
      case Tag.BigInt:
        return BigInt(this.strings[payload] as string);
      case Tag.Array: {
        if (payload === 0) return EMPTY;
        const items = new Array<unknown>(payload);
        for (let i = 0; i < payload; i++) items[i] = this.value();
        return items;
      }
      default:
        this.builders[payload] ??= builderFor(this.strings[payload] as string);
        return this.builders[payload](this);
    }
  }

  start(): number {
    this.position = this.end();
    return this.position;
  }

  end(): number {
    const zigzag = this.varint();
    return this.position + (zigzag & 1 ? -(zigzag + 1) >> 1 : zigzag >> 1);
  }

  /** The body is a function's last field. */
  defer(record: Fields): Fields {
    const { position } = this;
    const start = this.at + 4;
    this.at = uint32At(this.bytes, this.at);
    const decode = (): unknown => {
      this.at = start;
      this.position = position;
      return this.value();
    };
    Object.defineProperty(record, BODY, { value: decode, writable: true });
    return Object.defineProperty(record, "body", LAZY_BODY);
  }
}

const interned = (strings: readonly string[]): string[] =>
  strings.map((text) =>
    text.length <= INTERNED_BY_JSON || text.length > MAX_NAME_LENGTH ? text : internName(text),
  );

/** The tree keeps `bytes` alive, and they must not change afterwards. */
export function unpack(bytes: Uint8Array): Module {
  const table = new TextDecoder().decode(bytes.subarray(uint32At(bytes, 0)));
  return new Reader(bytes, interned(JSON.parse(table)), [], 0).value() as Module;
}

/** Returns what makes a copy of statements that stand at `start`, for any other place. */
export function movable(block: Block, start: number): (start: number) => Block {
  const writer = new Writer(start);
  writer.value(block);
  const strings = interned(JSON.parse(JSON.stringify([...writer.strings.keys()])));
  return copier(writer.bytes.slice(0, writer.length), strings, []);
}

const copier =
  (bytes: Uint8Array, strings: readonly string[], builders: Build[]) =>
  (start: number): Block =>
    new Reader(bytes, strings, builders, start).value() as Block;
