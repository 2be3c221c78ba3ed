export function xcsp3(variables: string, constraints: string, objective = "") {
  return `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">
  <variables> ${variables} </variables>
  <constraints> ${constraints} </constraints>
  ${objective && `<objectives> ${objective} </objectives>`}
</instance>`;
}

/** Its one solution is x = 0 1, y = -1, c = blue. */
export const SMALL = xcsp3(
  `<array id="x" size="[2]"> 0 1 </array> <var id="y"> -1 5 </var>
  <var id="c" type="symbolic"> red blue </var>`,
  `<intension> lt(x[0],x[1]) </intension> <intension> lt(y,x[0]) </intension>
  <intension> ne(c,red) </intension>`,
);

/** Six solutions; the best costs 1. */
export const COSTED = xcsp3(
  `<array id="x" size="[2]"> 0..3 </array>`,
  "<intension> gt(x[0],x[1]) </intension>",
  "<minimize> x[0] </minimize>",
);

/** The shortest Golomb ruler of 16 marks: solutions come at once, and the proof never. */
export const ENDLESS = (() => {
  const marks = Array.from({ length: 16 }, (_, i) => `x[${i}]`);
  const gaps = marks.flatMap((a, i) => marks.slice(0, i).map((b) => `sub(${a},${b})`));
  return xcsp3(
    `<array id="x" size="[16]"> 0..500 </array>`,
    `<ordered> <list> x[] </list> <operator> lt </operator> </ordered>
    <allDifferent> ${gaps.join(" ")} </allDifferent>`,
    "<minimize> x[15] </minimize>",
  );
})();
