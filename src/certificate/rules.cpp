#include "certificate/rules.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "certificate/polynomial.hpp"
#include "certificate/sign_logic.hpp"
#include "core/rewrite.hpp"

namespace surd {
namespace {

constexpr std::size_t kMostBooleans = 8;

/// Replaces variables, and decides the connectives that this leaves with constant operands.
class Simplifier {
 public:
  Simplifier(Terms& terms, TermMap values) : terms_(terms), done_(std::move(values)) {}

  Term operator()(Term term) {
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    TermList args;
    for (Term arg : term->args) args.push_back((*this)(arg));
    return done_[term] = decide(terms_.rebuild(term, std::move(args)));
  }

 private:
  Term decide(Term term) {
    const TermList& args = term->args;
    if (term->op == Op::Equal && args[0] == args[1]) return terms_.truth(true);
    if (args.empty() || (args[0]->op != Op::True && args[0]->op != Op::False)) return term;
    const bool first = args[0]->op == Op::True;
    switch (term->op) {
      case Op::If: return args[first ? 1 : 2];
      case Op::Not: return terms_.truth(!first);
      case Op::And: return first ? args[1] : args[0];
      case Op::Or: return first ? args[0] : args[1];
      case Op::Implies: return first ? args[1] : terms_.truth(true);
      case Op::Equal: return args[1] == terms_.truth(!first) ? terms_.truth(false) : term;
      default: return term;
    }
  }

  Terms& terms_;
  TermMap done_;
};

/// Whether the conclusion is a hypothesis, or trivial, once `values` are put in, or else a hypothesis is
/// false.
bool evident(Terms& terms, const Lemma& lemma, TermMap values) {
  Simplifier simplify(terms, std::move(values));
  Term goal = simplify(lemma.conclusion);
  return goal->op == Op::True || std::any_of(lemma.hypotheses.begin(), lemma.hypotheses.end(), [&](Term h) {
           return simplify(h) == goal || simplify(h)->op == Op::False;
         });
}

bool accepts_substitute(Terms& terms, const Lemma& lemma) {
  TermMap equals;
  for (Term h : lemma.hypotheses) {
    if (h->op == Op::Equal && h->args[0]->op == Op::Variable && h->args[1]->op == Op::Variable) {
      equals.emplace(h->args[0], h->args[1]);
    }
  }
  return evident(terms, lemma, std::move(equals));
}

bool accepts_cases(Terms& terms, const Lemma& lemma) {
  TermList booleans;
  std::copy_if(lemma.variables.begin(), lemma.variables.end(), std::back_inserter(booleans),
               [](Term variable) { return variable->type->is_bool(); });
  if (booleans.size() > kMostBooleans) return false;
  for (unsigned bits = 0; bits < 1U << booleans.size(); ++bits) {
    TermMap values;
    for (std::size_t i = 0; i < booleans.size(); ++i)
      values[booleans[i]] = terms.truth((bits >> i & 1U) != 0);
    if (!evident(terms, lemma, std::move(values))) return false;
  }
  return true;
}

bool accepts_tuple(Terms& terms, const Lemma& lemma) {
  if (lemma.conclusion->op != Op::Equal || lemma.conclusion->args[0]->op != Op::Tuple) return false;
  const TermList& parts = lemma.conclusion->args[0]->args;
  TermList expected;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    expected.push_back(terms.make(Op::Equal, {parts[i], terms.project(lemma.conclusion->args[1], i)}));
  }
  return lemma.hypotheses == expected;
}

bool is_real_equation(Term term) {
  return term->op == Op::Equal && term->args[0]->type->is_real();
}

bool accepts_identity(Terms& terms, const Lemma& lemma) {
  const std::size_t equations = lemma.witness.size();
  if (!is_real_equation(lemma.conclusion) || lemma.hypotheses.size() < equations) return false;
  Term rest = terms.make(Op::Sub, lemma.conclusion->args);
  if (lemma.hypotheses.size() > equations) {
    if (lemma.hypotheses.size() != equations + 1 || stated_signs(lemma.hypotheses.back()) != kNonZero)
      return false;
    rest = terms.make(Op::Mul, {lemma.hypotheses.back()->args[0], rest});
  }
  for (std::size_t i = 0; i < equations; ++i) {
    if (!is_real_equation(lemma.hypotheses[i]) || !lemma.witness[i]->type->is_real()) return false;
    Term difference = terms.make(Op::Sub, lemma.hypotheses[i]->args);
    rest = terms.make(Op::Sub, {rest, terms.make(Op::Mul, {lemma.witness[i], difference})});
  }
  try {
    return is_zero_polynomial(rest);
  } catch (const std::invalid_argument&) {
    return false;
  }
}

bool accepts_power(Terms& terms, const Lemma& lemma) {
  return lemma.hypotheses.empty() && lemma.witness.empty() && accepts_identity(terms, lemma);
}

bool accepts_order(Terms& /*terms*/, const Lemma& lemma) {
  return follows_by_order(lemma);
}

bool accepts_sign(Terms& /*terms*/, const Lemma& lemma) {
  return follows_by_signs(lemma);
}

bool accepts_stack(Terms& terms, const Lemma& lemma) {
  if (lemma.conclusion->op != Op::Equal || lemma.conclusion->args[1]->op != Op::Stack) return false;
  Term stack = lemma.conclusion->args[1];
  if (lemma.variables.size() < stack->args.size()) return false;
  return lemma == stack_lemma(terms, stack, lemma.variables.size() - stack->args.size());
}

bool accepts_library(Terms& terms, const Lemma& lemma) {
  return lemma == library_lemma(terms, lemma.rule);
}

constexpr std::array kRules{
    RuleEntry{Rule::Given, "given", nullptr},
    RuleEntry{Rule::Assume, "assume", nullptr},
    RuleEntry{Rule::Definition, "definition", nullptr},
    RuleEntry{Rule::Defined, "defined", nullptr},
    RuleEntry{Rule::Call, "call", nullptr},
    RuleEntry{Rule::Induction, "induction", nullptr},
    RuleEntry{Rule::Substitute, "substitute", accepts_substitute},
    RuleEntry{Rule::Cases, "cases", accepts_cases},
    RuleEntry{Rule::Tuple, "tuple", accepts_tuple},
    RuleEntry{Rule::Identity, "identity", accepts_identity},
    RuleEntry{Rule::Power, "power", accepts_power},
    RuleEntry{Rule::Order, "order", accepts_order},
    RuleEntry{Rule::Sign, "sign", accepts_sign},
    RuleEntry{Rule::Stack, "stack", accepts_stack},
    RuleEntry{Rule::Quotient, "quotient", accepts_library},
    RuleEntry{Rule::RootSquare, "root_square", accepts_library},
    RuleEntry{Rule::RootSign, "root_sign", accepts_library},
    RuleEntry{Rule::EqualRoots, "equal_roots", accepts_library},
    RuleEntry{Rule::Magnitude, "magnitude", accepts_library},
    RuleEntry{Rule::GuardRoot, "guard_root", accepts_library},
    RuleEntry{Rule::GuardQuotient, "guard_quotient", accepts_library},
    RuleEntry{Rule::SignQuotient, "sign_quotient", accepts_library},
    RuleEntry{Rule::TwoSigns, "two_signs", accepts_library},
    RuleEntry{Rule::ThreeSigns, "three_signs", accepts_library},
};

}  // namespace

std::span<const RuleEntry> rule_table() {
  return kRules;
}

bool accepted(Terms& terms, const Lemma& lemma) {
  return has_lemma(lemma.rule) && kRules.at(static_cast<std::size_t>(lemma.rule)).accepts(terms, lemma);
}

std::string_view rule_name(Rule rule) {
  return kRules.at(static_cast<std::size_t>(rule)).name;
}

std::optional<Rule> rule_named(std::string_view name) {
  for (const RuleEntry& entry : kRules) {
    if (entry.name == name) return entry.rule;
  }
  return std::nullopt;
}

}  // namespace surd
