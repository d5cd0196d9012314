import { clamp, normalQuantile, randomSequence } from '@skidpad/numerics';

export const MPH = 0.44704;

/** A synthetic stop: cruise, dead time, a straight rise of deceleration, then constant deceleration, in closed form. */
export function syntheticStop({
  speed = 60 * MPH,
  deceleration = 6,
  dead = 0.1,
  rise = 0.3,
  rate = 100,
  noise = 0,
  seed = 1,
  lead = 2,
} = {}) {
  const afterRise = speed - (deceleration * rise) / 2;
  const duration = dead + rise + afterRise / deceleration;
  const distance = speed * (dead + rise) - (deceleration * rise ** 2) / 6 + afterRise ** 2 / (2 * deceleration);
  const speedAt = (t) => {
    const braked = t - lead - dead;
    if (braked <= 0) return speed;
    return Math.max(
      0,
      braked < rise ? speed - (deceleration * braked ** 2) / (2 * rise) : afterRise - deceleration * (braked - rise),
    );
  };
  const random = randomSequence(seed);
  const time = Array.from({ length: Math.ceil((lead + duration + 1.5) * rate) }, (_, i) => i / rate);
  const channel = (name, unit, at) => ({ name, unit, values: time.map(at) });
  const channels = [
    channel('time_s', 's', (t) => t),
    // Like a receiver, it never reads below zero.
    channel('speed', 'm/s', (t) => Math.abs(speedAt(t) + noise * normalQuantile(random()))),
    channel('brake_trigger', '1', (t) => Number(t >= lead)),
  ];
  const noisy = (name, unit, at, deviation) => channel(name, unit, (t) => at(t) + deviation * normalQuantile(random()));
  return {
    channels,
    channel,
    speedAt,
    distance,
    duration,
    pedal: (deviation = 1) => noisy('pedal_force', 'N', (t) => 400 * clamp((t - lead) / 0.3, 0, 1), deviation),
    accelerometer: (deviation = 0.05, delay = 0) =>
      noisy('long_accel', 'm/s^2', (t) => (speedAt(t - delay + 1e-6) - speedAt(t - delay - 1e-6)) / 2e-6, deviation),
  };
}

/** The deceleration that stops a vehicle in `distance`, with the default dead time and no rise. */
export const stopIn = (distance, speed, more = {}) =>
  syntheticStop({ speed, rise: 0, deceleration: speed ** 2 / (2 * (distance - 0.1 * speed)), ...more });

export function csvOf(columns) {
  const lists = Object.values(columns);
  return `${[Object.keys(columns).join(), ...lists[0].map((_, i) => lists.map((values) => values[i]).join())].join('\n')}\n`;
}

/** Kinds of log that show their start, each as a stop's set-up and its channels. `between` is the start's place between two rows. */
export const STARTS = {
  'a trigger': () => [{}, ({ channels }) => channels],
  'a trigger between two rows, with a sharp onset': (between) => [
    { lead: 2 + between, dead: 0, rise: 0 },
    ({ channels }) => channels,
  ],
  'a pedal force': (between) => [{ lead: 2 + between }, ({ channels, pedal }) => [...channels.slice(0, 2), pedal()]],
  'a sharp onset alone': (between) => [{ lead: 2 + between, dead: 0, rise: 0 }, ({ channels }) => channels.slice(0, 2)],
};
