#include "read/smt/shapes.hpp"

#include <fmt/core.h>

#include "core/rewrite.hpp"
#include "core/share.hpp"

namespace surd::smt {
namespace {

/// Puts a placeholder for each largest exact part of a term.
class Abstraction {
 public:
  Abstraction(Terms& terms, SignTable& signs) : terms_(terms), signs_(signs) {}

  Term operator()(Term term) {
    if (integer_value(term)) return term;
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    // The transformer learns a sign from a comparison with 0.
    const bool telling = is_comparison(term->op) && term->args[1] == terms_.integer(0);
    if (term->exact() && !telling) return done_[term] = placeholder(term);
    TermList args;
    for (Term arg : term->args) args.push_back((*this)(arg));
    return done_[term] = terms_.rebuild(term, std::move(args));
  }

  TermList placeholders;
  TermList arguments;
  TermList premises;

 private:
  Term placeholder(Term term) {
    Term variable = placeholders.emplace_back(terms_.placeholder(arguments.size(), term->type));
    arguments.push_back(term);
    if (const Signs known = term->type->is_real() ? signs_.of(term) : kAnywhere; known != kAnywhere)
      premises.push_back(terms_.make(relation_for(known), {variable, terms_.integer(0)}));
    return variable;
  }

  Terms& terms_;
  SignTable& signs_;
  TermMap done_;
};

}  // namespace

Term Shapes::test(Term comparison, SignTable& signs, const Location& where) {
  Abstraction abstraction(terms_, signs);
  Term shape = abstraction(comparison);
  const std::size_t number = function(shape, abstraction.placeholders, abstraction.premises, where);
  Term& variable = variables_[{number, abstraction.arguments}];
  if (variable == nullptr) {
    variable = terms_.variable("test", terms_.boolean());
    script_.tests.emplace(variable, Script::Test{number, std::move(abstraction.arguments)});
  }
  return variable;
}

std::size_t Shapes::function(Term shape, const TermList& placeholders, const TermList& premises,
                             const Location& where) {
  std::vector<const Function*>& all = script_.theory.functions;
  const auto [entry, fresh] = functions_.try_emplace({shape, premises}, all.size());
  if (!fresh) return entry->second;
  Function made;
  made.name = fmt::format("test_{}", all.size() + 1);
  made.theory = script_.theory.name;
  made.location = where;
  for (Term placeholder : placeholders)
    made.parameters.push_back(
        terms_.variable(fmt::format("x{}", made.parameters.size() + 1), placeholder->type));
  Substitution own(terms_, placeholders, made.parameters);
  made.body = with_lets(terms_, own(shape), [](Term term) { return term->exact(); });
  for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise)
    made.body = terms_.make(Op::Implies, {own(*premise), made.body});
  all.push_back(terms_.define(std::move(made)));
  return entry->second;
}

}  // namespace surd::smt
