#include "emitters/common/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace surd {
namespace {

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// A word for a function that is named like an operator of arithmetic.
std::string_view operator_word(std::string_view name) {
  const std::size_t which = name.empty() ? std::string_view::npos : std::string_view("+-*/^").find(name[0]);
  constexpr std::array<std::string_view, 5> kWords{"plus", "minus", "times", "over", "hat"};
  return which == std::string_view::npos ? "" : kWords.at(which);
}

}  // namespace

void Names::reserve_words(std::string_view words) {
  while (!words.empty()) {
    const std::size_t end = std::min(words.find(' '), words.size());
    taken_.emplace(words.substr(0, end));
    words.remove_prefix(std::min(end + 1, words.size()));
  }
}

std::string Names::fresh(std::string_view wanted) {
  std::string name = legal_(wanted);
  if (taken(name)) return next(name, 2);
  reserve(name);
  return name;
}

std::string Names::numbered(std::string_view stem) {
  return next(legal_(stem), 1);
}

std::string Names::next(const std::string& stem, std::size_t first) {
  std::size_t& counter = counters_.try_emplace(stem, first).first->second;
  std::string name;
  do {
    name = fmt::format("{}{}{}", stem, stem.ends_with('_') ? "" : "_", counter++);
  } while (taken(name));
  reserve(name);
  return name;
}

bool lists(std::string_view words, std::string_view word) {
  for (std::size_t at = words.find(word, 1); at != std::string_view::npos; at = words.find(word, at + 1)) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

std::string plain_identifier(std::string_view name, bool keep_question_mark) {
  std::string plain(operator_word(name));
  if (!plain.empty()) name.remove_prefix(1);
  for (const char c : name) {
    if (is_letter(c) || (c >= '0' && c <= '9') || c == '_' || (c == '?' && keep_question_mark)) {
      plain += c;
    } else if (c != '?') {
      plain += c == '\'' ? "_p" : fmt::format("{:x}", static_cast<unsigned char>(c));
    }
  }
  return !plain.empty() && is_letter(plain.front()) ? plain : "x" + plain;
}

}  // namespace surd
