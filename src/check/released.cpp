#include "check/released.hpp"

#include <sha2.h>

#include <algorithm>
#include <array>
#include <vector>

namespace surd {
namespace {

struct ReleasedFile {
  int format;
  std::string_view name;
  std::string_view sha256;
};

// Only those that have changed since.
constexpr std::array kReleasedFiles{
    ReleasedFile{1, "pvs-strategies", "4fab4df9c9c70e4e4492d24985a4727b669e5b7de31e984ad1160dc96aa708e7"},
    ReleasedFile{2, "pvs-strategies", "6b1aff011e9b125b9af2d69a36e1299905c1d9cd9206a09d999741101fa7ec01"},
    // With the strategies for recursion.
    ReleasedFile{2, "pvs-strategies", "0769df0845ef9d55f3827f6a91fa579979d7ed48885e286cb11bc9f018d3e70c"},
};

}  // namespace

bool is_released_file(const SourceFile& file, int format) {
  return std::any_of(kReleasedFiles.begin(), kReleasedFiles.end(), [&](const ReleasedFile& released) {
    if (released.format != format || released.name != file.name()) return false;
    const std::vector<std::uint8_t> bytes(file.text().begin(), file.text().end());
    std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
    return released.sha256 == SHA256Data(bytes.data(), bytes.size(), digest.data());
  });
}

}  // namespace surd
