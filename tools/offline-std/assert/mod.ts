/** The functions of `@std/assert` that the tests call, over `node:assert`. */

import nodeAssert from "node:assert/strict";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

export function assert(expr: unknown, msg?: string): asserts expr {
  if (!expr) nodeAssert.fail(msg ?? "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    nodeAssert.deepEqual(actual, expected);
  } catch (error) {
    if (msg && error instanceof Error) error.message = `${msg}\n${error.message}`;
    throw error;
  }
}

export function assertNotEquals<T>(actual: T, expected: T, msg?: string): void {
  nodeAssert.notDeepEqual(actual, expected, msg ?? "Expected the values to differ");
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number = Math.abs(expected * 1e-7),
  msg?: string,
): void {
  const close = Object.is(actual, expected) || Math.abs(actual - expected) <= tolerance;
  assert(close, `Expected ${actual} to be within ${tolerance} of ${expected}. ${msg ?? ""}`);
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  assert(actual.includes(expected), `Expected "${actual}" to contain "${expected}". ${msg ?? ""}`);
}

export function assertMatch(actual: string, expected: RegExp, msg?: string): void {
  assert(expected.test(actual), `Expected "${actual}" to match ${expected}. ${msg ?? ""}`);
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  errorClass: ErrorClass<E>,
  msgIncludes?: string,
): E {
  try {
    fn();
  } catch (error) {
    return matching(error, errorClass, msgIncludes);
  }
  nodeAssert.fail("Expected the function to throw");
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  errorClass: ErrorClass<E>,
  msgIncludes?: string,
): Promise<E> {
  // As in the real one, a function that throws before it returns a promise fails the test.
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return matching(error, errorClass, msgIncludes);
  }
  nodeAssert.fail("Expected the function to reject");
}

function matching<E extends Error>(error: unknown, errorClass: ErrorClass<E>, text?: string): E {
  if (!(error instanceof errorClass)) throw error;
  if (text !== undefined) assertStringIncludes(error.message, text);
  return error;
}
