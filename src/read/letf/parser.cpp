#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "read/letf/lexer.hpp"
#include "read/letf/syntax.hpp"
#include "read/limits.hpp"

namespace surd::letf {
namespace {

enum Level { kEither, kBoth, kRelation, kSum, kProduct };

struct Infix {
  std::string_view mark;
  Op op;
  Level level;
};

constexpr std::array<Infix, 12> kInfixes{{{"||", Op::Or, kEither},
                                          {"&&", Op::And, kBoth},
                                          {"=", Op::Equal, kRelation},
                                          {"<>", Op::NotEqual, kRelation},
                                          {"<", Op::Less, kRelation},
                                          {"<=", Op::LessEq, kRelation},
                                          {">", Op::Greater, kRelation},
                                          {">=", Op::GreaterEq, kRelation},
                                          {"+", Op::Add, kSum},
                                          {"-", Op::Sub, kSum},
                                          {"*", Op::Mul, kProduct},
                                          {"/", Op::Div, kProduct}}};

class Parser {
 public:
  Parser(const SourcePtr& file, const Limits& limits)
      : file_(file), limits_(limits), lexer_(file), token_(lexer_.next()) {}

  Program read() {
    const bool framed = heading();
    while (token_.is("let") || token_.is("letf")) program_.definitions.push_back(definition(false));
    if (program_.definitions.empty() || (token_.kind != Token::Kind::End && !token_.is("END")))
      program_.result = expression();
    if (framed) {
      expect("END");
      name();
    }
    if (token_.kind != Token::Kind::End) fail("expected an operator or the end of the program");
    const Node* result = program_.result;
    const bool none = result == nullptr || (result->op == Op::Variable && result->text == kNoResult);
    program_.result = none ? nullptr : node(Op::At, result->offset, {result});
    return std::move(program_);
  }

 private:
  using Parts = std::vector<const Node*>;

  /// Counts one level of nesting while it lives.
  class Deeper {
   public:
    explicit Deeper(Parser& parser) : depth_(parser.depth_) {
      if (++depth_ > parser.limits_.nesting)
        throw past_nesting({parser.file_, parser.token_.offset}, parser.limits_);
    }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --depth_; }

   private:
    std::uint32_t& depth_;
  };

  [[noreturn]] void fail(const std::string& message) const {
    throw Error(Fault::Input, {file_, token_.offset}, message);
  }

  Token take() { return std::exchange(token_, lexer_.next()); }

  bool accept(std::string_view symbol) {
    const bool found = token_.is(symbol);
    if (found) take();
    return found;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) fail(fmt::format("expected '{}'", symbol));
  }

  Token name() {
    if (token_.kind != Token::Kind::Name) fail("expected a name");
    return take();
  }

  const Node* node(Op op, std::size_t offset, Parts parts, std::string_view text = "") {
    std::uint32_t height = 1;
    for (const Node* part : parts) height = std::max(height, part == nullptr ? 0 : part->height + 1);
    if (height > limits_.height) throw past_height({file_, offset}, limits_);
    return &program_.nodes.emplace_back(Node{op, text, offset, std::move(parts), height});
  }

  /// What the thesis's tool puts around a program that came from PVS.
  bool heading() {
    if (token_.kind != Token::Kind::Name || !Lexer(lexer_).next().is(":")) return false;
    take();
    take();
    expect("THEORY");
    if (accept("IMPORTING")) {
      do {
        token_.is("sqrt") ? take() : name();
      } while (accept("@") || accept(","));
    }
    expect("BEGIN");
    return true;
  }

  /// After an opening bracket.
  const Node* tuple(const Node* (Parser::*part)()) {
    const Deeper deeper(*this);
    Parts parts;
    do {
      parts.push_back((this->*part)());
    } while (accept(","));
    expect(")");
    const Node* rest = parts.back();
    for (std::size_t i = parts.size() - 1; i-- > 0;)
      rest = node(Op::Tuple, parts[i]->offset, {parts[i], rest});
    return rest;
  }

  const Node* pattern() {
    if (accept("(")) return tuple(&Parser::pattern);
    const Token variable = name();
    return node(Op::Variable, variable.offset, {}, variable.text);
  }

  const Node* type() {
    const Deeper deeper(*this);
    const Node* first = nullptr;
    if (accept("(")) {
      first = type();
      expect(")");
    } else if (token_.text == "Num" || token_.text == "Bo") {
      const Token word = take();
      first = node(word.text == "Num" ? Op::Number : Op::True, word.offset, {});
    } else {
      fail("expected Num, Bo or a product of types");
    }
    return accept("*") ? node(Op::Tuple, first->offset, {first, type()}) : first;
  }

  const Node* definition(bool with_scope) {
    const Token keyword = take();
    const Token called = keyword.is("letf") ? name() : Token{Token::Kind::End, "", token_.offset};
    Parts parts{pattern(), nullptr, nullptr};
    if (keyword.is("letf") && accept(":")) {
      parts.push_back(type());
      expect("->");
      parts.push_back(type());
    }
    if (keyword.is("let") && !token_.is("=")) fail("expected '='; a function is defined with letf");
    expect("=");
    parts[1] = expression();
    if (!accept("in")) expect(keyword.is("let") ? "in" : ";");
    if (with_scope) parts[2] = expression();
    return node(Op::Let, called.offset, std::move(parts), called.text);
  }

  const Node* expression() { return above(kEither); }

  /// Operators that bind at least as tightly as `level`.
  const Node* above(int level) {
    const Node* left = prefixed();
    for (bool compared = false;;) {
      const auto* infix = std::find_if(kInfixes.begin(), kInfixes.end(),
                                       [&](const Infix& one) { return token_.is(one.mark); });
      if (infix == kInfixes.end() || infix->level < level) return left;
      if (infix->level == kRelation && compared) fail("comparisons do not chain; join them with &&");
      compared = infix->level == kRelation;
      const std::size_t offset = take().offset;
      left = node(infix->op, offset, {left, above(infix->level + 1)});
    }
  }

  const Node* prefixed() {
    const std::size_t offset = token_.offset;
    if (token_.is("-") || token_.is("not")) {
      const Deeper deeper(*this);
      return take().is("-") ? node(Op::Neg, offset, {prefixed()}) : node(Op::Not, offset, {above(kRelation)});
    }
    const Node* base = application();
    if (!accept("^")) return base;
    if (token_.kind != Token::Kind::Number) fail("an exponent must be a natural number in digits");
    const Token exponent = take();
    return node(Op::Power, exponent.offset, {base}, exponent.text);
  }

  const Node* application() {
    if (token_.is("sqrt") || token_.is("fst") || token_.is("snd")) {
      const Deeper deeper(*this);
      const Token word = take();
      return node(word.is("sqrt") ? Op::Sqrt : Op::Project, word.offset, {application()}, word.text);
    }
    if (token_.kind != Token::Kind::Name) return atom();
    const Token word = take();
    const bool applied = token_.kind == Token::Kind::Name || token_.kind == Token::Kind::Number ||
                         token_.is("(") || token_.is("true") || token_.is("false");
    return applied ? node(Op::Call, word.offset, {atom()}, word.text)
                   : node(Op::Variable, word.offset, {}, word.text);
  }

  const Node* atom() {
    const std::size_t offset = token_.offset;
    if (token_.kind == Token::Kind::Name) return node(Op::Variable, offset, {}, take().text);
    if (token_.kind == Token::Kind::Number) return node(Op::Number, offset, {}, take().text);
    if (token_.is("true") || token_.is("false"))
      return node(take().is("true") ? Op::True : Op::False, offset, {});
    if (accept("(")) return tuple(&Parser::expression);
    const Deeper deeper(*this);
    if (token_.is("let") || token_.is("letf")) return definition(true);
    if (!accept("if")) fail("expected an expression");
    Parts parts;
    for (const std::string_view after : {"then", "else", "fi"}) {
      parts.push_back(expression());
      expect(after);
    }
    return node(Op::If, offset, std::move(parts));
  }

  const SourcePtr& file_;
  const Limits& limits_;
  Lexer lexer_;
  Token token_;
  std::uint32_t depth_ = 0;
  Program program_;
};

}  // namespace

Program parse(const SourcePtr& file, const Limits& limits) {
  return Parser(file, limits).read();
}

}  // namespace surd::letf
