#pragma once

#include <filesystem>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// The public interface of surd. Only one thread at a time may write files. No function here runs a prover,
// but `run` does if its arguments say so.

#define SURD_EXPORT __attribute__((visibility("default")))

namespace surd::api {

/// Such as "0.1.0".
SURD_EXPORT std::string_view version();

/// The ending of a source's name tells its language: .pvs, .v, .smt2, .ys or .letf. Imports are looked for in
/// the folder that the name has.
struct File {
  std::string name;
  std::string text;
};

/// Bad input, or a limit. `what` is the message of the command line, with the place and the source line.
class SURD_EXPORT Failure : public std::runtime_error {
 public:
  Failure(int exit_code, const std::string& message) : std::runtime_error(message), exit_code_(exit_code) {}

  /// 1 rejected, 2 bad input, 3 a limit.
  int exit_code() const { return exit_code_; }

 private:
  int exit_code_;
};

/// Reads a file from the disk.
SURD_EXPORT File load(const std::filesystem::path& path);

struct Options {
  std::vector<std::string> to{};               ///< As --to; empty for the source's language.
  std::vector<std::string> only{};             ///< As --only.
  std::vector<std::string> include_folders{};  ///< As -I.
};

struct SURD_EXPORT Output {
  std::vector<File> files;   ///< What surd generates, with the certificate last.
  std::vector<File> copies;  ///< The source, and the user's files that it imports.
  std::string notes;         ///< Lines about definitions that were skipped, and the like.

  /// The text of one of `files`. Throws a Failure if there is none of that name.
  const std::string& text(std::string_view name) const;
  /// Makes the folder that `surd transform` would: whole or not at all, and over no file of the user's.
  void write(const std::filesystem::path& folder) const;
};

/// `surd transform`, in memory. The certificate has been replayed.
SURD_EXPORT Output transform(const File& source, const Options& options = {});

/// The line that `surd eval` prints, without its end: "true", "undefined", "1/2 = 0.5".
SURD_EXPORT std::string evaluate(const File& source, const std::string& name,
                                 const std::vector<std::string>& arguments);

/// Any command line, without the program's name. Returns its exit code, and throws nothing.
SURD_EXPORT int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err);

}  // namespace surd::api
