#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/script.hpp"

namespace surd::smt {

/// expression ::= symbol | number | string | ( expression ... )
struct Expression {
  enum class Kind : std::uint8_t { Symbol, Number, String, List };

  Kind kind = Kind::List;
  std::string_view text{};  ///< Of a symbol or a string, without its bars or quotes.
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<Expression> items{};

  bool is_list() const { return kind == Kind::List; }
  bool is_symbol() const { return kind == Kind::Symbol; }
  bool is(std::string_view symbol) const { return is_symbol() && text == symbol; }
  /// The symbol that a list starts with, or "".
  std::string_view head() const { return !items.empty() && items[0].is_symbol() ? items[0].text : ""; }
};

/// The expressions of a file. In Yices, `::` is a symbol of its own. Throws a located error.
std::vector<Expression> parse_expressions(const SourcePtr& file, Solver solver, const Limits& limits);

}  // namespace surd::smt
