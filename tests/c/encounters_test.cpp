#include "c/agreement.hpp"
#include "c/doubles.hpp"

// SURD_C_POINTS says how many inputs to run. SURD_C_CD2D names another cd2d.pvs, such as that of the thesis.

namespace surd::test {
namespace {

struct Encounter {
  double sx, sy, vx, vy, D, B, T;
};

/// The line passes (x, y) at a time.
Encounter through(Encounter e, double x, double y, double time) {
  e.sx = x - time * e.vx;
  e.sy = y - time * e.vy;
  return e;
}

/// In small integers, the line touches the circle or meets it at B or T.
Encounter exact_tie(DoubleDice& dice) {
  const auto [x, y, radius] =
      dice.one_of<std::array<double, 3>>({{3, 4, 5}, {-5, 12, 13}, {0, -7, 7}, {-15, -8, 17}});
  const auto whole = [&](int low, int high) { return static_cast<double>(dice.integer(low, high)); };
  Encounter e{0, 0, whole(-40, 40), whole(-40, 40), radius, whole(0, 9), whole(10, 60)};
  if (dice.percent(40)) e.vx = y * e.vy, e.vy *= -x;
  return through(e, x, y, dice.one_of({e.B, e.T, whole(0, 60)}));
}

Encounter near_tie(DoubleDice& dice, Encounter e) {
  const double angle = dice.percent(50) ? std::atan2(e.vx, -e.vy) : dice.any(4);
  return through(e, e.D * std::cos(angle), e.D * std::sin(angle),
                 dice.one_of({e.B, e.T, dice.between(e.B, e.T)}));
}

/// In turn: random, a near tie, an exact tie, a nudged one, zeros, a tie at an extreme scale, and extremes
/// mixed.
Encounter encounter(DoubleDice& dice, std::size_t turn) {
  const double reach = dice.one_of({10, 100});
  Encounter e{dice.any(reach),    dice.any(reach),    dice.any(10),
              dice.any(10),       dice.between(1, 9), dice.one_of({0.0, dice.between(0, 5)}),
              dice.between(5, 60)};
  const std::size_t kind = turn % 7;
  if (kind == 1 || (kind == 5 && dice.percent(50))) {
    e = near_tie(dice, e);
  } else if (kind >= 2 && kind <= 5) {
    e = exact_tie(dice);
  }
  for (double* x : {&e.sx, &e.sy, &e.vx, &e.vy, &e.D, &e.B, &e.T}) {
    if (kind == 3 && dice.percent(25)) *x = dice.nudged(*x);
    if (kind == 4 && dice.percent(x == &e.D || x == &e.T ? 5 : 45)) *x = dice.one_of({0.0, -0.0});
    if (kind == 6 && dice.percent(70)) *x = dice.extreme();
  }
  if (kind == 6 && dice.percent(95)) {
    e.D = std::abs(e.D);
    std::tie(e.B, e.T) = std::minmax({std::abs(e.B), std::abs(e.T)});
  }
  if (kind != 5) return e;
  const int length = dice.integer(-1074, 1010);
  const int time = dice.integer(std::max(-1074, length - 1010), std::min(1010, length + 1074));
  return {std::ldexp(e.sx, length),
          std::ldexp(e.sy, length),
          std::ldexp(e.vx, length - time),
          std::ldexp(e.vy, length - time),
          std::ldexp(e.D, length),
          std::ldexp(e.B, time),
          std::ldexp(e.T, time)};
}

/// The versions of cd2d differ in the order of their parameters, but their names start alike.
Doubles arguments(const Entry& entry, const Encounter& e, DoubleDice& dice) {
  Doubles point;
  for (const fixed::Scalar& input : entry.inputs) {
    const bool first = input.name.ends_with("_1") || input.name.ends_with("_x");
    switch (input.name[0]) {
      case 's': point.push_back(first ? e.sx : e.sy); break;
      case 'v': point.push_back(first ? e.vx : e.vy); break;
      case 'D': point.push_back(e.D); break;
      case 'B': point.push_back(e.B); break;
      case 'T': point.push_back(e.T); break;
      default: point.push_back(dice.percent(3) ? dice.extreme() : input.name.starts_with("En") ? -1 : 1);
    }
  }
  return point;
}

void add_encounters(Entry& entry, std::size_t count) {
  DoubleDice dice(setting("SURD_SEED", 0));
  for (std::size_t i = 0; i < count; ++i) entry.points.push_back(arguments(entry, encounter(dice, i), dice));
}

SourcePtr cd2d() {
  const char* other = std::getenv("SURD_C_CD2D");
  return other == nullptr ? project_file("examples/cd2d.pvs") : load_source(other);
}

SourcePtr library_source(const std::string& name) {
  for (const std::string& folder : pvs_library_path()) {
    if (std::filesystem::exists(folder + "/" + name)) return load_source(folder + "/" + name);
  }
  WARN("SKIPPED: this needs " + name + " on PVS_LIBRARY_PATH");
  return nullptr;
}

}  // namespace

TEST_CASE("the C for cd2d agrees with exact evaluation") {
  Harness harness;
  harness.add(cd2d());
  const std::size_t count = setting("SURD_C_POINTS", 3500);
  for (Entry& entry : harness.entries) {
    if (entry.facts.source->name == "detect?") add_encounters(entry, count);
    if (entry.outputs.size() == 2) add_encounters(entry, count / 10);
    DoubleDice(1).add_points(entry, 100);
  }
  const Tally tally = Agreement(harness).check(builds(1, 2), false);
  print("cd2d", tally);
  CHECK(tally.beyond == 0);
  CHECK(tally.points > 5 * tally.undefined);
  CHECK(tally.points < 5 * tally.filtered);
}

TEST_CASE("cd2d with inputs of bounded range fits into 4 KB") {
  const auto [options, largest, smallest, step] = GENERATE(table<COptions, double, double, double>({
      {{{"-1e6:1e6"}}, 1e6, 0, 0},
      {{{"-1e6:1e6"}, {"1e-9"}}, 1e6, 1e-9, 0},
      {{{}, {}, {"15.16"}}, 0x1p15, 0, 0x1p-16},
  }));
  const auto admitted = [largest = largest, smallest = smallest, step = step](double x) {
    return std::abs(x) <= largest && (x == 0 || std::abs(x) >= smallest) &&
           (step == 0 || (std::fmod(x, step) == 0 && x != largest));
  };
  Harness harness;
  Entry& entry = harness.entries[harness.add(cd2d(), {"detect?"}, options)];
  CHECK(entry.facts.stack <= 4096);
  add_encounters(entry, setting("SURD_C_POINTS", 3500) / 5);
  // Most values that are out of range go to its ends, where the numbers are longest.
  DoubleDice dice(2);
  for (Doubles& point : entry.points) {
    for (double& x : point) {
      if (admitted(x) || dice.percent(3)) continue;
      x = std::abs(x) > largest ? std::copysign(std::nextafter(largest - step / 2, 0), x)
                                : std::copysign(std::max({std::abs(x), dice.nudged(smallest), step}), x);
      if (step > 0) x -= std::fmod(x, step);
    }
  }
  const Tally tally = Agreement(harness, [&](const Entry&, const Doubles& point) {
                        return std::all_of(point.begin(), point.end(), admitted);
                      }).check(builds(0, 6), false);
  print(fmt::format("cd2d in {} bytes", entry.facts.stack), tally);
  CHECK(tally.undefined > 0);
  CHECK(tally.points < 5 * tally.filtered);
  CHECK(tally.points > 2 * tally.undefined);
}

TEST_CASE("the C for NASALib's detection_2D agrees with exact evaluation") {
  const SourcePtr file = library_source("ACCoRD/cd2d.pvs");
  if (!file) return;
  Harness harness;
  add_encounters(harness.entries[harness.add(file, {"detection_2D"})], setting("SURD_C_POINTS", 3500) / 5);
  const Tally tally = Agreement(harness).check(builds(4, 10), false);
  print("detection_2D", tally);
  CHECK(tally.beyond == 0);
  CHECK(tally.points > 5 * tally.undefined);
}

TEST_CASE("the C for WellClear's WCV_taumod_detection agrees with exact evaluation") {
  const SourcePtr file = library_source("WellClear/WCV_taumod.pvs");
  if (!file) return;
  Harness harness;
  Entry& entry = harness.entries[harness.add(file, {"WCV_taumod_detection"})];
  DoubleDice dice(3);
  for (std::size_t i = 0; i < setting("SURD_C_POINTS", 3500) / 10; ++i) {
    const Encounter e = encounter(dice, i / 10);
    const auto some = [&](double low, double high) {
      return dice.percent(2)    ? dice.extreme()
             : dice.percent(40) ? std::round(dice.between(low, high))
                                : dice.between(low, high);
    };
    // TAUMOD, TCOA, DTHR, ZTHR, B, T, s, v
    entry.points.push_back({some(0, 3), some(0, 3), e.D, some(1, 5), e.B, dice.percent(10) ? e.B : e.T, e.sx,
                            e.sy, some(-8, 8), e.vx, e.vy, some(-1, 1)});
  }
  const Tally tally = Agreement(harness).check(builds(4, 10), true);
  print("WCV_taumod_detection", tally);
  CHECK(tally.points > 50 * tally.beyond);
  CHECK(tally.points > 2 * tally.undefined);
}

}  // namespace surd::test
