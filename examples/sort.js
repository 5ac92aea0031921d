// JavaScript's own sort, for piped.py.
const { readSync, writeSync } = require("node:fs");

const buffer = Buffer.alloc(64); // Only one short line is ever waiting.
const read = () => parseInt(buffer.toString("ascii", 0, readSync(0, buffer)));

for (let size; !Number.isNaN((size = read())); ) {
  const positions = [...Array(size).keys()];
  positions.sort((a, b) => (writeSync(1, `? ${a} ${b}\n`), read()));
  writeSync(1, `= ${positions.join(" ")}\n`);
}
