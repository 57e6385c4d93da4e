#include "formats/support.hpp"
#include "fuzz/targets.hpp"
#include "random/dice.hpp"

namespace surd::test::fuzzing {
namespace {

TEST_CASE("each fuzz target accepts a seed, and survives damage to it") {
  std::map<std::string, std::string> files;
  for (const char* folder : {"/tests/fuzz/seeds", "/tests/check/stored", "/examples"})
    files.merge(contents(std::string(SURD_SOURCE_DIR) + folder));
  for (const fuzz::Target& target : fuzz::targets()) {
    INFO(target.name);
    const auto seed = std::find_if(files.begin(), files.end(), [&](const auto& file) {
      return file.first.ends_with(target.ending) && target.accepts(file.second);
    });
    REQUIRE(seed != files.end());
    random::Dice dice(1);
    std::size_t refused = 0;
    for (int round = 0; round < 40; ++round) {
      std::string text = seed->second;
      const std::size_t at = dice.below(text.size());
      const std::size_t from = dice.below(at + 1);
      const std::string piece = text.substr(from, dice.below(8));
      if (!target.accepts(text.replace(at, dice.below(8), piece))) ++refused;
    }
    CHECK(refused > 0);
  }
}

}  // namespace
}  // namespace surd::test::fuzzing
