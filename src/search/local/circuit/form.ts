/** `constant + Σ coeffs[i] * nodes[i]`, over distinct nodes of a circuit in ascending order. */
export interface Form {
  readonly nodes: readonly number[];
  readonly coeffs: readonly number[];
  readonly constant: number;
}

const UNIT: readonly number[] = [1];

export function constantForm(constant: number): Form {
  return { nodes: [], coeffs: [], constant };
}

export function nodeForm(node: number): Form {
  return { nodes: [node], coeffs: UNIT, constant: 0 };
}

/** `factor * form + offset`, where the factor is not 0. */
export function affine({ nodes, coeffs, constant }: Form, factor: number, offset: number): Form {
  return {
    nodes,
    coeffs: factor === 1 ? coeffs : coeffs.map((coeff) => coeff * factor),
    constant: constant * factor + offset,
  };
}

/** Missing factors are 1. */
export function sumOf(forms: readonly Form[], factors?: readonly number[]): Form {
  const nodes: number[] = [];
  const coeffs: number[] = [];
  let constant = 0;
  let ascending = true;
  for (let i = 0; i < forms.length; i++) {
    const form = forms[i];
    const factor = factors ? factors[i] : 1;
    constant += factor * form.constant;
    for (let k = 0; factor !== 0 && k < form.nodes.length; k++) {
      if (nodes.length > 0 && form.nodes[k] <= nodes[nodes.length - 1]) ascending = false;
      nodes.push(form.nodes[k]);
      coeffs.push(factor * form.coeffs[k]);
    }
  }
  // The copies have no spare room, which counts when there are a million.
  return ascending
    ? { nodes: nodes.slice(), coeffs: coeffs.slice(), constant }
    : merged({ nodes, coeffs, constant });
}

function merged({ nodes: repeated, coeffs, constant }: Form): Form {
  if (repeated.length === 2 && repeated[0] !== repeated[1]) {
    return { nodes: [repeated[1], repeated[0]], coeffs: [coeffs[1], coeffs[0]], constant };
  }
  const totals = new Map<number, number>();
  repeated.forEach((node, i) => totals.set(node, (totals.get(node) ?? 0) + coeffs[i]));
  const nodes = [...totals.keys()].filter((node) => totals.get(node) !== 0).sort((a, b) => a - b);
  return { nodes, coeffs: nodes.map((node) => totals.get(node)!), constant };
}

export function minus(a: Form, b: Form): Form {
  return b.nodes.length === 0 ? affine(a, 1, -b.constant) : sumOf([a, b], [1, -1]);
}

/** The opposite of a form that is 0 or 1. */
export function not(truth: Form): Form {
  return affine(truth, -1, 1);
}

export function isConstant(form: Form): boolean {
  return form.nodes.length === 0;
}

export function isNode({ nodes, coeffs, constant }: Form): boolean {
  return nodes.length === 1 && coeffs[0] === 1 && constant === 0;
}

export function hashOf({ nodes, coeffs, constant }: Form): number {
  let hash = constant | 0;
  for (let i = 0; i < nodes.length; i++) {
    hash = Math.imul(Math.imul(hash, 0x9e3779b1) + nodes[i], 0x85ebca6b) + coeffs[i] | 0;
    hash ^= hash >>> 15;
  }
  return hash >> 2;
}

export function areEqual(a: Form, b: Form): boolean {
  return a.constant === b.constant && a.nodes.length === b.nodes.length &&
    a.nodes.every((node, i) => node === b.nodes[i] && a.coeffs[i] === b.coeffs[i]);
}
