// Times the C that surd writes for cd2d's detect against doubles and CGAL. bench/c builds and runs it.
// With THESIS defined, the program is that of Neron's thesis, which has two more parameters and no subtypes.

#include <CGAL/CORE_Expr.h>
#include <CGAL/Interval_nt.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>

#include "cd2d.h"
#include "encounters.hpp"

namespace {

template <class Number>
Number least(const Number& a, const Number& b) {
  return a < b ? a : b;
}

template <class Number>
Number greatest(const Number& a, const Number& b) {
  return a > b ? a : b;
}

/// The source program, on any type of number.
template <class Number>
bool detect(const Encounter& e) {
  using std::sqrt;
  const Number sx(e.sx), sy(e.sy), vx(e.vx), vy(e.vy), D(e.D), B(e.B), T(e.T);
  if (vx == 0 && vy == 0 && sx * sx + sy * sy < D * D) return B < T;
  const Number a = vx * vx + vy * vy;
  const Number cross = sx * vy - sy * vx;
  const Number discriminant = D * D * a - cross * cross;
  if (!(discriminant > 0)) return false;
  const Number b = sx * vx + sy * vy;
#ifdef THESIS
  const Number root = sqrt(b * b - a * (sx * sx + sy * sy - D * D));
#else
  const Number root = sqrt(discriminant);
#endif
  const Number entry = (-root - b) / a;
  const Number exit = (root - b) / a;
  return least(greatest(entry, B), T) < greatest(least(exit, T), B);
}

[[gnu::noinline]] bool with_doubles(const Encounter& e) {
  return detect<double>(e);
}

[[gnu::noinline]] bool with_expressions(const Encounter& e) {
  return detect<CORE::Expr>(e);
}

bool with_surd(const Encounter& e) {
#ifdef THESIS
  return cd2d_detect(e.sx, e.sy, e.vx, e.vy, e.B, e.T, e.D, -1, 1) == 1;
#else
  return cd2d_detect(e.sx, e.sy, e.vx, e.vy, e.D, e.B, e.T) == 1;
#endif
}

/// The rounding mode is set once for each call, as in CGAL's own filtered predicates.
[[gnu::noinline]] bool with_intervals(const Encounter& e) {
  try {
    const CGAL::Protect_FPU_rounding<true> upward;
    return detect<CGAL::Interval_nt<false>>(e);
  } catch (const CGAL::Uncertain_conversion_exception&) {
    return with_expressions(e);
  }
}

double now() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return 1e9 * static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec);
}

volatile std::size_t sink = 0;

template <bool (*Detect)(const Encounter&)>
double nanoseconds(const Encounter* first, std::size_t count) {
  std::size_t conflicts = 0;
  const double start = now();
  for (std::size_t i = 0; i < count; ++i) conflicts += Detect(first[i]) ? 1 : 0;
  const double end = now();
  sink = conflicts;
  return (end - start) / static_cast<double>(count);
}

/// The least time of many short turns, each on inputs that the branch predictor has not seen.
bool compare(const char* name, const std::function<Encounter()>& draw, bool easy) {
  constexpr int kTurns = 40;
  std::vector<Encounter> inputs(10'000);
  const std::size_t few = easy ? 2'000 : 300;
  double plain = INFINITY, surd = INFINITY, intervals = INFINITY, expressions = INFINITY;
  std::size_t conflicts = 0, wrong = 0, differences = 0;
  for (int turn = 0; turn < kTurns; ++turn) {
    std::generate(inputs.begin(), inputs.end(), draw);
    plain = std::min(plain, nanoseconds<with_doubles>(inputs.data(), inputs.size()));
    surd = std::min(surd, nanoseconds<with_surd>(inputs.data(), inputs.size()));
    intervals = std::min(intervals, nanoseconds<with_intervals>(inputs.data(), easy ? inputs.size() : few));
    expressions = std::min(expressions, nanoseconds<with_expressions>(inputs.data(), few));
    for (std::size_t i = 0; i < few; ++i) {
      const bool exact = with_expressions(inputs[i]);
      conflicts += exact ? 1 : 0;
      wrong += with_doubles(inputs[i]) != exact ? 1 : 0;
      differences += with_surd(inputs[i]) != exact ? 1 : 0;
    }
  }
  const double percent = 100.0 / static_cast<double>(kTurns * few);
  std::printf("%-16s %8.0f%% %7.1f %5.0f%% %10.0f %10.0f %7.1f %12.2f %10.1f\n", name,
              percent * static_cast<double>(conflicts), plain, percent * static_cast<double>(wrong),
              intervals, expressions, surd, surd / plain, std::min(intervals, expressions) / surd);
  if (differences > 0) std::printf("surd and CORE::Expr differ on %zu inputs\n", differences);
  return differences == 0;
}

double time_of(const Encounter& e) {
  const std::vector<Encounter> copies(8, e);
  double best = INFINITY;
  for (int turn = 0; turn < 3; ++turn)
    best = std::min(best, nanoseconds<with_surd>(copies.data(), copies.size()));
  return best;
}

/// Climbs from near ties, by changing a few inputs at a time.
void find_slowest(Encounters& encounters) {
  Encounter slowest = encounters.entering();
  for (int start = 0; start < 12; ++start) {
    Encounter best = encounters.entering();
    double time = 0;
    for (int step = 0; step < 2'000; ++step) {
      Encounter next = encounters.changed(best);
      for (int more = step % 3; more > 0; --more) next = encounters.changed(next);
      if (time_of(next) <= time) continue;
      const double own = std::min(time_of(next), time_of(next));
      time = time_of(best);
      if (own > time) best = next, time = own;
    }
    if (time_of(best) > time_of(slowest)) slowest = best;
  }
  std::printf("The slowest input found takes %.0f ns:\ns = (%a, %a), v = (%a, %a),\nD = %a, B = %a, T = %a\n",
              time_of(slowest), slowest.sx, slowest.sy, slowest.vx, slowest.vy, slowest.D, slowest.B,
              slowest.T);
}

}  // namespace

int main() {
  Encounters encounters;
  std::printf(
      "ns for each call conflicts  double  wrong  intervals CORE::Expr    surd  surd/double  CGAL/surd\n");
  bool agree = compare(
      "random, far", [&] { return encounters.random(100); }, true);
  agree &= compare(
      "random, near", [&] { return encounters.random(10); }, true);
  agree &= compare(
      "grazing", [&] { return encounters.grazing(); }, false);
  agree &= compare(
      "entering at T", [&] { return encounters.entering(); }, false);
  find_slowest(encounters);
  return agree ? 0 : 1;
}
