#include "read/coq/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace surd::coq {
namespace {

using Kind = Expr::Kind;

/// Why a token that the parser cannot go on with is there, if it starts Coq syntax outside the subset.
std::string_view construct_of(const Token& token) {
  if (token.is_any({"forall", "exists", "exists2", "∀", "∃"})) return "a quantified proposition or type";
  if (token.is_any({"fun", "λ"})) return "a function inside a term";
  if (token.is_any({"fix", "cofix"})) return "recursion";
  if (token.is_any({"as", "return"})) return "an 'as' or 'return' clause";
  if (token.is_any({"@", "`"})) return "an implicit argument";
  if (token.is("{")) return "an implicit binder or a subset type";
  if (token.kind == Token::Kind::String) return "a string";
  return {};
}

/// Coq makes one number of a minus sign and a bare number other than zero: -0.5 is (-5) / 10.
bool takes_sign(const Expr& value) {
  const std::string_view mantissa = value.token.substr(0, value.token.find_first_of("eE"));
  return value.kind == Kind::Number && mantissa.find_first_not_of("0._") != std::string_view::npos;
}

}  // namespace

bool Parser::accept(std::string_view text) {
  if (!peek().is(text)) return false;
  ++next_;
  return true;
}

void Parser::expect(std::string_view text) {
  if (!accept(text)) unexpected(fmt::format("'{}'", text));
}

void Parser::refuse(const Token& token, std::string_view what) const {
  source_.refuse(token.text, outside(what));
}

void Parser::unexpected(std::string_view wanted) const {
  const Token& token = peek();
  if (const std::string_view what = construct_of(token); !what.empty()) refuse(token, what);
  if (token.kind == Token::Kind::Symbol && standard_rules(token.text).empty() && !token.opens() &&
      !token.closes() && !token.is_any({",", ";", ":", ":=", "=>", "|", "'", "%"})) {
    source_.refuse(token.text, fmt::format("'{}' is not a notation that surd reads", token.text));
  }
  source_.fail(token.text, fmt::format("syntax error: expected {}, found '{}'", wanted, token.text));
}

void Parser::add_part(Expr& whole, const Expr* part) const {
  whole.parts.push_back(part);
  whole.height = std::max(whole.height, part->height + 1);
  if (whole.height > limits_.height) throw past_height(place(whole), limits_);
}

Expr* Parser::node(Kind kind, std::string_view token, const Parts& parts, std::string_view key) {
  Expr& whole = pool_.emplace_back(Expr{kind, 1, token, key, {}, &source_});
  whole.parts.reserve(parts.size());
  for (const Expr* part : parts) add_part(whole, part);
  return &whole;
}

void Parser::skip_to(std::initializer_list<std::string_view> stops) {
  for (std::size_t depth = 0; next_ + 1 < sentence_.tokens.size(); ++next_) {
    const bool closes = peek().closes() || peek().is("end");
    if (depth == 0 && (closes || peek().is_any(stops))) return;
    if (peek().opens() || peek().is("match")) ++depth;
    if (closes) --depth;
  }
}

bool Parser::is_name(const Token& token) const {
  return token.is_word() && !token.is(awaited_) && !source_.visible->rules.contains(token.text) &&
         !token.is_any({"as", "cofix", "else", "end", "exists", "exists2", "fix", "forall", "fun", "if", "in",
                        "let", "match", "return", "then", "where", "with", "λ"});
}

bool Parser::starts_atom() const {
  const Token& token = peek();
  if (token.is(awaited_) || token.is("|")) return false;
  return is_name(token) || token.kind == Token::Kind::Number || token.is_any({"(", "match"}) ||
         (token.is("[") && rules_here(true, 0, kLoosestLevel).empty()) ||
         (token.is("{") && sentence_[next_ + 1].is("|")) || !rules_here(false, 0, kAtomLevel).empty();
}

GrammarRules Parser::rules_here(bool after_operand, int lowest, int highest) const {
  GrammarRules found;
  const auto add = [&](const GrammarRules& rules) {
    for (const GrammarRule* rule : rules) {
      if (rule->follows_operand() == after_operand && lowest <= rule->level && rule->level <= highest)
        found.push_back(rule);
    }
  };
  if (peek().kind == Token::Kind::Symbol) add(standard_rules(peek().text));
  const Table<GrammarRules>& own = source_.visible->rules;
  if (const auto entry = own.find(peek().text); entry != own.end()) add(entry->second);
  return found;
}

Expr* Parser::term() {
  Expr* value = operation(kLoosestLevel);
  if (!peek().is(":")) return value;
  const Token& colon = take();
  return node(Kind::Cast, colon.text, {value, operation(kLoosestLevel)});
}

Expr* Parser::operation(int level) {
  Expr* left = level <= kAtomLevel ? atom() : operand();
  for (GrammarRules rules; !(rules = rules_here(true, kAtomLevel + 1, level)).empty();)
    left = notation(std::move(rules), left);
  return left;
}

/// Follows all the rules at once, and takes the longest that fits.
Expr* Parser::notation(GrammarRules rules, Expr* left) {
  const std::size_t start = next_;
  const Token& symbol = take();
  Parts parts;
  if (left != nullptr) parts.push_back(left);
  for (std::size_t at = parts.size() + 1;; ++at) {
    const auto narrow = [&](std::string_view terminal) {
      const auto differs = [&](const GrammarRule* rule) {
        return at >= rule->items.size() || rule->items[at].terminal != terminal;
      };
      if (std::all_of(rules.begin(), rules.end(), differs)) return false;
      std::erase_if(rules, differs);
      return true;
    };
    if (narrow(peek().text)) {
      ++next_;
    } else if (narrow("")) {
      const GrammarRule& rule = *rules.front();
      const int level = rule.items[at].level;
      const std::string_view outer = awaited_;
      if (at + 1 < rule.items.size()) awaited_ = rule.items[at + 1].terminal;
      // An operand of a tighter level cannot nest without passing through a bracket or a prefix.
      const bool nests = left == nullptr || level >= rule.level;
      parts.push_back(nests ? nested(symbol, [&] { return operation(level); }) : operation(level));
      awaited_ = outer;
    } else {
      const auto whole = std::find_if(rules.begin(), rules.end(),
                                      [at](const GrammarRule* rule) { return rule->items.size() == at; });
      if (whole == rules.end()) unexpected(fmt::format("'{}'", rules.front()->items[at].terminal));
      const std::string_view key = (*whole)->key;
      if (key == "- _" && next_ == start + 2 && takes_sign(*parts[0]))
        return node(Kind::Number, parts[0]->token, {}, "-");
      return node(Kind::Notation, symbol.text, parts,
                  source_.visible->notations.contains(key) ? key : ascii_shape(key));
    }
  }
}

Expr* Parser::operand() {
  const Token& first = peek();
  if (GrammarRules rules = rules_here(false, kAtomLevel + 1, kLoosestLevel); !rules.empty())
    return notation(std::move(rules), nullptr);
  if (first.is("let")) return nested(first, [&] { return let(); });
  if (first.is("if")) return nested(first, [&] { return conditional(); });
  Expr* head = atom();
  // surd writes a list here, whatever else the user's files may use square brackets for.
  const bool stack = first.text.ends_with("surd_stack_sign") && peek().is("[");
  if (!stack && !starts_atom()) return head;
  Expr* call = head->kind == Kind::Apply ? head : node(Kind::Apply, head->token, {head});
  if (stack) add_part(*call, nested(first, [&] { return list(); }));
  while (starts_atom()) add_part(*call, atom());
  return call;
}

Expr* Parser::atom() {
  Expr* value = primary();
  for (;;) {
    if (GrammarRules rules = rules_here(true, 0, kAtomLevel); !rules.empty()) {
      value = notation(std::move(rules), value);
    } else if (accept("%")) {
      if (!peek().is_word()) unexpected("the key of a scope");
      const Token& key = take();
      value = node(Kind::Delimit, key.text, {value}, key.text);
    } else if (peek().is(".") && sentence_[next_ + 1].is("(")) {
      next_ += 2;
      if (!is_name(peek()) || !sentence_[next_ + 1].is(")")) refuse(peek(), "this form of projection");
      const Expr* field = node(Kind::Name, take().text);
      expect(")");
      value = node(Kind::Apply, field->token, {field, value});
    } else {
      return value;
    }
  }
}

Expr* Parser::primary() {
  const Token& first = peek();
  if (first.is("ltac") && sentence_[next_ + 1].is(":") && sentence_[next_ + 2].is("(")) {
    next_ += 3;
    skip_to({});
    expect(")");
    return node(Kind::Script, first.text);
  }
  if (is_name(first)) return node(Kind::Name, take().text);
  if (first.is("@") && is_name(sentence_[next_ + 1])) {
    ++next_;
    return node(Kind::Name, take().text, {}, "@");
  }
  if (first.kind == Token::Kind::Number) return node(Kind::Number, take().text);
  if (GrammarRules rules = rules_here(false, 0, kAtomLevel); !rules.empty())
    return notation(std::move(rules), nullptr);
  if (!first.opens() && !first.is("match")) unexpected("a term");
  const std::string_view outer = std::exchange(awaited_, {});
  Expr* value = nested(first, [&] {
    return first.is("(") ? tuple() : first.is("[") ? list() : first.is("{") ? braces() : match();
  });
  awaited_ = outer;
  return value;
}

}  // namespace surd::coq
