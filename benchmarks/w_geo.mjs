// Times the npm package w-geo on one boring from standard input, and prints its rate and FL.
import { readFileSync } from "node:fs";
import calc from "./node_modules/w-geo/src/calcLiquefaction.mjs";

const { rows, options, repeats } = JSON.parse(readFileSync(0, "utf8"));
const run = () => calc.calc("SPT", structuredClone(rows), options);
const result = run();
const started = performance.now();
for (let count = 0; count < repeats; count++) run();
console.log(JSON.stringify({ perSecond: (1000 * repeats) / (performance.now() - started), result }));
