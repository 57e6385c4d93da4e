#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace surd {

constexpr std::size_t kLineWidth = 100;

/// Lines of output. One that is too long is broken at blanks, outside brackets where it can be.
class Text {
 public:
  /// Each physical line starts with `prefix`.
  void line(std::size_t indent, std::string_view content, std::string_view prefix = "");
  void blank() { text_ += '\n'; }
  /// Adds to the end of the last line.
  void extend(std::string_view more);
  void append(const Text& other) { text_ += other.text_; }
  bool empty() const { return text_.empty(); }
  std::string take() { return std::move(text_); }

 private:
  std::string text_;
};

std::string join(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace surd
