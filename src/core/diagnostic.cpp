#include "core/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace surd {
namespace {

constexpr std::size_t kExcerptRadius = 80;

bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The part of the line around the place, and a caret under the place.
std::string excerpt(const Location& where) {
  const std::string_view line = where.file->line_text(where.file->line_at(where.offset));
  const auto start = static_cast<std::size_t>(line.data() - where.file->text().data());
  const std::size_t at = std::min(where.offset - start, line.size());
  std::size_t from = at > kExcerptRadius ? at - kExcerptRadius : 0;
  std::size_t to = std::min(line.size(), at + kExcerptRadius);
  while (from > 0 && continues_character(line[from])) --from;
  while (to < line.size() && continues_character(line[to])) ++to;
  std::string shown;
  std::string caret;
  for (std::size_t i = from; i < to; ++i) {
    const bool control = static_cast<unsigned char>(line[i]) < ' ' && line[i] != '\t';
    shown += control ? ' ' : line[i];
    if (i < at && !continues_character(line[i])) caret += line[i] == '\t' ? '\t' : ' ';
  }
  return fmt::format("  {}\n  {}^\n", shown, caret);
}

}  // namespace

SourceFile::SourceFile(std::string path, std::string text, std::optional<std::string> bytes)
    : path_(std::move(path)),
      name_(std::filesystem::path(path_).filename().string()),
      text_(std::move(text)),
      bytes_(std::move(bytes)),
      line_starts_{0} {
  for (std::size_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n' || (text_[i] == '\r' && text_[i + 1] != '\n')) line_starts_.push_back(i + 1);
  }
}

std::string SourceFile::stem() const {
  return std::filesystem::path(name_).stem().string();
}

SourcePtr SourceFile::renamed(std::string name) const {
  auto file = std::make_shared<SourceFile>(*this);
  file->name_ = std::move(name);
  return file;
}

std::size_t SourceFile::line_at(std::size_t offset) const {
  return std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) - line_starts_.begin();
}

std::size_t SourceFile::column_at(std::size_t offset) const {
  const std::size_t start = line_starts_[line_at(offset) - 1];
  const std::string_view before = std::string_view(text_).substr(start, offset - start);
  return 1 + before.size() - std::count_if(before.begin(), before.end(), continues_character);
}

std::string_view SourceFile::line_text(std::size_t line) const {
  const std::string_view rest = std::string_view(text_).substr(line_starts_[line - 1]);
  return rest.substr(0, rest.find_first_of("\r\n"));
}

std::string Location::text() const {
  return file ? fmt::format("{}:{}:{}", file->path(), file->line_at(offset), file->column_at(offset)) : "";
}

Error::Error(Fault fault, Location where, const std::string& message)
    : std::runtime_error(message), fault_(fault), where_(std::move(where)) {}

Error Error::unsupported(Location where, const std::string& message) {
  Error error(Fault::Input, std::move(where), message);
  error.unsupported_ = true;
  return error;
}

std::string Error::render() const {
  if (!where_.file) return fmt::format("surd: error: {}\n", what());
  return fmt::format("{}: error: {}\n{}", where_.text(), what(), excerpt(where_));
}

}  // namespace surd
