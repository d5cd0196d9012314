/**
 * One mode of the ring, or a pair that spin couples, as the complex equation
 * m w'' + (c + i g) w' + (k + i c Ω) w = f. The damper turns with the rim, which gives the term c Ω.
 */
export class Oscillator {
  re = 0;
  im = 0;
  rateRe = 0;
  rateIm = 0;
  stiffness = 0;
  damper = 0;
  /** What the spring and the damper pass to the rim. */
  reactionRe = 0;
  reactionIm = 0;
  private joltRe = 0;
  private joltIm = 0;

  constructor(readonly inertia: number) {}

  tune(frequency: number, dampingRatio: number): void {
    const omega = 2 * Math.PI * frequency;
    this.stiffness = this.inertia * omega * omega;
    this.damper = 2 * dampingRatio * this.inertia * omega;
  }

  /** Puts it at rest under a constant force. */
  rest(forceRe: number, forceIm: number, spin: number): void {
    const [k, h] = [this.stiffness, this.damper * spin];
    this.re = (forceRe * k + forceIm * h) / (k * k + h * h);
    this.im = (forceIm * k - forceRe * h) / (k * k + h * h);
    this.rateRe = this.rateIm = 0;
    this.reactionRe = forceRe;
    this.reactionIm = forceIm;
  }

  /** The rim gains this velocity at once, before a step. */
  jolt(re: number, im: number): void {
    this.rateRe -= this.joltRe = re;
    this.rateIm -= this.joltIm = im;
  }

  /** One step of the θ-method under a force that is constant over it. */
  step(forceRe: number, forceIm: number, spin: number, gyroscopic: number, dt: number, theta: number): void {
    const { stiffness: k, damper: c, rateRe, rateIm } = this;
    const h = c * spin;
    const lead = theta * dt;
    const re = this.re + lead * rateRe;
    const im = this.im + lead * rateIm;
    const restRe = forceRe - c * rateRe + gyroscopic * rateIm - k * re + h * im;
    const restIm = forceIm - c * rateIm - gyroscopic * rateRe - k * im - h * re;
    const massRe = this.inertia + lead * (c + lead * k);
    const massIm = lead * (gyroscopic + lead * h);
    const scale = dt / (massRe * massRe + massIm * massIm);
    const gainRe = scale * (restRe * massRe + restIm * massIm);
    const gainIm = scale * (restIm * massRe - restRe * massIm);
    this.re += dt * rateRe + lead * gainRe;
    this.im += dt * rateIm + lead * gainIm;
    this.rateRe += gainRe;
    this.rateIm += gainIm;
    // The damper is read halfway through the next jolt, taken to be like the last, or momentum would not be kept.
    this.reactionRe = k * this.re - h * this.im + c * (this.rateRe - this.joltRe / 2);
    this.reactionIm = k * this.im + h * this.re + c * (this.rateIm - this.joltIm / 2);
  }
}
