// The part of the checker that reads arithmetic, tests and propositions.
#include "read/coq/checker.hpp"
#include "read/literal.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

}  // namespace

const Draft* Checker::operation(const Application& use, const Standard& standard, Scopes scopes) {
  const Op op = standard.op;
  const bool decides = standard.form == Form::Decider || standard.form == Form::ThreeWay;
  const bool logical = is_comparison(op) || op == Op::IsInteger || !standard.operands.starts_with('r');
  Draft* draft = make(op, *use.head,
                      decides                        ? decision_
                      : standard.form == Form::Logic ? prop_
                      : logical                      ? bool_
                                                     : real_);
  for (std::size_t i = 0; i < use.operands.size(); ++i) {
    const char sort = standard.operands[i];
    Shape* wanted = sort == 'r' ? real_ : sort == 'b' ? bool_ : prop_;
    draft->args.push_back(check(*use.operands[i], wanted, scopes.operand(scope_of(wanted->known))));
  }
  twin_ = twin_ || standard.form == Form::ThreeWay || standard.name == "xorb";
  if (standard.form == Form::ThreeWay) {
    draft->note = Draft::Note::ThreeWay;
  } else if (standard.form == Form::Inverse) {
    draft->note = Draft::Note::Inverse;
    draft->args.insert(draft->args.begin(), constant(*use.head, 1));
  } else if (decides && draft->args.size() == 1) {
    draft->args.push_back(constant(*use.head, 0));
  } else if (op == Op::Mul && draft->args[1]->note == Draft::Note::Inverse) {
    // In Coq, a / b is a * / b by definition.
    draft->op = Op::Div;
    draft->at = draft->args[1]->at;
    draft->args[1] = draft->args[1]->args[1];
  }
  return draft;
}

const Draft* Checker::chain(const Application& use, const Standard& standard, Scopes scopes) {
  Drafts sides;
  for (const Expr* side : use.operands) sides.push_back(check(*side, real_, scopes.operand(kRealScope)));
  const Op first = standard.shape.starts_with("_ <=") ? Op::LessEq : Op::Less;
  const Op second = standard.shape.ends_with("<= _") ? Op::LessEq : Op::Less;
  return make(Op::And, *use.head, prop_,
              {make(first, *use.head, prop_, {sides[0], sides[1]}),
               make(second, *use.operands[1], prop_, {sides[1], sides[2]})});
}

const Draft* Checker::equality(const Application& use, const Standard& standard, Scopes scopes) {
  const Draft* left = infer(*use.operands[0], scopes.operand());
  Draft* draft =
      make(standard.op, *use.head, prop_, {left, check(*use.operands[1], left->shape, scopes.operand())});
  draft->note = Draft::Note::Equality;
  return draft;
}

/// The term under its notations and under "%key".
const Expr& Checker::literal(const Expr& written, std::string_view key, Scopes scopes) {
  const Expr& expr = written.kind == Kind::Name ? resolver_.expand(written, scopes) : written;
  return expr.kind == Kind::Delimit && expr.key == key ? literal(expr[0], key, scopes) : expr;
}

const Draft* Checker::integer(const Application& use, Scopes scopes) {
  const Expr& value = literal(*use.operands[0], "Z", scopes);
  if (value.kind != Kind::Number || value.token.find_first_not_of("0123456789_") != std::string_view::npos)
    refuse(*use.head, outside("'IZR' of anything but a literal"));
  return number(value, {kRealScope});
}

const Draft* Checker::power(const Application& use, Scopes scopes) {
  Draft* draft =
      make(Op::Power, *use.head, real_, {check(*use.operands[0], real_, scopes.operand(kRealScope))});
  const Expr& exponent = literal(*use.operands[1], "nat", scopes);
  if (exponent.kind != Kind::Number) refuse(exponent, outside("an exponent that is not a literal"));
  std::string digits = std::string(exponent.key).append(exponent.token);
  std::erase(digits, '_');
  draft->index = power_exponent(digits, place(exponent), session_.limits);
  return draft;
}

const Draft* Checker::stack_sign(const Application& use, Scopes scopes) {
  const Expr& list = literal(*use.operands[0], "list", scopes);
  if (list.kind != Kind::List) fail(list, "expected the radicands as a list in square brackets");
  std::size_t depth = list.parts.size();
  Draft* draft = make(Op::Stack, *use.head, real_, {stack_tree(*use.operands[1], depth, scopes)});
  for (const Expr* radicand : list.parts) draft->args.push_back(stack_tree(*radicand, --depth, scopes));
  return draft;
}

const Draft* Checker::stack_tree(const Expr& expr, std::size_t depth, Scopes scopes) {
  if (expr.kind == Kind::Apply) {
    const Application use = application(expr, scopes);
    if (use.standard(Form::Leaf) != nullptr)
      return check(*use.operands[0], real_, scopes.operand(kRealScope));
    if (use.standard(Form::Branch) != nullptr) {
      if (depth == 0) fail(expr, "this tree is deeper than its list of radicands allows");
      const Draft* low = stack_tree(*use.operands[0], depth - 1, scopes);
      const Draft* high = stack_tree(*use.operands[1], depth - 1, scopes);
      return make(Op::Tuple, expr, inference_.pair(low->shape, high->shape), {low, high});
    }
  }
  fail(expr, "expected a tree written with surd_num and surd_ext");
}

}  // namespace surd::coq
