#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

namespace surd {

class Watchdog;

/// A new, private folder under TMPDIR. It is removed with all it holds when the object goes, or when surd
/// dies before that.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  /// Absolute.
  const std::filesystem::path& path() const { return path_; }
  /// Writes a file, and the folders that lead to it, and returns its path. Throws an input error if `name`
  /// leads out of the folder.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view text) const;

 private:
  std::filesystem::path path_;
  std::unique_ptr<Watchdog> watchdog_;
};

}  // namespace surd
