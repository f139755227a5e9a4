// Each is run as it is, and with this file marked as staged. `drive` stays unmarked.
function fee(amount) {
  if (amount <= 1) return amount * 0;
  let due = amount * 2;
  if (amount > 10) due -= 5;
  else due += 1;
  return due;
}

function escapeTime(cx, cy) {
  let x = 0;
  let y = 0;
  for (let i = 0; i < 64; i++) {
    if (x * x + y * y > 4) return i;
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return 64;
}

const scene = (x, y, z) => Math.min(Math.sqrt(x * x + y * y + (z - 3) * (z - 3)) - 1, y + 1);

function march(u, v) {
  let travelled = 0;
  for (let i = 0; i < 48; i++) {
    const distance = scene(u * travelled, v * travelled, travelled);
    if (distance < 0.001) break;
    travelled += distance * 0.7;
    if (travelled > 20) return 0;
  }
  return 1 / travelled;
}

const tariff = { free: 1, rate: 2, bulk: 10 };

function feeFromTable(amount) {
  if (amount <= tariff.free) return 0;
  let due = amount * tariff.rate;
  if (amount > tariff.bulk) due -= 5;
  else due += 1;
  return due;
}

const bands = Float64Array.from({ length: 32 }, (_, index) => index * 0.7);

function progressiveTax(amount) {
  let tax = 0;
  for (let i = 1; i < bands.length; i++) {
    if (amount < bands[i]) break;
    tax += (bands[i] - bands[i - 1]) * i * 0.01;
  }
  return tax;
}

const particles = Float64Array.from({ length: 64 }, (_, index) => index % 7);
const moved = new Float64Array(64);

/** It writes to an object, so it cannot begin again, and has no plain copy. */
function bounce(speed) {
  let hits = 0;
  for (let i = 0; i < particles.length; i++) {
    let position = particles[i] + speed;
    if (position > 6) {
      position = 12 - position;
      hits++;
    }
    moved[i] = position;
  }
  return hits;
}

export const functions = { fee, escapeTime, march, feeFromTable, progressiveTax, bounce };
