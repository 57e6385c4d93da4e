#include "read/coq/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace surd::coq {
namespace {

using Kind = Expr::Kind;
using Parts = std::vector<const Expr*>;

/// Coq's levels: the lower, the tighter.
constexpr int kLoosest = 99;
constexpr int kSignLevel = 35;
constexpr int kNotLevel = 75;

struct Infix {
  std::string_view key;
  int level;
  bool groups_right = false;

  std::string_view symbol() const { return key.substr(2, key.size() - 4); }
};

constexpr std::array<Infix, 23> kInfixes{{
    {"_ + _", 50},         {"_ - _", 50},         {"_ * _", 40},        {"_ / _", 40},
    {"_ ^ _", 30, true},   {"_ && _", 40},        {"_ || _", 50},       {"_ <? _", 70},
    {"_ <=? _", 70},       {"_ >? _", 70},        {"_ >=? _", 70},      {"_ =? _", 70},
    {"_ <>? _", 70},       {"_ < _", 70},         {"_ <= _", 70},       {"_ > _", 70},
    {"_ >= _", 70},        {"_ = _", 70},         {"_ <> _", 70},       {"_ /\\ _", 80, true},
    {"_ \\/ _", 85, true}, {"_ <-> _", 95, true}, {"_ -> _", 99, true},
}};

const Infix* infix_of(const Token& token) {
  if (token.kind != Token::Kind::Symbol) return nullptr;
  const auto* found = std::find_if(kInfixes.begin(), kInfixes.end(),
                                   [&](const Infix& infix) { return token.is(infix.symbol()); });
  return found == kInfixes.end() ? nullptr : found;
}

bool is_name(const Token& token) {
  return token.is_word() && !token.is_any({"as", "cofix", "else", "end", "exists", "fix", "forall", "fun",
                                           "if", "in", "let", "match", "return", "then", "where", "with"});
}

bool starts_atom(const Token& token) {
  return is_name(token) || token.kind == Token::Kind::Number || token.is_any({"(", "[", "match"});
}

/// Why a token that the parser cannot go on with is there, if it starts Coq syntax outside the subset.
std::string_view construct_of(const Token& token) {
  if (token.is_any({"forall", "exists", "∀", "∃"})) return "a quantified proposition or type";
  if (token.is_any({"fun", "λ"})) return "a function inside a term";
  if (token.is_any({"fix", "cofix"})) return "recursion";
  if (token.is_any({"as", "return"})) return "an 'as' or 'return' clause";
  if (token.is_any({"@", "`"})) return "an implicit argument";
  if (token.is("{")) return "an implicit binder, a record or a subset type";
  if (token.kind == Token::Kind::String) return "a string";
  return {};
}

class Parser {
 public:
  Parser(const SourcePtr& file, const Sentence& sentence, const Limits& limits, ExprPool& pool)
      : file_(file), sentence_(sentence), limits_(limits), pool_(pool) {}

  DefinitionSyntax definition() {
    DefinitionSyntax syntax;
    syntax.name = take().text;
    add_binders(syntax.binders);
    if (accept(":")) syntax.result = term();
    if (syntax.result != nullptr) refuse_proposition(syntax.name, *syntax.result);
    expect(":=");
    if (peek().is("Eval")) refuse(peek(), "'Eval'");
    while (accept("fun")) add_lambda(syntax.lambdas);
    syntax.body = term();
    if (peek().kind != Token::Kind::Stop) unexpected("'.'");
    return syntax;
  }

 private:
  const Token& peek() const { return sentence_[next_]; }
  const Token& take() { return sentence_[next_++]; }

  bool accept(std::string_view text) {
    if (!peek().is(text)) return false;
    ++next_;
    return true;
  }

  void expect(std::string_view text) {
    if (!accept(text)) unexpected(fmt::format("'{}'", text));
  }

  [[noreturn]] void refuse(const Token& token, std::string_view what) const {
    fail(file_, token.text, fmt::format("{} is outside the subset that surd reads", what));
  }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    const Token& token = peek();
    if (const std::string_view what = construct_of(token); !what.empty()) refuse(token, what);
    if (token.kind == Token::Kind::Symbol && infix_of(token) == nullptr && !token.opens() &&
        !token.closes() && !token.is_any({",", ";", ":", ":=", "=>", "|", "'", "%"})) {
      fail(file_, token.text, fmt::format("'{}' is not a notation that surd reads", token.text));
    }
    fail(file_, token.text, fmt::format("syntax error: expected {}, found '{}'", wanted, token.text));
  }

  /// Said before the body is parsed, since a proposition may be written in any syntax.
  void refuse_proposition(std::string_view name, const Expr& result) const {
    const Expr* last = &result;
    while (last->key == "_ -> _") last = last->parts[1];
    if (last->token == "Prop" || last->token == "SProp") {
      fail(file_, name,
           fmt::format("'{}' is a proposition; surd reads functions over R, bool and pairs", name));
    }
  }

  [[noreturn]] void too_deep(std::string_view token, std::string_view what, std::uint32_t limit) const {
    throw Error(Fault::Limit, place(file_, token),
                fmt::format("this term is {} more than {} deep", what, limit));
  }

  void add_part(Expr& whole, const Expr* part) const {
    whole.parts.push_back(part);
    whole.height = std::max(whole.height, part->height + 1);
    if (whole.height > limits_.height) too_deep(whole.token, "a chain of operations", limits_.height);
  }

  Expr* node(Kind kind, std::string_view token, const Parts& parts = {}, std::string_view key = {}) {
    Expr& whole = pool_.emplace_back(Expr{kind, 1, token, key, {}});
    whole.parts.reserve(parts.size());
    for (const Expr* part : parts) add_part(whole, part);
    return &whole;
  }

  /// Every cycle of calls in the parser goes through here.
  template <typename Parse>
  Expr* nested(const Token& opener, const Parse& parse) {
    if (++depth_ > limits_.nesting) too_deep(opener.text, "nested", limits_.nesting);
    Expr* result = parse();
    --depth_;
    return result;
  }

  Expr* binder() {
    if (!is_name(peek()) || !is_identifier(peek().text)) unexpected("a name");
    return node(Kind::Binder, take().text);
  }

  void add_binders(std::vector<Binders>& groups) {
    for (;;) {
      if (is_name(peek())) {
        groups.push_back({{binder()}});
      } else if (accept("'")) {
        groups.push_back({{atom()}});
      } else if (accept("(")) {
        Binders group{{binder()}};
        while (is_name(peek())) group.patterns.push_back(binder());
        expect(":");
        group.type = term();
        expect(")");
        groups.push_back(std::move(group));
      } else {
        return;
      }
    }
  }

  void add_lambda(std::vector<Binders>& groups) {
    const std::size_t first = groups.size();
    add_binders(groups);
    if (groups.size() == first) unexpected("a name");
    const auto untyped = [](const Binders& group) { return group.type == nullptr; };
    if (std::all_of(groups.begin() + static_cast<std::ptrdiff_t>(first), groups.end(), untyped) &&
        accept(":")) {
      for (std::size_t i = first + 1; i < groups.size(); ++i) {
        groups[first].patterns.push_back(groups[i].patterns[0]);
      }
      groups.resize(first + 1);
      groups[first].type = term();
    }
    expect("=>");
  }

  Expr* term() {
    Expr* value = operation(kLoosest);
    if (!peek().is(":")) return value;
    const Token& colon = take();
    return node(Kind::Cast, colon.text, {value, operation(kLoosest)});
  }

  Expr* operation(int level) {
    Expr* left = operand();
    for (const Infix* infix = infix_of(peek()); infix != nullptr && infix->level <= level;
         infix = infix_of(peek())) {
      const Token& symbol = take();
      const Expr* right = infix->groups_right ? nested(symbol, [&] { return operation(infix->level); })
                                              : operation(infix->level - 1);
      left = node(Kind::Notation, symbol.text, {left, right}, infix->key);
    }
    return left;
  }

  Expr* operand() {
    const Token& first = peek();
    if (first.is_any({"-", "/", "~"})) return nested(first, [&] { return prefixed(); });
    if (first.is("let")) return nested(first, [&] { return let(); });
    if (first.is("if")) return nested(first, [&] { return conditional(); });
    Expr* head = atom();
    if (!starts_atom(peek())) return head;
    Expr* call = head->kind == Kind::Apply ? head : node(Kind::Apply, head->token, {head});
    while (starts_atom(peek())) add_part(*call, atom());
    return call;
  }

  Expr* prefixed() {
    const Token& symbol = take();
    if (symbol.is("~")) return node(Kind::Notation, symbol.text, {operation(kNotLevel)}, "~ _");
    const std::size_t start = next_;
    Expr* value = operation(kSignLevel);
    if (symbol.is("/")) return node(Kind::Notation, symbol.text, {value}, "/ _");
    // Coq makes one number of a minus sign and a bare number other than zero: -0.5 is (-5) / 10.
    const std::string_view mantissa = value->token.substr(0, value->token.find_first_of("eE"));
    if (value->kind == Kind::Number && next_ == start + 1 &&
        mantissa.find_first_not_of("0._") != std::string_view::npos) {
      return node(Kind::Number, value->token, {}, "-");
    }
    return node(Kind::Notation, symbol.text, {value}, "- _");
  }

  Expr* let() {
    const Token& keyword = take();
    const Expr* pattern = let_pattern();
    expect(":=");
    Expr* value = term();
    expect("in");
    return node(Kind::Let, keyword.text, {pattern, value, term()});
  }

  Expr* let_pattern() {
    if (accept("'")) return operation(kLoosest);
    const Token& first = peek();
    if (accept("(")) {
      Parts names{binder()};
      while (accept(",")) names.push_back(binder());
      expect(")");
      if (names.size() == 2) return node(Kind::Pair, first.text, names);
      fail(file_, first.text, "this form of let takes two names; for a longer tuple write let '(a, b, c)");
    }
    Expr* name = binder();
    if (is_name(peek()) || peek().is("(") || peek().is("'")) refuse(first, "a function inside a term");
    return accept(":") ? node(Kind::Cast, first.text, {name, operation(kLoosest)}) : name;
  }

  Expr* conditional() {
    const Token& keyword = take();
    const Expr* test = term();
    expect("then");
    const Expr* yes = term();
    expect("else");
    return node(Kind::If, keyword.text, {test, yes, term()});
  }

  Expr* atom() {
    Expr* value = primary();
    for (;;) {
      if (peek().is("²")) {
        value = node(Kind::Notation, take().text, {value}, "_ ²");
      } else if (accept("%")) {
        if (!peek().is_word()) unexpected("the key of a scope");
        const Token& key = take();
        value = node(Kind::Delimit, key.text, {value}, key.text);
      } else if (peek().is(".") && sentence_[next_ + 1].is("(")) {
        refuse(peek(), "a record projection");
      } else {
        return value;
      }
    }
  }

  Expr* primary() {
    const Token& first = peek();
    if (is_name(first)) return node(Kind::Name, take().text);
    if (first.kind == Token::Kind::Number) return node(Kind::Number, take().text);
    if (first.is("(")) return nested(first, [&] { return tuple(); });
    if (first.is("[")) return nested(first, [&] { return list(); });
    if (first.is("match")) return nested(first, [&] { return match(); });
    unexpected("a term");
  }

  Expr* tuple() {
    const Token& open = take();
    Expr* value = term();
    while (accept(",")) value = node(Kind::Pair, open.text, {value, term()});
    expect(")");
    return value;
  }

  Parts separated(std::string_view separator) {
    Parts parts{term()};
    while (accept(separator)) parts.push_back(term());
    return parts;
  }

  Expr* list() {
    const Token& open = take();
    Parts items = peek().is("]") ? Parts{} : separated(";");
    expect("]");
    return node(Kind::List, open.text, items);
  }

  Expr* match() {
    const Token& keyword = take();
    Parts parts{node(Kind::List, keyword.text, separated(","))};
    expect("with");
    accept("|");
    do {
      const Token& first = peek();
      Parts clause = separated(",");
      if (peek().is("|")) refuse(peek(), "a choice of patterns");
      expect("=>");
      clause.push_back(term());
      parts.push_back(node(Kind::Clause, first.text, clause));
    } while (accept("|"));
    expect("end");
    return node(Kind::Match, keyword.text, parts);
  }

  const SourcePtr& file_;
  const Sentence& sentence_;
  const Limits& limits_;
  ExprPool& pool_;
  std::size_t next_ = 1;
  std::uint32_t depth_ = 0;
};

}  // namespace

DefinitionSyntax parse_definition(const SourcePtr& file, const Sentence& sentence, const Limits& limits,
                                  ExprPool& pool) {
  return Parser(file, sentence, limits, pool).definition();
}

}  // namespace surd::coq
