#pragma once

#include <initializer_list>
#include <string>

#include "core/theory.hpp"
#include "read/pvs/lexer.hpp"
#include "read/pvs/syntax.hpp"

namespace surd::pvs {

/// Recursive descent with two tokens of lookahead, as in PVS itself. Each method parses what it is named for.
class Parser {
 public:
  Parser(Syntax& syntax, const Limits& limits);

  Module module();
  bool at_end() const { return token_.kind == Token::Kind::End; }

 private:
  /// Counts one level of nesting while it lives.
  class Nested {
   public:
    explicit Nested(Parser& parser);
    ~Nested() { --parser_.depth_; }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;

   private:
    Parser& parser_;
  };

  // parse.cpp: tokens and names
  Token take();
  /// From an offset to the end of the last token that was taken.
  std::string_view text_since(std::size_t offset) const;
  bool at(std::string_view symbol) const { return token_.is(symbol); }
  bool at_any(std::initializer_list<std::string_view> symbols) const;
  bool at_id() const;
  bool accept(std::string_view symbol);
  bool accept_any(std::initializer_list<std::string_view> symbols);
  void expect(std::string_view symbol);
  Name expect(Token::Kind kind, std::string_view what);
  [[noreturn]] void expected(std::string_view what) const;
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const;
  Name here() const { return {token_.text, token_.offset}; }
  Name id();
  std::vector<Name> ids();
  Name name();
  void instance(Qualifiers& qualifiers);
  Mapping mapping();
  const Expr* actual();

  // parse_type.cpp: types and bindings
  TypeExpr& new_type(TypeExpr::Kind kind);
  bool at_compound_type() const;
  const TypeExpr* type();
  const TypeExpr* simple_type();
  const TypeExpr* braced_type();
  const TypeExpr* bracketed_type();
  const TypeExpr* record_type();
  Binding typed_ids();
  void annotation(Binding& binding);
  Bindings parameters();
  std::vector<Bindings> parameter_lists();
  Bindings set_formals();

  // parse_expression.cpp: operators and brackets
  Expr& new_expr(Expr::Kind kind, Name name, ExprList parts = {});
  const Expr* expression(Level above = Level::None);
  const Expr* infix(const Expr* left);
  const Expr* postfix(const Expr* left, Level above);
  const Expr* operand();
  bool operand_follows() const;
  const Expr* number();
  const Expr* round_brackets();
  const Expr* other_brackets();
  const Expr* element();
  ExprList elements(std::string_view closer);
  Name selector();
  void assignments(ExprList& into);

  // parse_construct.cpp: expressions that start with a keyword
  const Expr* construct();
  const Expr* conditional();
  const Expr* cond();
  const Expr* cases();
  const Expr* table();
  const Expr* decision(const Expr* subject, const ExprList& headings, const ExprList& values);
  const Expr* let();
  ExprList binds();
  Binding bound_id();
  const Expr* binder(Name word);
  const Expr* set();

  // parse_declaration.cpp
  void end_of(const Name& name);
  Exports exports();
  std::vector<Declaration> formals();
  void declaration(std::vector<Declaration>& into);
  void importing(std::vector<Declaration>& into);
  void conversions(std::vector<Declaration>& into);
  void rewrites();
  void judgement();
  void declaration_body(Declaration& declaration, std::vector<Declaration>& into);
  void type_body(Declaration& declaration);
  void constant_body(Declaration& declaration);
  void datatype_body(Declaration& declaration, std::vector<Declaration>& into);
  void datatype_element(Declaration& datatype, std::vector<Declaration>& into);
  void assuming(std::vector<Declaration>& into);

  Syntax& syntax_;
  Limits limits_;
  Lexer lexer_;
  Token token_;
  Token next_;
  std::size_t taken_end_ = 0;
  std::uint32_t depth_ = 0;
  bool in_judgement_ = false;  ///< Arguments may be bindings there.
};

}  // namespace surd::pvs
