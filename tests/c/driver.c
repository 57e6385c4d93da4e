/* Runs generated functions on the doubles in a file, and writes doubles: driver MODE INPUT OUTPUT.

   The input has, for each entry, a count and that many points. The modes are
     run     for each entry the bytes of stack that it took, and for each point and each way to call it
             the status and the results
     skew    the same, with rounding upwards and, on x86, subnormals flushed to 0
     bisect  for each point, two that lie between it and the next and are as close as can be, on which the
             status still differs if it did at first */
#define _POSIX_C_SOURCE 200809L
#include <assert.h>
#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum { WHOLE, EXACT, FILTER, WAYS, UNTOUCHED = -77, PAINT = 0xA5, MARGIN = 1 << 20 };

struct entry {
  int (*call)(int way, const double *in, double *out);
  size_t inputs, outputs, stack;
};

/* Where the stack ends in the function that called this one. */
static char *stack_top;
static __attribute__((noinline)) void mark(void) {
  stack_top = (char *)__builtin_frame_address(0) + 2 * sizeof(void *);
}

#include "entries.c"

static const struct entry *entry;
static double *points, *answers;
static size_t count, size;
static unsigned char *stack;
static int skewed;

static __attribute__((noinline)) void run_points(void) {
  double *out = answers + 1;
  size_t i, k;
  int way;
  for (i = 0; i < count; ++i) {
    for (way = 0; way < WAYS; ++way, out += 1 + entry->outputs) {
      for (k = 0; k < entry->outputs; ++k) ((volatile double *)out)[1 + k] = UNTOUCHED;
      out[0] = entry->call(way, points + i * entry->inputs, out + 1);
    }
  }
}

static void *run(void *unused) {
  /* The start of a thread has used the stack above this. */
  volatile char gap[1 << 15];
  const unsigned char *lowest = stack;
  gap[0] = 0;
  if (skewed) {
    fesetround(FE_UPWARD);
#ifdef __SSE2__
    _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
  }
  run_points();
#ifndef SANITIZED
  while (*lowest == PAINT) ++lowest;
#endif
  answers[0] = (double)(stack_top - (const char *)lowest) + gap[0];
  return unused;
}

static void run_on_painted_stack(void *(*work)(void *)) {
  pthread_attr_t attributes;
  pthread_t thread;
  const size_t bytes = (entry->stack / MARGIN + 2) * MARGIN;
  void *memory;
  if (posix_memalign(&memory, 1 << 16, bytes) != 0) abort();
  stack = memset(memory, PAINT, bytes);
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, bytes);
  if (pthread_create(&thread, &attributes, work, NULL) != 0) abort();
  pthread_join(thread, NULL);
  free(stack);
}

static void *bisect(void *unused) {
  const size_t n = entry->inputs;
  double *middle = calloc(n + entry->outputs + 1, sizeof(double));
  size_t i, k, step;
  for (i = 0; i < count; ++i) {
    double *first = memcpy(answers + 2 * i * n, points + i * n, n * sizeof(double));
    double *second = memcpy(first + n, points + (i + 1) % count * n, n * sizeof(double));
    const int status = entry->call(WHOLE, first, middle + n);
    if (status == entry->call(WHOLE, second, middle + n)) continue;
    for (step = 0; step < 64; ++step) {
      for (k = 0; k < n; ++k) middle[k] = first[k] / 2 + second[k] / 2;
      memcpy(entry->call(WHOLE, middle, middle + n) == status ? first : second, middle, n * sizeof(double));
    }
  }
  free(middle);
  return unused;
}

int main(int argc, char **argv) {
  FILE *in = argc == 4 ? fopen(argv[2], "rb") : NULL, *out = argc == 4 ? fopen(argv[3], "wb") : NULL;
  double head;
  if (in == NULL || out == NULL) return 2;
  skewed = strcmp(argv[1], "skew") == 0;
  for (entry = entries; entry->call != NULL; ++entry) {
    const int bisects = strcmp(argv[1], "bisect") == 0;
    if (fread(&head, sizeof head, 1, in) != 1) return 2;
    count = (size_t)head;
    size = bisects ? 2 * count * entry->inputs : 1 + count * WAYS * (1 + entry->outputs);
    points = calloc(count * entry->inputs + 1, sizeof(double));
    answers = calloc(size + 1, sizeof(double));
    if (fread(points, sizeof(double), count * entry->inputs, in) != count * entry->inputs) return 2;
    run_on_painted_stack(bisects ? bisect : run);
    fwrite(answers, sizeof(double), size, out);
    free(points);
    free(answers);
  }
  return fclose(in) != 0 || fclose(out) != 0;
}
