#pragma once

#include <array>
#include <csignal>
#include <filesystem>
#include <vector>

#include "core/file.hpp"

namespace surd {

/// Files under temporary names, which are removed, with the folders made for them, unless they are committed.
/// While it lives, the signals that end the program are held back, so that they come between two whole
/// outputs.
class Staging {
 public:
  explicit Staging(std::filesystem::path folder);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging();

  /// The file's name may start with subfolders.
  void add(const TextFile& file);
  /// Gives all files their names, or else puts back what was there.
  void commit();

 private:
  struct Staged {
    std::filesystem::path temporary;
    std::filesystem::path path;
    bool exchanged = false;  ///< The temporary name now has the earlier file.
  };

  static constexpr std::array kSignals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};

  void make_folder(const std::filesystem::path& folder);

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> made_;  ///< The innermost come first.
  std::vector<Staged> files_;
  std::array<struct sigaction, kSignals.size()> earlier_{};
};

}  // namespace surd
