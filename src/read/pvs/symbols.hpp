#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace surd::pvs {

/// How tightly an operator binds, loosest first.
enum class Level : std::uint8_t {
  None,
  Turnstile,
  Iff,
  Implies,
  Or,
  And,
  Not,
  Equality,
  Order,
  With,
  Where,
  Hash,
  DoubleHash,
  Relation,
  Sum,
  Product,
  Negation,
  Composition,
  Coercion,
  Modality,
  Power,
  Tightest,
};

/// A keyword, an operator or a punctuation mark.
struct Symbol {
  std::string_view text;  ///< A keyword is in upper case.
  Level infix = Level::None;
  Level prefix = Level::None;
  bool is_name = false;      ///< It can be declared and passed around, as + can.
  bool is_formula = false;   ///< LEMMA, AXIOM and the like.
  std::string_view closer;   ///< Of a bracket that a theory can define, such as [| |].
  std::string_view applies;  ///< The name under which that bracket is defined.
};

/// In bytes, among the symbols that are not words.
constexpr std::size_t kLongestMark = 6;

/// Null if `text` is no symbol.
const Symbol* find_symbol(std::string_view text);

/// Takes the first word off a list that single spaces separate.
std::string_view next_word(std::string_view& list);

}  // namespace surd::pvs
