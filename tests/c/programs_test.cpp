#include "c/agreement.hpp"
#include "c/doubles.hpp"
#include "random/generator.hpp"

// SURD_C_PROGRAMS says how many programs to run, and SURD_SEED moves the first seed.

namespace surd::test {

TEST_CASE("the C for generated programs agrees with exact evaluation") {
  constexpr unsigned kBatch = 50;
  const unsigned first = setting("SURD_SEED", 0);
  const unsigned end = first + setting("SURD_C_PROGRAMS", 20);
  for (unsigned start = first; start < end; start += kBatch) {
    Harness harness;
    const unsigned stop = std::min(end, start + kBatch);
    for (unsigned seed = start; seed < stop; ++seed) {
      INFO("seed " << seed);
      const random::Program program = random::generate(seed, seed % 2 == 0 ? Language::Pvs : Language::Coq);
      const std::string name = "seed" + std::to_string(seed);
      DoubleDice dice(seed);
      const auto file =
          std::make_shared<SourceFile>(random::file_name(program, name), random::source_text(program, name));
      for (std::size_t i = harness.add(file); i < harness.entries.size(); ++i)
        dice.add_points(harness.entries[i], 60);
    }
    const Tally tally = Agreement(harness).check(builds(0, 7), true);
    print(fmt::format("Seeds {} to {}", start, stop - 1), tally);
    CHECK(tally.points > 2 * tally.undefined);
    CHECK(tally.points > 50 * tally.beyond);
    CHECK(tally.points < 5 * tally.filtered);
  }
}

}  // namespace surd::test
