#ifndef SURD_RUNTIME_ROUNDING
#define SURD_RUNTIME_ROUNDING

/* The last steps to a numeric result. They cut each operand and each result to 64 bits. */

/* The first 64 bits of a number that is not 0, and the exponent of the last of them. */
#define surd_top(w, a) surd_window(w + a + 1, surd_size(w[a].head.bits), surd_size(w[a].head.bits) - 64)
#define surd_scale(w, a) (w[a].head.exponent + surd_size(w[a].head.bits) - 64)

/* x * 2^64 / y, rounded down, for x < y and 2^63 <= y: long division with two digits of 32 bits. */
SURD_CALLED uint64_t surd_fraction(uint64_t x, uint64_t y) {
  const uint64_t high = y >> 32, low = y & 0xFFFFFFFFu;
  uint64_t quotient = 0;
  int i;
  for (i = 0; i < 2; ++i) {
    uint64_t digit = x / high, rest = x % high;
    while (rest >> 32 == 0 && (digit >> 32 != 0 || digit * low > rest << 32)) {
      --digit;
      rest += high;
    }
    x = (x << 32) - digit * y;
    quotient = quotient << 32 | digit;
  }
  return quotient;
}

/* a + sign * b, where the two terms do not differ in sign. */
SURD_CALLED void surd_rounded_add(surd_word *w, int32_t to, int32_t a, int32_t b, int sign) {
  uint64_t x, y = 0;
  int32_t exponent;
  sign = w[a].head.bits != 0 ? surd_sign(w[a].head.bits) : sign * surd_sign(w[b].head.bits);
  if (sign == 0) {
    w[to].limb = 0;
    return;
  }
  if (w[a].head.bits == 0 || (w[b].head.bits != 0 && surd_scale(w, a) < surd_scale(w, b))) {
    const int32_t larger = b;
    b = a;
    a = larger;
  }
  exponent = surd_scale(w, a);
  if (w[b].head.bits != 0 && exponent - surd_scale(w, b) < 64) y = surd_top(w, b) >> (exponent - surd_scale(w, b));
  x = surd_top(w, a) + y;
  surd_set(w, to, 64 * sign, exponent + (x < y), x < y ? x >> 1 | UINT64_C(1) << 63 : x);
}

/* a / b, or 0 if b is 0. */
SURD_CALLED void surd_rounded_div(surd_word *w, int32_t to, int32_t a, int32_t b) {
  const int sign = surd_sign(w[a].head.bits) * surd_sign(w[b].head.bits);
  uint64_t x, y;
  if (sign == 0) {
    w[to].limb = 0;
    return;
  }
  x = surd_top(w, a);
  y = surd_top(w, b);
  surd_set(w, to, 64 * sign, surd_scale(w, a) - surd_scale(w, b) - 64 + (x >= y),
           x < y ? surd_fraction(x, y) : surd_fraction(x - y, y) >> 1 | UINT64_C(1) << 63);
}

/* The square root of |a|, by Newton's method from above. */
SURD_CALLED void surd_rounded_root(surd_word *w, int32_t to, int32_t a) {
  const int32_t odd = surd_scale(w, a) % 2 != 0;
  uint64_t x, root = UINT64_MAX, other;
  if (w[a].head.bits == 0) {
    w[to].limb = 0;
    return;
  }
  x = surd_top(w, a) >> odd;
  while (x < root && (other = surd_fraction(x, root)) < root) root = other + (root - other) / 2;
  surd_set(w, to, 64, (surd_scale(w, a) + odd - 64) / 2, root);
}

/* The double nearest to sign * a, with ties to even. */
SURD_CALLED double surd_store(const surd_word *w, int32_t a, int sign) {
  const int32_t length = surd_size(w[a].head.bits), top = w[a].head.exponent + length;
  const int32_t kept = surd_min(53, top + 1074);
  surd_double result;
  uint64_t x, rest;
  int32_t first;
  if (length == 0) return 0;
  x = surd_top(w, a);
  for (first = length - 128; first > -64; first -= 64) x |= surd_window(w + a + 1, length, first) != 0;
  if (top > 1024) {
    result.bits = UINT64_C(0x7FF) << 52;
  } else if (kept < 0) {
    result.bits = 0;
  } else {
    /* The hidden bit, and a carry from rounding, add to the exponent. */
    rest = x << kept;
    x = x >> 1 >> (63 - kept);
    result.bits = ((uint64_t)surd_max(top + 1021, 0) << 52) + x + ((rest | (x & 1)) > UINT64_C(1) << 63);
  }
  result.bits |= (uint64_t)(sign * w[a].head.bits < 0) << 63;
  return result.value;
}

#endif
