// The part of the checker that reads a Fixpoint's calls of itself and its matches on a nat.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "read/coq/builtin.hpp"
#include "read/coq/checker.hpp"
#include "read/literal.hpp"

namespace surd::coq {

const Draft* Checker::natural(const Expr& at, const mpz_class& value) {
  Draft* draft = make(Op::Number, at, nat_);
  draft->literal = session_.terms.natural_number(value);
  return draft;
}

const Draft* Checker::natural_literal(const Expr& expr) {
  if (!expr.key.empty() || expr.token.find_first_not_of("0123456789") != std::string_view::npos)
    refuse(expr,
           "Coq reads this number in nat_scope here, not in R_scope; write 'Open Scope R_scope.' or use %R");
  return natural(
      expr, *decimal_literal(session_.terms, std::string(expr.token), place(expr), session_.limits)->number);
}

bool Checker::calls_itself(const Expr& expr) const {
  const Expr& head = expr.head();
  return fixpoint_ != nullptr && head.kind == Expr::Kind::Name && head.token == fixpoint_->name &&
         head.source == fixpoint_->source && resolver_.local(head) == nullptr;
}

const Draft* Checker::own_call(const Expr& expr, Scopes scopes) {
  const Drafts& parameters = fixpoint_->parameters;
  if (expr.parts.size() != parameters.size() + 1) refuse(expr.head(), outside("a function as a value"));
  Draft* draft = fixpoint_->calls.emplace_back(make(Op::Call, expr.head(), fixpoint_->result));
  for (std::size_t i = 0; i < parameters.size(); ++i)
    draft->args.push_back(check(expr[i + 1], parameters[i]->shape, scopes.operand(fixpoint_->scopes[i])));
  return draft;
}

std::optional<int> Checker::nat_constructor(const Expr& head) const {
  const std::optional<Entity> entity = resolver_.find(head);
  if (const Standard* known = standard_in(entity); known != nullptr && known->form == Standard::Form::NatZero)
    return 0;
  const auto* callable = held<Callable>(entity);
  if (callable != nullptr && callable->function->primitive == Primitive::Successor) return 1;
  return std::nullopt;
}

/// `match n with O => a | S k => b end` is `if n = 0 then a else b`, with pred n for k.
const Draft* Checker::match_counter(const Expr& expr, const Draft* subject, Scopes scopes) {
  if (fixpoint_ != nullptr && fixpoint_->counter == nullptr &&
      std::count(fixpoint_->parameters.begin(), fixpoint_->parameters.end(), subject) > 0)
    fixpoint_->counter = subject;
  if (fixpoint_ == nullptr || fixpoint_->counter != subject)
    refuse(expr, outside("a match on a nat, other than the one that a Fixpoint recurs on,"));
  const std::string refusal = outside("a match on a nat whose patterns are not 'O' and 'S k'");
  std::array<const Draft*, 2> arms{};
  Shape* shape = inference_.unknown();
  for (const Expr* one : Operands(expr.parts).subspan(1)) {
    const Expr& pattern = literal((*one)[0], "nat", scopes);
    std::optional<int> which =
        pattern.kind == Expr::Kind::Number && pattern.token == "0" ? 0 : nat_constructor(pattern.head());
    const bool rest = pattern.token == "_" && one == expr.parts.back();
    if (rest) which = arms[0] == nullptr ? 0 : 1;
    if (!which || arms.at(*which) != nullptr || pattern.parts.size() != (which == 1 && !rest ? 2 : 0))
      refuse(pattern, refusal);
    const std::size_t mark = resolver_.bound();
    if (!pattern.parts.empty()) {
      if (pattern[1].kind != Expr::Kind::Name || nat_constructor(pattern[1])) refuse(pattern[1], refusal);
      Draft* less = make(Op::Call, pattern[1], nat_, {subject});
      less->callee = std::get<Callable>(library_entity(session_, *find_standard("Nat", "pred"))).function;
      resolver_.bind(pattern[1], less);
    }
    arms.at(*which) = check((*one)[1], shape, scopes);
    resolver_.unbind(mark);
  }
  if (arms[0] == nullptr || arms[1] == nullptr) fail(expr, "this match does not cover every case");
  return branch(expr, make(Op::Equal, expr, bool_, {subject, natural(expr, 0)}), arms[0], arms[1]);
}

}  // namespace surd::coq
