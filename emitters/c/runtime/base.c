#ifndef SURD_RUNTIME_BASE
#define SURD_RUNTIME_BASE

#include <float.h>
#include <stdint.h>

#if FLT_RADIX != 2 || DBL_MANT_DIG != 53 || DBL_MAX_EXP != 1024
#error "This code needs double to be IEEE 754 binary64."
#endif
#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || defined(__ASSOCIATIVE_MATH__) || \
    defined(__RECIPROCAL_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "The error bounds do not hold under -ffast-math. Compile this file with -fno-fast-math."
#endif

/* The bound on the stack counts on SURD_CALLED functions having frames of their own. */
#if defined(__GNUC__)
#define SURD_CALLED static __attribute__((noinline, unused))
#define SURD_INLINE static __inline__ __attribute__((always_inline, unused))
#define SURD_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define SURD_CALLED static
#define SURD_INLINE static inline
#define SURD_RARELY(condition) (condition)
#endif

/* A filter with few values is worth inlining, but not while each has a place on the stack. */
#ifdef __OPTIMIZE__
#define SURD_LIGHT SURD_INLINE
#else
#define SURD_LIGHT SURD_CALLED
#endif

/* No macro shows that Clang may reorder sums, so each filter forbids it. Fusing a * b + c does no harm. */
#if defined(__clang__) && __clang_major__ >= 12 && (defined(__x86_64__) || defined(__i386__))
#define SURD_AS_WRITTEN _Pragma("float_control(precise, on)")
#elif defined(__clang__) && __clang_major__ >= 12
#define SURD_AS_WRITTEN _Pragma("clang fp reassociate(off)")
#else
#define SURD_AS_WRITTEN
#endif

/* Before version 12, this is GCC's only sign of -funsafe-math-optimizations. */
#if defined(__GCC_IEC_559) && __GNUC__ < 12 && !defined(SURD_NO_FILTER)
#if __GCC_IEC_559 == 0
#define SURD_NO_FILTER
#endif
#endif

/* What a filter returns if it cannot be sure. */
#define SURD_UNSURE 2

typedef union {
  double value;
  uint64_t bits;
} surd_double;

SURD_INLINE uint64_t surd_bits(double x) {
  surd_double both;
  both.value = x;
  return both.bits;
}

/* x, but +0 for -0, even if the compiler was told that the sign of a zero does not matter. */
SURD_INLINE double surd_result(double x) {
  surd_double both;
  both.value = x;
  if (both.bits << 1 == 0) both.bits = 0;
  return both.value;
}

/* 0 if x is, and otherwise 2^53 times how far its exponent is above -n, which wraps round if it is below. */
SURD_INLINE uint64_t surd_offset(double x, int n) {
  const uint64_t magnitude = surd_bits(x) << 1;
  return magnitude != 0 ? magnitude - ((uint64_t)(1023 - n) << 53) : 0;
}

/* Whether x is 0, or 2^-n <= |x| < 2^n, given its offset. If n is a power of 2, offsets can be joined by |. */
#define surd_within(offset, n) ((offset) >> 54 < (n))

#if defined(__GNUC__) && !defined(SURD_PORTABLE)
#define surd_abs __builtin_fabs
#else
#define surd_abs(x) ((x) < 0 ? 0 - (x) : (x))
#endif

#define surd_min(x, y) ((x) < (y) ? (x) : (y))
#define surd_max(x, y) ((x) > (y) ? (x) : (y))

/* Of a positive x. Where the instruction is known, no library is needed. */
#if defined(__GNUC__) && defined(__x86_64__) && defined(__SSE2__) && !defined(SURD_PORTABLE)
SURD_INLINE double surd_sqrt(double x) {
#ifdef __AVX__
  __asm__("vsqrtsd %0, %0, %0" : "+x"(x));
#else
  __asm__("sqrtsd %0, %0" : "+x"(x));
#endif
  return x;
}
#else
double sqrt(double);
#define surd_sqrt sqrt
#endif

SURD_INLINE int surd_whole(double x) { return surd_abs(x) >= 0x1p52 || (double)(int64_t)x == x; }

#endif
