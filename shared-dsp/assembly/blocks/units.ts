export function unchanged(value: f64): f64 {
  return value;
}

export function decibelsToGain(decibels: f64): f64 {
  return Math.exp(decibels * (Math.LN10 / 20));
}

export function percentToFraction(percent: f64): f64 {
  return percent / 100;
}
