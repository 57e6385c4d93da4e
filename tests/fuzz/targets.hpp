#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace surd::fuzz {

struct Target {
  std::string_view name;
  std::string_view ending;  ///< Of its seeds, which are the files of tests/ and examples/ that have it.
  void (*read)(const std::string& name, std::string bytes);

  /// Whether the bytes are accepted. A refusal is fine; any other exception is a fault, and is passed on.
  bool accepts(std::string bytes) const;
};

const std::vector<Target>& targets();

}  // namespace surd::fuzz
