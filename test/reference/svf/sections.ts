/** The two filter sections, a sample at a time, to be read beside Dattorro 1997, section 3. */

export interface Nodes {
  readonly lp: number;
  readonly bp: number;
  readonly hp: number;
}

/** An error added to a multiplier's input, as in Fig. 20. */
export interface Truncation {
  readonly hp?: number;
  readonly bp?: number;
  readonly bpq?: number;
}

/** Fig. 18. */
export class ChamberlinSection {
  private lp = 0;
  private bp = 0;

  step(x: number, Fc: number, Qc: number, error: Truncation = {}): Nodes {
    this.lp += Fc * (this.bp + (error.bp ?? 0));
    const hp = x - this.lp - Qc * (this.bp + (error.bpq ?? 0));
    this.bp += Fc * (hp + (error.hp ?? 0));
    return { lp: this.lp, bp: this.bp, hp };
  }
}

/** The same loop with trapezoidal integrators, solved for its delay-free path. g = tan(ωc/2). */
export class TrapezoidalSection {
  private s1 = 0;
  private s2 = 0;

  step(x: number, g: number, Qc: number): Nodes {
    const hp = (x - (Qc + g) * this.s1 - this.s2) / (1 + g * (g + Qc));
    const bp = g * hp + this.s1;
    const lp = g * bp + this.s2;
    this.s1 = bp + g * hp;
    this.s2 = lp + g * bp;
    return { lp, bp, hp };
  }
}
