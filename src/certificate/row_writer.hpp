#pragma once

#include <fmt/format.h>

#include "certificate/certificate.hpp"

// A large certificate has millions of values, so it is streamed rather than built as a JSON document first.

namespace surd::json_form {

inline std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') json += '\\';
    json += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", c) : std::string(1, c);
  }
  return json + '"';
}

/// The entries of one array, each on a line of its own.
class RowWriter {
 public:
  /// Starts an entry, and gives its number.
  Index open() {
    text += count_ == 0 ? "\n" : ",\n";
    return count_++;
  }

  void number(std::size_t value) {
    const fmt::format_int digits(value);
    text.append(digits.data(), digits.size());
  }

  void field(std::string_view key) {
    text.append(text.back() == '{' ? "\"" : ",\"").append(key).append("\":");
  }
  void field(std::string_view key, std::size_t value) {
    field(key);
    number(value);
  }
  void field(std::string_view key, std::string_view json) {
    field(key);
    text += json;
  }

  template <typename List, typename Write>
  void list(std::string_view key, const List& items, const Write& write) {
    field(key);
    text += '[';
    for (const auto& item : items) {
      if (text.back() != '[') text += ',';
      write(item);
    }
    text += ']';
  }

  void numbers(std::string_view key, const std::vector<Index>& values) {
    list(key, values, [this](Index value) { number(value); });
  }

  void strings(std::string_view key, const std::vector<std::string>& values) {
    list(key, values, [this](const std::string& value) { text += json_string(value); });
  }

  std::string text;

 private:
  Index count_ = 0;
};

}  // namespace surd::json_form
