#ifndef SURD_RUNTIME_MULTIPLES
#define SURD_RUNTIME_MULTIPLES

/* The zeros at the end of a natural number that is not 0. */
SURD_INLINE int32_t surd_all_zeros(const surd_word *x) {
  int32_t i = 0;
  while (x[i].limb == 0) ++i;
  return 64 * i + surd_zeros(x[i].limb);
}

/* 1 if a / b is an integer, and otherwise -1. The limbs at `to` hold a remainder by the odd part of b. */
SURD_CALLED signed char surd_is_multiple(surd_word *w, int32_t to, int32_t room, int32_t a, int32_t b) {
  const int32_t length = surd_size(w[b].head.bits);
  surd_word *const rest = w + to + 1;
  int32_t zeros, n, bit, i, used = 0;
  if (w[a].head.bits == 0 || length == 0) return 1;
  zeros = surd_all_zeros(w + b + 1);
  if (w[a].head.exponent + surd_all_zeros(w + a + 1) < w[b].head.exponent + zeros) return -1;
  if (length - zeros == 1) return 1;
  n = surd_limbs(length - zeros + 1);
  SURD_ASSERT(n <= room);
  for (bit = surd_size(w[a].head.bits) - 1; bit >= 0; --bit) {
    uint64_t carry = w[a + 1 + (bit >> 6)].limb >> (bit & 63) & 1;
    int pass;
    for (i = 0; i < n; ++i) {
      const uint64_t limb = i < used ? rest[i].limb : 0;
      rest[i].limb = limb << 1 | carry;
      carry = limb >> 63;
    }
    used = n;
    /* The first pass finds whether the divisor fits, and the second takes it off. */
    for (pass = 0; pass < 2 && carry == 0; ++pass) {
      for (i = 0; i < n; ++i) {
        const uint64_t x = rest[i].limb;
        const uint64_t y = zeros + 64 * i < length ? surd_window(w + b + 1, length, zeros + 64 * i) : 0;
        if (pass == 1) rest[i].limb = x - y - carry;
        carry = x < y || x - y < carry;
      }
    }
  }
  while (n > 0 && rest[n - 1].limb == 0) --n;
  return n == 0 ? 1 : -1;
}

#endif
