#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace surd {

class SourceFile;
using SourcePtr = std::shared_ptr<const SourceFile>;

/// One input file, under the path that the user gave.
class SourceFile {
 public:
  /// `bytes` is what the text was decoded from, if that differs.
  SourceFile(std::string path, std::string text, std::optional<std::string> bytes = {});

  const std::string& path() const { return path_; }
  /// What a copy of the file is called, and the same without its ending. The ending tells the language.
  std::string name() const { return name_; }
  std::string stem() const;
  /// The same file under another name. Messages and imports still go by its path.
  SourcePtr renamed(std::string name) const;
  /// What the readers read, and what offsets count in.
  const std::string& text() const { return text_; }
  /// What is on the disk.
  const std::string& bytes() const { return bytes_ ? *bytes_ : text_; }
  /// Lines and columns count from 1; a column counts characters, not bytes.
  std::size_t line_at(std::size_t offset) const;
  std::size_t column_at(std::size_t offset) const;
  std::string_view line_text(std::size_t line) const;

 private:
  std::string path_;
  std::string name_;
  std::string text_;
  std::optional<std::string> bytes_;
  std::vector<std::size_t> line_starts_;
};

/// Reads a whole file, as it is. Throws an input error that names the cause, or Fault::Limit past 1 GiB.
std::string load_bytes(const std::string& path);

/// Reads a whole file and decodes it; see core/encoding.hpp.
SourcePtr load_source(const std::string& path);

/// A byte offset in a file. Without a file it is "nowhere".
struct Location {
  SourcePtr file;
  std::size_t offset = 0;

  /// "path:line:column", or "" for nowhere.
  std::string text() const;
};

enum class Fault {
  Input,     ///< Bad input or usage.
  Limit,     ///< A documented limit was reached.
  Rejected,  ///< A certificate does not hold.
};

/// Every failure that a user can cause. Faults of surd itself are std::logic_error.
class Error : public std::runtime_error {
 public:
  Error(Fault fault, Location where, const std::string& message);

  /// An input that may well be right, but that is outside what surd reads.
  static Error unsupported(Location where, const std::string& message);

  bool is_unsupported() const { return unsupported_; }
  Fault fault() const { return fault_; }
  const Location& where() const { return where_; }
  /// "file:line:column: error: message", then the source line and a caret.
  std::string render() const;

 private:
  Fault fault_;
  Location where_;
  bool unsupported_ = false;
};

}  // namespace surd
