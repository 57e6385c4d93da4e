#ifndef SURD_RUNTIME_INTEGERS
#define SURD_RUNTIME_INTEGERS

/* A number is a head and then the limbs of a natural number n, lowest first. Its magnitude is n * 2^exponent.
   `bits` is the length of n, with the sign of the number. Only the limbs of that length are read.

   An operation takes the words of its caller, and the places of numbers among them. It writes a head at `to`
   and at most `room` limbs, which overlap no operand. */
typedef union {
  uint64_t limb;
  struct {
    int32_t bits, exponent;
  } head;
} surd_word;

/* Define it as assert to have the sizes, which surd has worked out, checked as the code runs. */
#ifndef SURD_ASSERT
#define SURD_ASSERT(condition) ((void)(condition))
#endif

#define surd_size(bits) ((bits) < 0 ? -(bits) : (bits))
#define surd_sign(bits) (((bits) > 0) - ((bits) < 0))
#define surd_limbs(length) ((int32_t)((uint32_t)((length) + 63) / 64))

/* These two count the bits of an x that is not 0: all of them, and the zeros at its end. */
#if defined(__GNUC__) && !defined(SURD_PORTABLE)
#define surd_length(x) (64 - __builtin_clzll(x))
#define surd_zeros(x) __builtin_ctzll(x)
#else
SURD_INLINE int32_t surd_length(uint64_t x) {
  int32_t length = 1, step;
  for (step = 32; step > 0; step /= 2) {
    if (x >> step != 0) {
      x >>= step;
      length += step;
    }
  }
  return length;
}
#define surd_zeros(x) (surd_length((x) & (0 - (x))) - 1)
#endif

/* The low limb of x * y + z + *carry. The high one becomes the carry. */
SURD_INLINE uint64_t surd_step(uint64_t x, uint64_t y, uint64_t z, uint64_t *carry) {
#if defined(__SIZEOF_INT128__) && !defined(SURD_PORTABLE)
  __extension__ const unsigned __int128 product = (unsigned __int128)x * y;
  uint64_t low = (uint64_t)product, high = (uint64_t)(product >> 64);
#else
  const uint64_t half = 0xFFFFFFFFu;
  const uint64_t first = (x >> 32) * (y & half) + ((x & half) * (y & half) >> 32);
  const uint64_t second = (x & half) * (y >> 32) + (first & half);
  uint64_t low = x * y, high = (x >> 32) * (y >> 32) + (first >> 32) + (second >> 32);
#endif
  low += z;
  high += low < z;
  low += *carry;
  *carry = high + (low < *carry);
  return low;
}

/* Bits `first` to `first + 63` of a natural number of that length. `first` is below the length. */
SURD_INLINE uint64_t surd_window(const surd_word *x, int32_t length, int32_t first) {
  if (first <= 0) return first <= -64 ? 0 : x[0].limb << -first;
  x += first >> 6;
  if ((first | 63) + 1 >= length) return x[0].limb >> (first & 63);
  return x[0].limb >> (first & 63) | x[1].limb << 1 << (63 - (first & 63));
}

/* Fails unless x is a multiple of 2^grain and |x| <= largest, which the sizes of all numbers count on. */
SURD_CALLED int surd_load(surd_word *w, int32_t to, double x, double largest, int32_t grain) {
  const uint64_t bits = surd_bits(x), hidden = UINT64_C(1) << 52;
  const int32_t biased = (int32_t)(bits >> 52) & 0x7FF;
  uint64_t n = (bits & (hidden - 1)) | (biased != 0 ? hidden : 0);
  int32_t zeros;
  if (bits << 1 > surd_bits(largest) << 1) return 0;
  if (n == 0) {
    w[to].limb = 0;
    return 1;
  }
  zeros = surd_zeros(n);
  n >>= zeros;
  w[to + 1].limb = n;
  w[to].head.bits = (1 - 2 * (int32_t)(bits >> 63)) * surd_length(n);
  w[to].head.exponent = biased + (biased == 0) - 1075 + zeros;
  return w[to].head.exponent >= grain;
}

/* A head, and the lowest limb. */
SURD_CALLED void surd_set(surd_word *w, int32_t to, int32_t bits, int32_t exponent, uint64_t limb) {
  w[to].head.bits = bits;
  w[to].head.exponent = exponent;
  if (bits != 0) w[to + 1].limb = limb;
}

/* sign * a. Here alone the result may overlap the operand. */
SURD_CALLED void surd_copy(surd_word *w, int32_t to, int32_t room, int32_t a, int sign) {
  const int32_t bits = w[a].head.bits, exponent = w[a].head.exponent, n = surd_limbs(surd_size(bits));
  const int32_t step = to < a ? 1 : -1;
  int32_t i;
  SURD_ASSERT(n <= room);
  for (i = to < a ? 1 : n; i >= 1 && i <= n; i += step) w[to + i].limb = w[a + i].limb;
  w[to].head.bits = sign * bits;
  w[to].head.exponent = exponent;
}

/* a + sign * b */
SURD_CALLED void surd_add(surd_word *w, int32_t to, int32_t room, int32_t a, int32_t b, int sign) {
  int32_t x_bits = w[a].head.bits, y_bits = sign * w[b].head.bits;
  int32_t shift = w[b].head.exponent - w[a].head.exponent, n, i;
  uint64_t x_flip, y_flip, carry, below = 0;
  surd_word *const sum = w + to + 1;
  if (x_bits == 0 || y_bits == 0) {
    surd_copy(w, to, room, x_bits == 0 ? b : a, x_bits == 0 ? sign : 1);
    return;
  }
  /* x, at a, is the one with the lower exponent. y, at b, is shifted to meet it. */
  i = -(shift < 0);
  n = (a ^ b) & i, a ^= n, b ^= n;
  n = (x_bits ^ y_bits) & i, x_bits ^= n, y_bits ^= n;
  shift = surd_size(shift);
  /* If the signs differ, the shorter one is negated. The result has a bit to spare, for a carry or a sign. */
  carry = (x_bits ^ y_bits) < 0;
  i = surd_size(x_bits) < surd_size(y_bits) + shift;
  x_flip = 0 - (carry & (uint64_t)i);
  y_flip = (0 - carry) ^ x_flip;
  sign = surd_sign(x_bits) * (1 - 2 * (int)(x_flip & 1));
  n = surd_limbs(surd_max(surd_size(x_bits), surd_size(y_bits) + shift) + 1);
  SURD_ASSERT(n <= room);
  x_bits = surd_limbs(surd_size(x_bits));
  y_bits = surd_limbs(surd_size(y_bits));
  for (i = 0; i < n; ++i) {
    /* Outside an operand its head is read and masked, which is quicker than a branch. */
    const int32_t in_x = -(i < x_bits), in_y = -((uint32_t)(i - (shift >> 6)) < (uint32_t)y_bits);
    const uint64_t y = w[b + ((i - (shift >> 6) + 1) & in_y)].limb & (uint64_t)in_y;
    const uint64_t x = ((w[a + ((i + 1) & in_x)].limb & (uint64_t)in_x) ^ x_flip) + carry;
    sum[i].limb = x + ((y << (shift & 63) | below >> 1 >> (63 - (shift & 63))) ^ y_flip);
    carry = (uint64_t)((x < carry) | (sum[i].limb < x));
    below = y;
  }
  if ((y_flip & sum[n - 1].limb) >> 63 != 0) {
    for (i = 0, carry = 1; i < n; ++i) {
      sum[i].limb = ~sum[i].limb + carry;
      carry &= sum[i].limb == 0;
    }
    sign = -sign;
  }
  while (n > 0 && sum[n - 1].limb == 0) --n;
  w[to].head.bits = n == 0 ? 0 : sign * (64 * (n - 1) + surd_length(sum[n - 1].limb));
  w[to].head.exponent = w[a].head.exponent;
}

/* a * b */
SURD_CALLED void surd_mul(surd_word *w, int32_t to, int32_t room, int32_t a, int32_t b) {
  const int32_t x_bits = w[a].head.bits, y_bits = w[b].head.bits;
  const int32_t rows = surd_limbs(surd_size(x_bits)), n = surd_limbs(surd_size(y_bits));
  const surd_word *const x = w + a + 1, *const y = w + b + 1;
  surd_word *const product = w + to + 1;
  int32_t i, j;
  uint64_t carry = 0;
  if (x_bits == 0 || y_bits == 0) {
    w[to].limb = 0;
    return;
  }
  SURD_ASSERT(rows + n <= room);
  for (j = 0; j < n; ++j) product[j].limb = surd_step(x[0].limb, y[j].limb, 0, &carry);
  product[n].limb = carry;
  for (i = 1; i < rows; ++i) {
    const uint64_t factor = x[i].limb;
    carry = 0;
    if (factor != 0) {
      for (j = 0; j < n; ++j) product[i + j].limb = surd_step(factor, y[j].limb, product[i + j].limb, &carry);
    }
    product[i + n].limb = carry;
  }
  i = surd_size(x_bits) + surd_size(y_bits) - 1;
  i += (int32_t)(product[i >> 6].limb >> (i & 63) & 1);
  w[to].head.bits = (1 - 2 * ((x_bits ^ y_bits) < 0)) * i;
  w[to].head.exponent = w[a].head.exponent + w[b].head.exponent;
}

/* The sign of a - sign * b. */
SURD_CALLED signed char surd_compare(const surd_word *w, int32_t a, int32_t b, int sign) {
  const int32_t x_bits = surd_size(w[a].head.bits), y_bits = surd_size(w[b].head.bits);
  const int x_sign = surd_sign(w[a].head.bits), y_sign = sign * surd_sign(w[b].head.bits);
  int32_t gap = x_bits + w[a].head.exponent - (y_bits + w[b].head.exponent);
  if (x_sign != y_sign || x_sign == 0) return (signed char)surd_sign(x_sign - y_sign);
  if (gap != 0) return (signed char)(x_sign * surd_sign(gap));
  for (gap = 64; gap < surd_max(x_bits, y_bits) + 64; gap += 64) {
    const uint64_t x = surd_window(w + a + 1, x_bits, x_bits - gap);
    const uint64_t y = surd_window(w + b + 1, y_bits, y_bits - gap);
    if (x != y) return (signed char)(x_sign * ((x > y) - (x < y)));
  }
  return 0;
}

#endif
