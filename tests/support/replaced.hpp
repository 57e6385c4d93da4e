#pragma once

#include <catch2/catch.hpp>
#include <string>

namespace surd::test {

/// `text` with its first `from` replaced, which has to be there.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  INFO(from);
  REQUIRE(at != std::string::npos);
  return text.replace(at, from.size(), to);
}

}  // namespace surd::test
