// The inputs of the benchmark.
#pragma once

#include <cmath>
#include <random>
#include <vector>

struct Encounter {
  double sx, sy, vx, vy, D, B, T;
};

class Encounters {
 public:
  /// Positions up to `reach` from us in each direction. At 100 few lines cut the circle, and at 10 half do.
  Encounter random(double reach) {
    return {any(reach), any(reach), any(10), any(10), between(4, 6), 0, between(5, 60)};
  }

  /// The line touches the circle between B and T, as nearly as doubles allow.
  Encounter grazing() {
    Encounter e = random(0);
    const double side = e.D / std::hypot(e.vx, e.vy);
    const double when = between(0.1, 0.9) * e.T;
    e.sx = side * e.vy - when * e.vx;
    e.sy = -side * e.vx - when * e.vy;
    return e;
  }

  /// The intruder enters the circle at T, as nearly as doubles allow.
  Encounter entering() {
    Encounter e = random(0);
    const double angle = std::atan2(-e.vy, -e.vx) + any(1.4);
    e.sx = e.D * std::cos(angle) - e.T * e.vx;
    e.sy = e.D * std::sin(angle) - e.T * e.vy;
    return e;
  }

  /// With a new value, of any size, for one input.
  Encounter changed(Encounter e) {
    double* const inputs[] = {&e.sx, &e.sy, &e.vx, &e.vy, &e.D, &e.B, &e.T};
    double& x = *inputs[bits_() % 7];
    const int near = x == 0 ? 0 : std::ilogb(x) + static_cast<int>(any(100));
    const int exponent = bits_() % 2 == 0 ? near : static_cast<int>(between(-1074, 1024));
    x = std::ldexp(any(2), std::min(exponent, 1023));
    e.D = std::abs(e.D), e.B = std::abs(e.B), e.T = std::abs(e.T);
    return e;
  }

 private:
  double between(double low, double high) { return low + (high - low) * std::ldexp(bits_() >> 11U, -53); }
  double any(double size) { return between(-size, size); }

  std::mt19937_64 bits_{1};
};
