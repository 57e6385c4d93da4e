#include "read/pvs/symbols.hpp"

#include <algorithm>
#include <initializer_list>
#include <unordered_map>
#include <utility>

namespace surd::pvs {
namespace {

using Table = std::unordered_map<std::string_view, Symbol>;
using Levels = std::initializer_list<std::pair<Level, std::string_view>>;

constexpr std::string_view kKeywords =
    "ALL ARRAY AS ASSUMING ASSUMPTION AUTO_REWRITE AUTO_REWRITE+ AUTO_REWRITE- BEGIN BUT BY CASES CLOSURE "
    "CODATATYPE COINDUCTIVE COND CONTAINING CONVERSION CONVERSION+ CONVERSION- CORECURSIVE DATATYPE ELSE "
    "ELSIF END ENDASSUMING ENDCASES ENDCOND ENDIF ENDTABLE EXISTS EXPORTING FORALL FROM FUNCTION GHOST "
    "HAS_TYPE IMPORTING IN INDUCTIVE JUDGEMENT LAMBDA LET LIBRARY MACRO MEASURE NONEMPTY_TYPE OF RECURSIVE "
    "SUBTYPES SUBTYPE_OF TABLE THEN THEORY TYPE TYPE+ VAR WHERE WITH _UNIT λ ∀ ∃";
constexpr std::string_view kFormulas =
    "AXIOM CHALLENGE CLAIM CONJECTURE COROLLARY FACT FORMULA LAW LEMMA OBLIGATION POSTULATE PROPOSITION "
    "SUBLEMMA THEOREM _TEST_";
constexpr std::string_view kPunctuation =
    "( ) [ ] { } [# #] (# #) (: :) [: :] {: :} {{ }} |[ ]| , ; § : :: := ::= :-> |-> -> . .. | || @ ! `";
constexpr std::string_view kOtherNames = "IF TRUE FALSE";
/// Each is an opener, its closer and their name.
constexpr std::string_view kBrackets =
    "[| |] [||] (| |) (||) {| |} {||} \u2329 \u232A \u2329\u232A ⟦ ⟧ ⟦⟧ « » «» ⟪ ⟫ ⟪⟫ ⌈ ⌉ ⌈⌉ ⌊ ⌋ ⌊⌋ "
    "⌜ ⌝ ⌜⌝ ⌞ ⌟ ⌞⌟";

Symbol& add(Table& table, std::string_view text) {
  Symbol& symbol = table[text];
  symbol.text = text;
  return symbol;
}

void add_operators(Table& table, Level Symbol::*position, Levels levels) {
  for (auto [level, list] : levels) {
    while (!list.empty()) {
      Symbol& symbol = add(table, next_word(list));
      symbol.*position = level;
      symbol.is_name = true;
    }
  }
}

Table make_table() {
  Table table;
  for (std::string_view list : {kKeywords, kPunctuation}) {
    while (!list.empty()) add(table, next_word(list));
  }
  for (std::string_view list = kFormulas; !list.empty();) add(table, next_word(list)).is_formula = true;
  for (std::string_view list = kOtherNames; !list.empty();) add(table, next_word(list)).is_name = true;
  for (std::string_view list = kBrackets; !list.empty();) {
    Symbol& opener = add(table, next_word(list));
    opener.closer = add(table, next_word(list)).text;
    opener.applies = next_word(list);
    add(table, opener.applies).is_name = true;
  }
  add_operators(table, &Symbol::infix,
                {{Level::Turnstile, "|- |= ⊢ ⊨"},
                 {Level::Iff, "IFF <=> ⇔"},
                 {Level::Implies, "IMPLIES => ⇒ WHEN"},
                 {Level::Or, "OR ∨ \\/ XOR ORELSE"},
                 {Level::And, "AND & ∧ /\\ ANDTHEN"},
                 {Level::Equality, "= /= ≠ =="},
                 {Level::Order, "< <= > >= << >> <<= >>= <| |>"},
                 {Level::Hash, "#"},
                 {Level::DoubleHash, "@@ ##"},
                 {Level::Relation,
                  "⊞ ⊟ ⊠ ≁ ∼ ≃ ≅ ≇ ≈ ≉ ≍ ≎ ≏ ≐ ≗ ≙ ≡ ⋈ ≤ ≥ ≦ ≧ ≨ ≩ ≪ ≫ ≮ ≯ ≰ ≱ ≺ ≻ ◁ ▷ ∈ ∉ ∋ ⊂ ⊃ ⊄ "
                  "⊅ ⊆ ⊇ ⊏ ⊐ ⊑ ⊒ ⊊ ⊋ • ← ↑ → ↓ ↝ ↦ ⇐ ⇑ ⇓ ∇ ⊣ ⊥ ⊩ ◯ ★ ✠"},
                 {Level::Sum, "+ - ++ ~ ⊕ ⊖ ⨁ ± ∓ ∔ ⊎ ∪ ⊔ ⋁ ⋃"},
                 {Level::Product, "* / ** // ⊗ ⊙ ⊘ ⊛ ⨂ ⨀ × ÷ ∩ ⊓ ⋀ ⋂"},
                 {Level::Composition, "O ∘"},
                 {Level::Power, "^ ^^"}});
  add_operators(table, &Symbol::prefix,
                {{Level::Not, "NOT ~ ¬"}, {Level::Negation, "- + ◯ √"}, {Level::Modality, "□ ◇ <>"}});
  return table;
}

}  // namespace

const Symbol* find_symbol(std::string_view text) {
  static const Table table = make_table();
  const auto found = table.find(text);
  return found == table.end() ? nullptr : &found->second;
}

std::string_view next_word(std::string_view& list) {
  const std::string_view word = list.substr(0, list.find(' '));
  list.remove_prefix(std::min(list.size(), word.size() + 1));
  return word;
}

}  // namespace surd::pvs
