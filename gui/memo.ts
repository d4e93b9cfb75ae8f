/** Keeps the result of a computation for as long as its inputs stay the same. */
export class Memo<Result> {
  private latest: { readonly inputs: readonly unknown[]; readonly result: Result } | undefined;

  /** Calls `compute` only if one of `inputs` differs from the previous call's. */
  get(inputs: readonly unknown[], compute: () => Result): Result {
    const { latest } = this;
    if (latest && inputs.every((input, index) => input === latest.inputs[index]))
      return latest.result;
    return (this.latest = { inputs, result: compute() }).result;
  }
}
