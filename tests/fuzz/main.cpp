#include <cstdint>
#include <cstdlib>
#include <iostream>

#include "fuzz/targets.hpp"

namespace {

const surd::fuzz::Target* chosen = nullptr;

}  // namespace

/// Takes the target from `--NAME`, which libFuzzer passes over. Without one, lists the targets and their
/// endings.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  for (const surd::fuzz::Target& target : surd::fuzz::targets()) {
    if (*count > 1 && (*arguments)[1] == "--" + std::string(target.name)) chosen = &target;
  }
  if (chosen != nullptr) return 0;
  for (const surd::fuzz::Target& target : surd::fuzz::targets())
    std::cout << target.name << ' ' << target.ending << '\n';
  std::exit(*count > 1 ? 2 : 0);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->accepts({data, data + size});
  return 0;
}
