#include "transform/signs.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace surd {
namespace {

// How far into a term, and into small functions, signs are sought. The bound keeps the search linear.
constexpr int kDepth = 8;
constexpr std::uint32_t kSmallBody = 48;

}  // namespace

Fact power_fact(Terms& terms, Proof& proof, Term power) {
  Schema schema(terms);
  Term x = schema.fresh(power->args[0]);
  const std::uint32_t n = power->index;
  const auto part = [&](std::uint32_t k) { return k == 1 ? x : terms.power(x, k); };
  const std::uint32_t first = n % 2 == 0 ? n / 2 : 1;
  Term product = n == 0 ? terms.integer(1) : n == 1 ? x : terms.make(Op::Mul, {part(first), part(n - first)});
  return proof.apply(Rule::Power, schema, {}, terms.make(Op::Equal, {terms.power(x, n), product}), {});
}

Term Signs::statement(Term term, SignSet signs) const {
  return terms_.make(comparison_for(signs), {term, terms_.integer(0)});
}

/// A target is known by its theorem alone.
bool Signs::looks_into(const Function* callee) const {
  return callee->has_body() && !callee->recursive() && callee->body->size <= kSmallBody &&
         !workspace_.targets.contains(callee);
}

SignSet Signs::recorded(Term term) const {
  SignSet signs = kAnySign;
  if (const auto found = entries_.find(term); found != entries_.end()) {
    for (const Entry& entry : found->second) {
      if (proof_.usable(entry.fact)) signs &= entry.signs;
    }
  }
  return signs;
}

void Signs::record(Term term, SignSet signs, Fact fact) {
  std::vector<Entry>& entries = entries_[term];
  const auto same = [&](const Entry& entry) { return entry.fact.step == fact.step; };
  if (std::none_of(entries.begin(), entries.end(), same)) entries.push_back({signs, fact});
}

SignSet Signs::of(Term term) {
  learn_path(proof_.here);
  return infer(term, kDepth);
}

Fact Signs::require(Term term, SignSet signs) {
  if (!within(recorded(term), signs)) of(term);
  if (!within(recorded(term), signs)) throw std::logic_error("a sign that is needed is not known");
  std::vector<Entry> used;
  SignSet meet = kAnySign;
  for (const Entry& entry : entries_.at(term)) {
    if (!proof_.usable(entry.fact)) continue;
    if (entry.signs == signs) return entry.fact;
    if (within(meet, signs) || within(meet, entry.signs)) continue;
    if (within(entry.signs, meet)) used.clear();
    used.push_back(entry);
    meet &= entry.signs;
  }
  Schema schema(terms_);
  Term x = schema.fresh(term);
  TermList hypotheses;
  Facts premises;
  for (const Entry& entry : used) {
    hypotheses.push_back(statement(x, entry.signs));
    premises.push_back(entry.fact);
  }
  return proof_.apply(Rule::Sign, schema, hypotheses, statement(x, signs), premises);
}

void Signs::equate(Term left, Term right, Fact equation) {
  if (left == right) return;
  learn_path(proof_.here);
  const Relation relation{terms_.make(Op::Equal, {v(0), v(1)}), {left, right}, equation};
  for (std::size_t i = 0; i < 2; ++i) deduce(relation, i, kDepth);
}

void Signs::factor(Term product, Term a, Term b, Fact equation) {
  learn_path(proof_.here);
  const Relation relation{
      terms_.make(Op::Equal, {v(0), terms_.make(Op::Mul, {v(1), v(2)})}), {product, a, b}, equation};
  for (std::size_t i = 0; i < 3; ++i) deduce(relation, i, kDepth);
}

/// Bounds one operand's sign by those of the others.
void Signs::deduce(const Relation& relation, std::size_t which, int depth) {
  Schema schema(terms_);
  TermList hypotheses{relation.shape};
  std::vector<std::pair<Term, SignSet>> used;
  for (std::size_t i = 0; i < relation.operands.size(); ++i) {
    schema.fresh(relation.operands[i]);
    const SignSet signs = i == which ? kAnySign : infer(relation.operands[i], depth);
    if (signs == kAnySign) continue;
    hypotheses.push_back(statement(v(i), signs));
    used.emplace_back(relation.operands[i], signs);
  }
  SignSet signs = workspace_.signs(schema.variables(), hypotheses, v(which));
  if (signs == 0) signs = kPositive;
  Term term = relation.operands[which];
  if (within(recorded(term), signs)) return;
  Facts premises{relation.fact};
  for (const auto& [operand, known] : used) premises.push_back(require(operand, known));
  record(term, signs, proof_.apply(Rule::Sign, schema, hypotheses, statement(v(which), signs), premises));
}

SignSet Signs::infer(Term term, int depth) {
  const SignSet known = recorded(term);
  const bool decided = known == kNegative || known == kZero || known == kPositive;
  if (!decided && (term->op == Op::Number || (depth > 0 && !term->args.empty()))) {
    int& explored = explored_.try_emplace({proof_.here, term->id}, -1).first->second;
    if (explored < depth) {
      explored = depth;
      infer_from_parts(term, depth - 1);
    }
  }
  const SignSet signs = recorded(term);
  return signs == 0 ? kPositive : signs;
}

void Signs::infer_from_parts(Term term, int depth) {
  switch (term->op) {
    case Op::Number:
    case Op::Neg:
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Sign: infer_by_operator(term, depth); break;
    case Op::If: infer_by_branches(term, depth); break;
    case Op::Sqrt: infer_root(term, depth); break;
    case Op::Power: infer_power(term, depth); break;
    case Op::Div:
      if (within(infer(term->args[1], depth), kNonZero)) {
        const Fact fact =
            proof_.apply_library(Rule::Quotient, term->args, {require(term->args[1], kNonZero)});
        Term shape = terms_.make(Op::Equal, {v(0), terms_.make(Op::Mul, {v(1), v(2)})});
        deduce({shape, {term->args[0], term, term->args[1]}, fact}, 1, depth);
      }
      break;
    case Op::Call:
      if (looks_into(term->callee) && term->callee->body->exact()) {
        Term unfolded = unfold(terms_, term);
        if (infer(unfolded, depth) == kAnySign) break;
        deduce({terms_.make(Op::Equal, {v(0), v(1)}), {term, unfolded}, proof_.definition(term)}, 0, depth);
      }
      break;
    default: break;
  }
}

void Signs::infer_by_operator(Term term, int depth) {
  Schema schema(terms_);
  TermList operands;
  for (Term arg : term->args) operands.push_back(schema.variable(arg));
  Term shape = terms_.rebuild(term, operands);
  TermList hypotheses;
  std::vector<std::pair<Term, SignSet>> used;
  for (Term variable : schema.variables()) {
    const SignSet signs = infer(schema.lower(variable), depth);
    if (signs == kAnySign) continue;
    hypotheses.push_back(statement(variable, signs));
    used.emplace_back(schema.lower(variable), signs);
  }
  const SignSet signs = workspace_.signs(schema.variables(), hypotheses, shape);
  if (within(recorded(term), signs)) return;
  Facts premises;
  for (const auto& [operand, known] : used) premises.push_back(require(operand, known));
  record(term, signs, proof_.apply(Rule::Sign, schema, hypotheses, statement(shape, signs), premises));
}

void Signs::infer_by_branches(Term term, int depth) {
  const Index outer = proof_.here;
  const auto enter = [&](std::size_t arm) {
    proof_.here = proof_.below(outer, literal(terms_, term->args[0], arm == 1));
    learn_path(proof_.here);
  };
  SignSet signs = 0;
  for (std::size_t arm = 1; arm <= 2 && signs != kAnySign; ++arm) {
    enter(arm);
    signs |= infer(term->args[arm], depth);
  }
  proof_.here = outer;
  if (within(recorded(term), signs)) return;
  Schema schema(terms_);
  TermList operands{schema.fresh(term->args[0])};
  TermList hypotheses;
  Facts premises;
  for (std::size_t arm = 1; arm <= 2; ++arm) {
    enter(arm);
    operands.push_back(schema.fresh(term->args[arm]));
    hypotheses.push_back(
        terms_.make(Op::Implies, {literal(terms_, operands[0], arm == 1), statement(operands[arm], signs)}));
    premises.push_back(require(term->args[arm], signs));
  }
  proof_.here = outer;
  record(term, signs,
         proof_.apply(Rule::Cases, schema, hypotheses, statement(terms_.make(Op::If, operands), signs),
                      premises));
}

void Signs::infer_root(Term term, int depth) {
  Term radicand = term->args[0];
  record(term, kNonNegative, proof_.apply_library(Rule::RootSign, {radicand}));
  const SignSet signs = infer(radicand, depth);
  if (signs != kPositive && signs != kZero) return;
  const Fact square = proof_.apply_library(Rule::RootSquare, {radicand}, {require(radicand, kNonNegative)});
  deduce({terms_.make(Op::Equal, {terms_.make(Op::Mul, {v(0), v(0)}), v(1)}), {term, radicand}, square}, 0,
         depth);
}

void Signs::infer_power(Term term, int depth) {
  if (term->index % 2 == 1 && infer(term->args[0], depth) == kAnySign) return;
  const Fact fact = power_fact(terms_, proof_, term);
  deduce({terms_.make(Op::Equal, {v(0), v(1)}), proof_.statement(fact)->args, fact}, 0, depth);
}

void Signs::learn_path(Index path) {
  if (path == 0 || (path < learnt_paths_.size() && learnt_paths_[path])) return;
  learn_path(proof_.path(path).parent);
  if (learnt_paths_.size() <= path) learnt_paths_.resize(path + 1);
  learnt_paths_[path] = true;
  const Index outer = std::exchange(proof_.here, path);
  learn_condition(proof_.add({Rule::Assume, path, 0, 0, proof_.path(path).literal, {}, {}, nullptr}), kDepth);
  proof_.here = outer;
}

void Signs::learn(Fact fact) {
  if (fact.trivial()) return;
  Term stated = proof_.statement(fact);
  if (!is_comparison(stated->op)) return;
  if (stated->args[0]->type->is_real()) {
    learn_comparison(fact);
  } else if (stated->op == Op::Equal &&
             (stated->args[1]->op == Op::True || stated->args[1]->op == Op::False)) {
    learn_condition(fact, kDepth);
  }
}

void Signs::learn_comparison(Fact fact) {
  if (fact.trivial()) return;
  Term stated = proof_.statement(fact);
  const TermList& sides = stated->args;
  const SignSet signs = signs_of(stated->op);
  if (stated_signs(stated)) return record(sides[0], signs, fact);
  Term shape = terms_.make(stated->op, {v(0), v(1)});
  for (std::size_t i = 0; i < 2; ++i) {
    deduce({shape, sides, fact}, i, 1);
    Schema schema(terms_);
    for (Term side : sides) schema.fresh(side);
    Term difference = terms_.make(Op::Sub, {v(i), v(1 - i)});
    const SignSet known = i == 0 ? signs : mirrored(signs);
    record(schema.lower(difference), known,
           proof_.apply(Rule::Order, schema, {shape}, statement(difference, known), {fact}));
  }
}

/// The fact is `condition = true` or `condition = false`.
void Signs::learn_condition(Fact fact, int depth) {
  if (fact.trivial() || depth == 0) return;
  Term condition = proof_.statement(fact)->args[0];
  const bool value = proof_.statement(fact)->args[1]->op == Op::True;
  Schema schema(terms_);
  TermList operands;
  if (is_comparison(condition->op) && condition->args[0]->type->is_real()) {
    for (Term side : condition->args) operands.push_back(schema.fresh(side));
    const SignSet signs = value ? signs_of(condition->op) : kAnySign & ~signs_of(condition->op);
    Term given = literal(terms_, terms_.make(condition->op, operands), value);
    learn_comparison(
        proof_.apply(Rule::Order, schema, {given}, terms_.make(comparison_for(signs), operands), {fact}));
  } else if (condition->op >= Op::Not && condition->op <= Op::If) {
    for (Term arg : condition->args) operands.push_back(schema.operand(arg));
    Term given = literal(terms_, terms_.make(condition->op, operands), value);
    for (Term variable : schema.variables()) {
      for (const bool part : {true, false}) {
        const Lemma lemma{Rule::Cases, schema.variables(), {given}, literal(terms_, variable, part), {}};
        if (!accepted(terms_, lemma)) continue;
        learn_condition(proof_.apply(Rule::Cases, schema, {given}, lemma.conclusion, {fact}), depth - 1);
        break;
      }
    }
  } else if (condition->op == Op::Call && looks_into(condition->callee)) {
    Term goal = literal(terms_, unfold(terms_, condition), value);
    learn_condition(proof_.transport(goal, fact, {proof_.definition(condition)}), depth - 1);
  }
}

}  // namespace surd
