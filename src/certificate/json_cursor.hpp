#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <nlohmann/json.hpp>

#include "certificate/certificate.hpp"

namespace surd::json_form {

using Json = nlohmann::json;
using Rows = Json::array_t;

inline const Rows& rows(const Json& array) {
  return array.get_ref<const Rows&>();
}

inline const std::string& text(const Json& string) {
  return string.get_ref<const std::string&>();
}

/// An array that is left out when it is empty.
inline const Rows& optional_rows(const Json& object, const char* key) {
  static const Rows none;
  const auto found = object.find(key);
  return found == object.end() ? none : rows(*found);
}

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// The number that `digits` is, or else 0.
inline std::size_t decimal(std::string_view digits) {
  std::size_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

/// Goes through the tables of a certificate and reads their fields. A fault names the table and the row.
class Cursor {
 protected:
  Cursor(const SourceFile& file, const Json& json) : file_(file), json_(json) {}

  [[noreturn]] void fail(const std::string& why, Fault fault = Fault::Rejected) const {
    throw Error(fault, {}, fmt::format("{}: {}[{}]: {}", file_.path(), table_, row_, why));
  }

  /// `Reader` is the derived class that calls it.
  template <typename Reader>
  void each(const char* table, void (Reader::*read_row)(const Json&)) {
    table_ = table;
    row_ = 0;
    for (const Json& row : rows(json_.at(table))) {
      try {
        (static_cast<Reader*>(this)->*read_row)(row);
      } catch (const std::invalid_argument& error) {
        fail(error.what());
      } catch (const Json::exception& error) {
        fail(fmt::format("this is not the form of a certificate: {}", error.what()), Fault::Input);
      }
      ++row_;
    }
  }

  Index index(const Json& number) const {
    if (!number.is_number_integer()) fail("expected a whole number", Fault::Input);
    if (!number.is_number_unsigned() || number.get<std::uint64_t>() > std::numeric_limits<Index>::max())
      fail("a number is out of range");
    return number.get<Index>();
  }

  Index optional_index(const Json& object, const char* key) const {
    const auto found = object.find(key);
    return found == object.end() ? 0 : index(*found);
  }

  std::vector<Index> indices(const Rows& numbers) const {
    std::vector<Index> all;
    all.reserve(numbers.size());
    for (const Json& number : numbers) all.push_back(index(number));
    return all;
  }

  template <typename List>
  auto& entry(List& list, const Json& number, const char* what) const {
    if (index(number) >= list.size()) fail(fmt::format("there is no {} {} to refer to", what, index(number)));
    return list[index(number)];
  }

  /// The value of an enumeration that has this name.
  template <typename Enum, typename Name>
  Enum named(const Json& word, Enum last, Name name_of) const {
    const std::string& wanted = text(word);
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      if (name_of(static_cast<Enum>(i)) == wanted) return static_cast<Enum>(i);
    }
    fail(fmt::format("{} is not known here", word.dump(-1, ' ', true)));
  }

  /// Names are printed into theories, so they must not hold any syntax.
  const std::string& name(const Json& word) const {
    const std::string& chars = text(word);
    const auto plain = [](unsigned char c) {
      return c >= 0x80U || std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '?';
    };
    // What is named after an operator starts with it, and every printer respells that.
    const std::string_view rest =
        std::string_view(chars).substr(std::min(chars.find_first_not_of("+-*/^<>=|&~#@"), chars.size()));
    if (rest.empty() || is_digit(chars.front()) || !std::all_of(rest.begin(), rest.end(), plain))
      fail(fmt::format("{} is not a name", word.dump(-1, ' ', true)));
    return chars;
  }

  const SourceFile& file_;
  const Json& json_;
  const char* table_ = "";
  Index row_ = 0;
};

}  // namespace surd::json_form
