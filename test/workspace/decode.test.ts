import { expect, test } from "vitest";
import { decodeSource } from "../../server/src/workspace/decode";

const TEXT = 'größe = "é"\n';
const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["UTF-16BE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("%s gives the same text", (_, content) => {
  expect(decodeSource(content)).toBe(TEXT);
});

test.each([
  ["# -*- coding: latin-1 -*-\n", "\xe9\x80", "é\x80"],
  ["#!/usr/bin/env python\r\n# vim: fileencoding=cp1252\r\n", "\xe9\x80", "é€"],
  ["# coding=iso8859_15\r", "\xa4", "€"],
  ["# coding: koi8_r\n", "\xc1", "а"],
  ["# coding: cp932\n", "\x82\xa0", "あ"],
])("the coding line %j is honoured", (header, raw, text) => {
  expect(decodeSource(bytes(header + raw))).toBe(header + text);
});

test.each([
  [bytes("x = 1\ny = '\xe9'\n"), "line 2 is not valid UTF-8"],
  [bytes("x = 1\n# coding: latin-1\ny = '\xe9'\n"), "line 3 is not valid UTF-8"],
  [bytes("# coding: ascii\n'\xe9'"), "not valid ascii"],
  [bytes("# coding: klingon\n'\xe9'"), "unsupported encoding klingon"],
  [Buffer.from(TEXT, "utf16le"), "UTF-16 without a byte-order mark"],
  [bytes("\xff\xfe\0\0x\0\0\0"), "UTF-32"],
])("undecodable bytes name their cause (%#)", (content, cause) => {
  expect(() => decodeSource(content)).toThrow(cause);
});
