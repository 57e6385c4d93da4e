#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace surd::coq {

/// Coq's levels: the lower, the tighter.
constexpr int kAtomLevel = 9;
constexpr int kLoosestLevel = 200;

/// How one notation is written.
struct GrammarRule {
  /// A literal part or, if `terminal` is empty, an operand of at most `level`.
  struct Item {
    std::string terminal;
    int level = kLoosestLevel;
  };

  std::string key;  ///< "_ + _".
  int level = 0;
  std::vector<Item> items{};

  bool follows_operand() const { return items.front().terminal.empty(); }
  /// The first literal part.
  const std::string& leader() const { return items[follows_operand() ? 1 : 0].terminal; }
};

using GrammarRules = std::vector<const GrammarRule*>;

/// The rule for a shape. Operands between literal parts are of any level.
GrammarRule grammar_rule(std::string_view key, int level, bool groups_right);

/// The rules of Coq's prelude and of Reals whose first literal part is `leader`.
const GrammarRules& standard_rules(std::string_view leader);

/// The shape that one of Utf8's stands for; any other shape stands for itself.
std::string_view ascii_shape(std::string_view key);

}  // namespace surd::coq
