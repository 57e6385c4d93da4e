#include "emitters/common/text.hpp"

#include <algorithm>

namespace surd {
namespace {

constexpr std::size_t kDeepestIndent = 48;
constexpr std::size_t kContinuation = 4;

/// The blank to break at, of those in the last two thirds of the room: the least deep, then one after a
/// comma, an arrow or a word in capitals, then the last.
std::size_t break_point(std::string_view content, std::size_t room) {
  std::size_t best = std::string_view::npos;
  int best_cost = 0;
  int depth = 0;
  for (std::size_t i = 1; i <= room; ++i) {
    const char before = content[i - 1];
    if (before == '(' || before == '[' || before == '{') ++depth;
    if (before == ')' || before == ']' || before == '}') --depth;
    if (content[i] != ' ' || i < room / 3) continue;
    const bool natural = std::string_view(",|=>\\+-").find(before) != std::string_view::npos ||
                         content.substr(0, i).ends_with(" AND") || content.substr(0, i).ends_with(" IMPLIES");
    const int cost = 2 * depth + (natural ? 0 : 1);
    if (best == std::string_view::npos || cost <= best_cost) {
      best = i;
      best_cost = cost;
    }
  }
  return best != std::string_view::npos ? best : content.find(' ', room);
}

}  // namespace

void Text::line(std::size_t indent, std::string_view content, std::string_view prefix) {
  const std::size_t first = std::min(indent, kDeepestIndent);
  for (indent = first;; indent = first + kContinuation) {
    const std::size_t room = kLineWidth - indent - prefix.size();
    const std::size_t end = content.size() <= room ? std::string_view::npos : break_point(content, room);
    text_.append(prefix).append(indent, ' ').append(content.substr(0, end)) += '\n';
    if (end == std::string_view::npos) return;
    content.remove_prefix(end + 1);
  }
}

void Text::extend(std::string_view more) {
  text_.insert(text_.size() - 1, more);
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string all;
  for (const std::string& part : parts) all.append(&part == parts.data() ? "" : separator).append(part);
  return all;
}

}  // namespace surd
