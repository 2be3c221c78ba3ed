/** Small inputs in every format, with solution counts worked out from the definitions. */

import { array } from "./support.ts";

const X3 = array("[3]", "0..2");
const Y = '<var id="y"> 0..3 </var>';
const BITS = array("[2][2]", "0 1");
const COLOURS = '<array id="x" size="[2]" type="symbolic"> red green blue </array>';
const L = "<list> x[] </list>";

/** Variables, constraints and the number of solutions. */
export const XCSP3_CASES: [string, string, number][] = [
  [array("[4]", "1..4"), `<circuit startIndex="1">${L}<size> 3 </size></circuit>`, 8],
  [X3, "<intension> eq(pow(sub(x[0],1),-1),1) </intension>", 9],
  [X3, "<intension> eq(pow(x[0],sub(x[1],2)),0) </intension>", 6],
  [X3, "<group><intension>eq(pow(%0,%1),1)</intension><args>sub(x[0],1) -2</args></group>", 18],
  ...([["(ge,2)", 0], ["(ne,0)", 0], ["(ne,1)", 3], ["(in,{0,3})", 3]] as const).map((
    [condition, solutions],
  ): [string, string, number] => [
    X3,
    "<cumulative><origins>x[]</origins><lengths>1x3</lengths><heights>1x3</heights>" +
    `<condition>${condition}</condition></cumulative>`,
    solutions,
  ]),
  [
    X3,
    "<group><sum><list>%0 %1</list><condition>(in,%2)</condition></sum>" +
    "<args>x[0..1] {0,4}</args><args>x[1..2] {1,2,4}</args></group>",
    4,
  ],
  [X3, "<group><intension>in(%0,%1)</intension><args>x[0] set(0,2)</args></group>", 18],
  [
    X3,
    "<group><ordered><list>%0 %1</list><operator>%2</operator></ordered>" +
    "<args>x[0..1] lt</args><args>x[1..2] ge</args></group>",
    8,
  ],
  [
    X3,
    "<group><regular><list>%0</list><transitions>(a,0,b)(b,1,b)(b,2,b)</transitions>" +
    "<start>%1</start><final>b</final></regular><args>x[0] a</args><args>x[1] b</args></group>",
    6,
  ],
  [X3, `<slide>${L}<intention> lt(%0,%1) </intention></slide>`, 1],
  [BITS, "<allEqual><list>x[0][]</list><list>x[1][]</list></allEqual>", 4],
  // PyCSP3 expands this table to 39 tuples.
  [
    array("[3]", "0..3"),
    `<extension type="hybrid-2">${L}<supports>(≥2,*,{1,3})(c1+1,∁1..2,0)(0..1,≠c0,﹤c0+c1)` +
    "(﹥c2-1,∁{1,2},≠1)</supports></extension>",
    39,
  ],
  [X3, `<extension>${L}<conflicts>({0,1},*,{2})</conflicts></extension>`, 21],
  [
    X3,
    `<flow>${L}<balance>2 0 -2</balance><arcs>(1,2)(2,3)(1,3)</arcs><weights>1 2 4</weights>` +
    "<condition>(le,7)</condition></flow>",
    2,
  ],
  [X3, "<or><allDifferent>x[]</allDifferent><allEqual>x[]</allEqual></or>", 9],
  [X3, "<not><and><allEqual>x[0..1]</allEqual><allEqual>x[1..2]</allEqual></and></not>", 24],
  [X3, "<ifThen><intension>eq(x[0],0)</intension><allEqual>x[]</allEqual></ifThen>", 19],
  [
    X3,
    "<ifThenElse><intension>eq(x[0],0)</intension><allEqual>x[]</allEqual>" +
    "<allDifferent>x[]</allDifferent></ifThenElse>",
    5,
  ],
  [BITS, "<not><allDifferent><matrix>x[][]</matrix></allDifferent></not>", 14],
  [X3, `<not><slide>${L}<intension>lt(%0,%1)</intension></slide></not>`, 26],
  [
    X3,
    "<group><xor><allEqual>%0 %1</allEqual><intension>eq(%2,0)</intension></xor>" +
    "<args>x[]</args></group>",
    12,
  ],
  ...([["reifiedBy", 8], ["hreifiedFrom", 10], ["hreifiedTo", 14]] as const).map((
    [attribute, solutions],
  ): [string, string, number] => [
    BITS,
    `<group><allEqual ${attribute}="%0">%...</allEqual><args>x[][]</args></group>`,
    solutions,
  ]),
  [X3, "<intension><function> lt( x[0] , x[1] ) </function></intension>", 9],
  [X3, "<intension> in(add(x[0],x[1],x[2]),set(0,6)) </intension>", 2],
  [X3, "<intension> and(notin(x[0],1..2),ne(x[0],x[1],x[2])) </intension>", 2],
  [BITS, "<clause> x[0][0] not(x[0][1]) </clause>", 12],
  [
    X3,
    `<extension>${L}<supports> (0,*,1) ( 2, +2,2)(9,0,0)(-1,0,0)(4294967296,0,0) </supports></extension>`,
    4,
  ],
  [X3, `<extension>${L}<conflicts>(0,*,*)(*,0,*)</conflicts></extension>`, 12],
  [X3, `<extension>${L}<conflicts/></extension>`, 27],
  [Y, "<extension><list> y </list><conflicts> -5..1 3 </conflicts></extension>", 1],
  [Y, "<extension><list> y </list><supports> (1)(2) </supports></extension>", 2],
  [
    X3,
    '<extension><list>x[0..1]</list><supports id="t">(0,1)(1,2)</supports></extension>' +
    '<extension><list>x[1..2]</list><supports as="t"/></extension>',
    1,
  ],
  [
    X3,
    `<regular>${L}<transitions>(a,0,a)(a,1,a)(a,1,b)(b,{0,1},c)</transitions><start>a</start><final>c</final></regular>`,
    4,
  ],
  [X3, `<mdd>${L}<transitions>(b,2,t)(a,1,b)(r,0,a)(r,2,a)</transitions></mdd>`, 2],
  [X3, "<allDifferent> x[] </allDifferent>", 6],
  [X3, `<allDifferent>${L}<except> 0 </except></allDifferent>`, 13],
  [BITS, "<allDifferent><matrix> x[][] </matrix></allDifferent>", 2],
  [
    BITS,
    "<allDifferent><list>x[0][]</list><list>x[1][]</list><except>(0,0)</except></allDifferent>",
    13,
  ],
  [X3, "<allEqual> x[0] add(x[1],1) x[2] </allEqual>", 2],
  [X3, `<allEqual>${L}<except> 0 </except></allEqual>`, 15],
  [X3, `<ordered>${L}<operator> ge </operator></ordered>`, 10],
  [X3, `<ordered>${L}<lengths> 1 0 </lengths><operator>le</operator></ordered>`, 4],
  [X3, '<ordered case="strictlyIncreasing"> x[] </ordered>', 1],
  [X3, `<lex>${L}<list> 1 0 2 </list><operator> lt </operator></lex>`, 11],
  [
    BITS,
    "<lex><matrix>(x[0][0],x[0][1])(x[1][0],x[1][1])</matrix><operator>le</operator></lex>",
    7,
  ],
  [X3, "<precedence> x[] </precedence>", 5],
  [X3, `<precedence>${L}<values covered="true"> 2 1 </values></precedence>`, 6],
  [X3, `<sum>${L}<coeffs> 1x2 -1 </coeffs><condition> (eq,0) </condition></sum>`, 6],
  [X3, `<sum>${L}<coeffs> x[] </coeffs><condition> (in,{1,12}) </condition></sum>`, 4],
  [X3 + Y, `<count>${L}<values> 1 2 </values><condition> (gt,y) </condition></count>`, 54],
  [X3, `<nValues>${L}<except> 0 </except><condition> (notin,0..1) </condition></nValues>`, 12],
  [
    X3,
    `<cardinality>${L}<values closed="true"> 0 1 </values><occurs> 1..3 1 </occurs></cardinality>`,
    3,
  ],
  [X3, `<minimum>${L}<condition> (eq,1) </condition></minimum>`, 7],
  [
    X3 + Y,
    `<maximum>${L}<index rank="first"> y </index><condition>(eq,2)</condition></maximum>`,
    19,
  ],
  [X3, `<maximumArg rank="last">${L}<condition> (eq,0) </condition></maximumArg>`, 5],
  [X3, `<minimumArg>${L}<condition> (eq,0) </condition></minimumArg>`, 14],
  [X3, `<element>${L}<value> 2 </value></element>`, 19],
  [
    Y,
    '<element><list startIndex="1"> 5 7 5 </list><index>y</index><condition>(lt,6)</condition></element>',
    2,
  ],
  [
    X3,
    '<element><matrix startRowIndex="1">(0,9)(1,2)</matrix><index>x[0] x[1]</index><value>x[2]</value></element>',
    3,
  ],
  [X3, "<channel> x[] </channel>", 4],
  [X3 + Y, `<channel><list> y </list><list startIndex="1"> x[] </list></channel>`, 27],
  [BITS + Y, "<channel><list> x[][] </list><value> y </value></channel>", 4],
  [X3, "<noOverlap><origins> x[] </origins><lengths> 2 1 0 </lengths></noOverlap>", 12],
  [BITS, "<noOverlap><origins> x[][] </origins><lengths> (1,1)(1,1) </lengths></noOverlap>", 12],
  [
    X3,
    "<cumulative><origins>x[]</origins><lengths>1x3</lengths><heights>1 1 2</heights><condition>(le,2)</condition></cumulative>",
    12,
  ],
  [
    X3,
    "<cumulative><origins>x[0]</origins><lengths>x[1]</lengths><ends>x[2]</ends><heights>3</heights><condition>(le,2)</condition></cumulative>",
    3,
  ],
  [X3, `<binPacking>${L}<sizes> 1 1 2 </sizes><condition> (ge,2) </condition></binPacking>`, 9],
  [X3, `<binPacking>${L}<sizes> 1 1 2 </sizes><limits> 3 1 </limits></binPacking>`, 2],
  [X3, `<binPacking>${L}<sizes> 1 1 2 </sizes><loads> 2 0 2 </loads></binPacking>`, 2],
  [
    X3,
    `<binPacking>${L}<sizes>1 1 2</sizes><conditions startIndex="1">(eq,1)(gt,2)</conditions></binPacking>`,
    2,
  ],
  [
    X3,
    `<knapsack>${L}<weights>1 1 1</weights><condition>(le,2)</condition><profits>0 1 3</profits><condition>(ge,3)</condition></knapsack>`,
    4,
  ],
  [X3, "<circuit> x[] </circuit>", 5],
  [X3, `<circuit>${L}<size> 2 </size></circuit>`, 3],
  [X3, `<instantiation>${L}<values> 1 * 2 </values></instantiation>`, 3],
  [X3, `<slide circular="true">${L}<intension> ne(%0,%1) </intension></slide>`, 6],
  [
    BITS,
    '<slide><list offset="2" collect="2"> x[][] </list><allDifferent> %... </allDifferent></slide>',
    4,
  ],
  [
    BITS,
    "<slide><list>x[0][]</list><list>x[1][]</list><intension>le(%0,%1)</intension></slide>",
    9,
  ],
  [
    X3,
    "<block><block><group><intension>eq(%0,add(%...))</intension><args>2 x[0..1]</args><args>1 x[2]</args></group></block></block>",
    3,
  ],
  [
    X3,
    "<group><sum><list>%...</list><condition>(in,%0..%1)</condition></sum><args>0 1 x[]</args></group>",
    4,
  ],
  [
    X3,
    "<group><sum><list>%...</list><condition>(in,%0)</condition></sum><args>5..9 x[]</args></group>",
    4,
  ],
  [
    X3,
    "<group><extension><list>%0 %1</list><supports>(%2,*)</supports></extension><args>x[0] x[1] 1</args><args>x[1] x[2] 2</args></group>",
    3,
  ],
  [BITS, "<group><allDifferent><matrix>%...</matrix></allDifferent><args>x[][]</args></group>", 2],
  [COLOURS, "<intension> or(eq(x[0],blue),in(x[1],set(red,green))) </intension>", 7],
  [COLOURS, `<extension>${L}<supports>(red,*)(blue,green)(pink,red)</supports></extension>`, 4],
  [
    '<array id="x" size="[2][2]"><domain for="others">0 1</domain><domain for="x[][0]">7</domain></array><array id="z" as="x" size="[2][2]"/>',
    "",
    16,
  ],
  [
    '<array id="x" size="[3]"><domain for="x[0] x[2]">0..2</domain></array>',
    "<allEqual>x[]</allEqual>",
    3,
  ],
];

export function xcsp2(definitions: string, constraints: string): string {
  const variables = ["A", "B", "C"].map((name) => `<variable name="${name}" domain="D"/>`);
  return `<instance><presentation format="XCSP 2.1"/>
<domains><domain name="D" nbValues="3">1..2 3</domain></domains>
<variables>${variables.join("")}</variables>${definitions}
<constraints>${constraints}</constraints></instance>`;
}

function global(name: string, parameters?: string): string {
  const inner = parameters === undefined ? "" : `<parameters>${parameters}</parameters>`;
  return xcsp2(
    "",
    `<constraint name="c" scope="A B C" reference="global:${name}">${inner}</constraint>`,
  );
}

export const XCSP2_CASES: [string, number][] = [
  [
    xcsp2(
      '<relations><relation name="R" arity="2" semantics="supports">1 2|2 3 | 3 3</relation></relations>',
      '<constraint scope="A B" reference="R"/><constraint scope="B C" reference="R"/>',
    ),
    3,
  ],
  [
    xcsp2(
      '<predicates><predicate name="P"><parameters>int X int Y int Z</parameters>' +
        "<expression><functional>and(true,eq(add(X,Z),Y))</functional></expression></predicate></predicates>",
      '<constraint scope="A B" reference="P"><parameters>B A -1</parameters></constraint>',
    ),
    6,
  ],
  [global("allDifferent"), 6],
  [global("alldifferent", "[A B 2]"), 6],
  [global("weightedSum", "[ {1 A} {2 B} { /var C /coef -1 } ]<gt/>6"), 3],
  [global("weightedSum", "[ 1 A 1 B 1 C ] <eq/> 4"), 3],
  [global("element", "A [ 3 B ] C"), 6],
  [global("cumulative", "[ {A 2 <nil/> 1} {B 1 C 1} ] 1"), 3],
  [global("cumulative", "[ {A <nil/> B 2} { /duration 1 /end C /height 1 } ] 1"), 9],
];

export const CNF = "c three clauses\np cnf 3 3\n1 -2 0\n2\n3 0\n-1 -3 0\n";
export const GRAPH = "c a triangle with a tail\np edge 4 4\ne 1 2\ne 2 3\ne 3 1\ne 3 4\n";
export const MODEL_RB = " 0 1: (0 0) (1 1) (2 2)\n 2 1: (0 1) (0 2)\n";

/** Three links with 7 solutions, in CELAR's form and in the form of the RLFAP text files. */
export const CELAR = {
  "var.txt": "  13 1\n  14 1 10 0\n  20 2\n\0",
  "dom.txt": "  1 3 10 20 30\n  2 2 10 40\n",
  "ctr.txt": " 13 14 D = 10 0\n 14 20 C > 5\n\0",
};
export const RLFAP = {
  "var7-f1.txt": "3\n0 0\n1 0\n2 1\n",
  "dom7-f1.txt": "2\r\n0 3 10 20 30\r\n1 2 10 40\r\n",
  "ctr7-f1.txt": "2\n0 1 = 10\n1 2 > 5\n",
};
