#include "read/coq/notation.hpp"

#include <algorithm>
#include <charconv>

#include "read/coq/parser.hpp"
#include "read/coq/standard.hpp"

namespace surd::coq {
namespace {

constexpr int kNextLevel = -1;

/// What the brackets at the end of a notation's sentence say.
struct Modifiers {
  std::optional<int> level;
  bool groups_right = false;
  std::map<std::string_view, int> operands;
};

[[noreturn]] void refuse_notation(const Source& source, std::string_view token) {
  source.refuse(token, outside("this notation"));
}

/// The position after the bracket that opens the modifiers; 0 if there are none.
std::size_t modifiers_start(const Sentence& sentence) {
  std::size_t at = sentence.tokens.size() - 2;
  if (at > 2 && sentence[at - 1].is(":")) at -= 2;
  if (!sentence[at].is(")")) return 0;
  while (at > 0 && !sentence[--at].is("(")) {
    if (sentence[at].is(")")) return 0;
  }
  return at == 0 || sentence[at - 1].is(":=") ? 0 : at + 1;
}

Modifiers read_modifiers(const Source& source, const Sentence& sentence) {
  Modifiers found;
  std::vector<std::string_view> names;
  for (std::size_t at = modifiers_start(sentence); at != 0 && !sentence[at].is(")"); ++at) {
    const Token& token = sentence[at];
    if (token.is("at")) {
      const bool next = sentence[at + 1].is("next");
      int level = kNextLevel;
      const std::string_view digits = sentence[at + 2].text;
      std::from_chars(digits.data(), digits.data() + digits.size(), level);
      if (!next && (level < 0 || level > kLoosestLevel)) refuse_notation(source, token.text);
      if (names.empty() && !next) found.level = level;
      for (const std::string_view name : names) found.operands[name] = level;
      names.clear();
      at += 2;
    } else if (sentence[at + 1].is("associativity") || token.is_any({"only", "format"})) {
      found.groups_right = found.groups_right || token.is("right");
      ++at;
    } else if (token.is_word() && sentence[at + 1].is_any({",", "at"})) {
      names.push_back(token.text);
    } else if (!token.is(",")) {
      refuse_notation(source, token.text);
    }
    if (at + 1 >= sentence.tokens.size()) refuse_notation(source, token.text);
  }
  return found;
}

bool has_rule(const GrammarRules& rules, std::string_view key) {
  return std::any_of(rules.begin(), rules.end(), [key](const GrammarRule* rule) { return rule->key == key; });
}

/// Copies from `all` what `expr` needs.
void keep_needed(const Expr& expr, const Environment& all, Environment& kept) {
  if (const auto found = all.names.find(expr.token); found != all.names.end()) kept.names.insert(*found);
  const auto found = all.notations.find(expr.kind == Expr::Kind::Number ? kNumberShape : expr.key);
  if (found != all.notations.end()) kept.notations.insert(*found);
  for (const Expr* part : expr.parts) keep_needed(*part, all, kept);
}

}  // namespace

bool only_prints(const Sentence& sentence) {
  for (std::size_t at = modifiers_start(sentence); at != 0 && at < sentence.tokens.size(); ++at) {
    if (sentence[at].is("only") && sentence[at + 1].is("printing")) return true;
  }
  return false;
}

std::optional<GrammarRule> read_rule(const Source& source, const Sentence& sentence,
                                     const NotationText& text) {
  if (text.terminals.empty()) refuse_notation(source, text.quoted);
  const std::string_view leader = text.terminals.front();
  const auto own = source.visible->rules.find(leader);
  if (has_rule(standard_rules(leader), text.key) ||
      (own != source.visible->rules.end() && has_rule(own->second, text.key))) {
    return std::nullopt;
  }
  const Modifiers modifiers = read_modifiers(source, sentence);
  GrammarRule rule = grammar_rule(text.key, modifiers.level.value_or(0), modifiers.groups_right);
  const bool closed = !rule.follows_operand() && !rule.items.back().terminal.empty();
  // The parser has its own use for these, and reads a bracket as a token of its own.
  const auto is_syntax = [](std::string_view terminal) {
    return terminal == ".." || terminal == "_" || (terminal[0] >= '0' && terminal[0] <= '9') ||
           (terminal.size() > 1 && terminal.find_first_of("()[]{}") != std::string_view::npos);
  };
  const Token first{Token::Kind::Symbol, leader};
  if ((!closed && !modifiers.level) || rule.leader().empty() || first.closes() ||
      first.is_any({"(", "{", "if", "let", "match", "fun", ":", ":=", "=>", ",", ";", "'", "in", "with"}) ||
      (first.is("|") && rule.follows_operand()) ||
      std::any_of(text.terminals.begin(), text.terminals.end(), is_syntax)) {
    refuse_notation(source, text.quoted);
  }
  auto variable = text.variables.begin();
  for (GrammarRule::Item& item : rule.items) {
    if (!item.terminal.empty() || variable == text.variables.end()) continue;
    if (const auto given = modifiers.operands.find(*variable++); given != modifiers.operands.end())
      item.level = given->second == kNextLevel ? rule.level - 1 : given->second;
  }
  return rule;
}

void read_macro(Macro& macro, const Source& source, const Sentence& sentence,
                std::vector<std::string_view> variables, const Limits& limits) {
  const Environment& all = *source.visible;
  macro.variables = std::move(variables);
  macro.source = {source.file, &all, true};
  Parser parser(macro.source, sentence, limits, macro.pool);
  macro.body = parser.notation_body();
  const std::size_t end = parser.position();
  if (end + 1 != modifiers_start(sentence) && !sentence[end].is_any({":", "."}))
    refuse_notation(source, sentence[end].text);
  keep_needed(*macro.body, all, macro.visible);
  macro.visible.scopes = all.scopes;
  macro.visible.open_ended = all.open_ended;
  macro.visible.more_names = all.more_names;
  macro.visible.lenient = all.lenient;
  macro.source.visible = &macro.visible;
}

}  // namespace surd::coq
