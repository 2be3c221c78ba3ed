/** `constant + Σ coeffs[i] * nodes[i]`, over distinct nodes of a circuit in ascending order. */
export interface Form {
  readonly nodes: readonly number[];
  readonly coeffs: readonly number[];
  readonly constant: number;
}

export function constantForm(constant: number): Form {
  return { nodes: [], coeffs: [], constant };
}

export function nodeForm(node: number): Form {
  return { nodes: [node], coeffs: [1], constant: 0 };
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
  const merged = new Map<number, number>();
  let constant = 0;
  forms.forEach((form, i) => {
    const factor = factors?.[i] ?? 1;
    constant += factor * form.constant;
    form.nodes.forEach((node, k) =>
      merged.set(node, (merged.get(node) ?? 0) + factor * form.coeffs[k])
    );
  });
  const nodes = [...merged.keys()].filter((node) => merged.get(node) !== 0).sort((a, b) => a - b);
  return { nodes, coeffs: nodes.map((node) => merged.get(node)!), constant };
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
