#include "transform/proof.hpp"

#include <algorithm>
#include <stdexcept>

namespace surd {
namespace {

bool is_reflexive(Term statement) {
  return statement->op == Op::Equal && statement->args[0] == statement->args[1];
}

/// Walks two terms side by side, and gives the least general pair of schemas whose difference the equations
/// explain.
class Aligner {
 public:
  Aligner(Terms& terms, const Proof& proof, const Facts& equations)
      : schema(terms), terms_(terms), proof_(proof), equations_(equations) {}

  std::pair<Term, Term> align(Term a, Term b) {
    if (a == b) return {schema.operand(a), schema.operand(a)};
    if (const auto found = done_.find({a, b}); found != done_.end()) return found->second;
    const auto pair = by_equation(a, b);
    return done_[{a, b}] = pair ? *pair : by_parts(a, b);
  }

  std::pair<Term, Term> by_parts(Term a, Term b) {
    if (a->op != b->op || a->args.empty() || a->args.size() != b->args.size()) {
      throw std::logic_error("no equation explains a difference between two terms");
    }
    TermList left;
    TermList right;
    for (std::size_t i = 0; i < a->args.size(); ++i) {
      const auto [x, y] = align(a->args[i], b->args[i]);
      left.push_back(x);
      right.push_back(y);
    }
    return {terms_.rebuild(a, std::move(left)), terms_.rebuild(b, std::move(right))};
  }

  Schema schema;
  TermList hypotheses;
  Facts premises;

 private:
  std::optional<std::pair<Term, Term>> by_equation(Term a, Term b) {
    for (const Fact equation : equations_) {
      if (equation.trivial()) continue;
      const TermList& sides = proof_.statement(equation)->args;
      if (!(sides[0] == a && sides[1] == b) && !(sides[0] == b && sides[1] == a)) continue;
      Term x = schema.fresh(sides[0]);
      Term y = schema.fresh(sides[1]);
      hypotheses.push_back(terms_.make(Op::Equal, {x, y}));
      premises.push_back(equation);
      return sides[0] == a ? std::pair(x, y) : std::pair(y, x);
    }
    return std::nullopt;
  }

  Terms& terms_;
  const Proof& proof_;
  const Facts& equations_;
  std::map<std::pair<Term, Term>, std::pair<Term, Term>> done_;
};

}  // namespace

Proof::Proof(Workspace& workspace, Theorem& theorem)
    : workspace_(workspace), terms_(workspace.terms), theorem_(theorem) {
  theorem_.paths = {Path()};
}

Index Proof::below(Index path, Term literal) {
  const auto [entry, fresh] =
      children_.try_emplace({path, literal->id}, static_cast<Index>(theorem_.paths.size()));
  if (fresh) theorem_.paths.push_back({path, theorem_.paths[path].depth + 1, literal});
  return entry->second;
}

bool Proof::leads_to(Index above, Index path) const {
  if (above == 0) return true;
  while (path > above) path = theorem_.paths[path].parent;
  return path == above;
}

std::optional<Fact> Proof::find(Term statement) const {
  const auto found = proved_.find(statement);
  if (found == proved_.end()) return std::nullopt;
  const auto fact =
      std::find_if(found->second.begin(), found->second.end(), [this](Fact f) { return usable(f); });
  return fact == found->second.end() ? std::nullopt : std::optional(*fact);
}

Fact Proof::add(Step step) {
  Facts& known = proved_[step.fact];
  for (const Fact fact : known) {
    if (leads_to(path_of(fact), step.path)) return fact;
  }
  if (step.place == nullptr) step.place = place;
  known.push_back({static_cast<Index>(theorem_.steps.size())});
  theorem_.steps.push_back(std::move(step));
  return known.back();
}

Fact Proof::instantiate(Index lemma, TermList arguments, const Facts& premises, Term fact,
                        const std::function<Term(Term)>& lower) {
  Step step{workspace_.lemmas[lemma].rule, 0, lemma, 0, fact, std::move(arguments), {}, place};
  for (std::size_t i = 0; i < premises.size(); ++i) {
    Term wanted = lower(workspace_.lemmas[lemma].hypotheses.at(i));
    const bool discharges = wanted->op == Op::Implies;
    step.premises.push_back(written(premises[i], discharges ? wanted->args[1] : wanted));
    step.path = std::max(step.path, discharges ? here : path_of(premises[i]));
  }
  return add(std::move(step));
}

Fact Proof::apply(Rule rule, Schema& schema, const TermList& hypotheses, Term conclusion,
                  const Facts& premises, const TermList& witness) {
  Term fact = schema.lower(conclusion);
  if (is_reflexive(fact)) return {};
  const Index lemma = workspace_.lemma(rule, hypotheses, conclusion, witness);
  TermList arguments;
  for (Term variable : workspace_.lemmas[lemma].variables) arguments.push_back(schema.lower(variable));
  return instantiate(lemma, std::move(arguments), premises, fact,
                     [&schema](Term term) { return schema.lower(term); });
}

Fact Proof::apply_library(Rule rule, const TermList& arguments, const Facts& premises) {
  const Index lemma = workspace_.library(rule);
  Substitution lower(terms_, workspace_.lemmas[lemma].variables, arguments);
  return instantiate(lemma, arguments, premises, lower(workspace_.lemmas[lemma].conclusion),
                     [&lower](Term term) { return lower(term); });
}

Fact Proof::definition(Term call, const std::vector<Index>& premises) {
  return add(
      {Rule::Definition, 0, 0, 0, terms_.make(Op::Equal, {call, unfold(terms_, call)}), {}, premises, place});
}

Fact Proof::transport(Term goal, Fact from, const Facts& equations) {
  if (is_reflexive(goal)) return {};
  if (!from.trivial() && statement(from) == goal) return from;
  Aligner aligner(terms_, *this, equations);
  Term conclusion = nullptr;
  if (from.trivial()) {
    const auto [left, right] = aligner.align(goal->args[0], goal->args[1]);
    conclusion = terms_.make(Op::Equal, {left, right});
  } else {
    const auto [wanted, given] = aligner.by_parts(goal, statement(from));
    conclusion = wanted;
    aligner.hypotheses.push_back(given);
    aligner.premises.push_back(from);
  }
  return apply(Rule::Substitute, aligner.schema, aligner.hypotheses, conclusion, aligner.premises);
}

Fact Proof::carry(Term claim, const std::vector<Move>& moves, Fact from) {
  Schema schema(terms_);
  TermMap starts;
  TermMap ends;
  TermList hypotheses;
  Facts premises;
  for (const Move& move : moves) {
    Term start = starts[move.variable] = schema.fresh(move.from);
    Term end = ends[move.variable] = move.from == move.to ? start : schema.fresh(move.to);
    if (start == end) continue;
    const bool forward = statement(move.equation)->args[0] == move.from;
    hypotheses.push_back(terms_.make(Op::Equal, {forward ? start : end, forward ? end : start}));
    premises.push_back(move.equation);
  }
  if (premises.empty()) return from;
  if (Term given = schema.around(claim, starts); !is_reflexive(given)) {
    hypotheses.push_back(given);
    premises.push_back(from);
  }
  return apply(Rule::Substitute, schema, hypotheses, schema.around(claim, ends), premises);
}

Index Proof::written(Fact fact, Term statement) {
  if (fact.trivial() ? !is_reflexive(statement) : this->statement(fact) != statement) {
    throw std::logic_error("a step does not state what is asked of it");
  }
  if (!fact.trivial()) return fact.step;
  Term variable = terms_.placeholder(0, statement->args[0]->type);
  const Index lemma =
      workspace_.lemma(Rule::Substitute, {}, terms_.make(Op::Equal, {variable, variable}), {});
  return add({Rule::Substitute, 0, lemma, 0, statement, {statement->args[0]}, {}, place}).step;
}

void Proof::exceed(const std::string& message) const {
  throw Error(Fault::Limit, place == nullptr ? Location() : *place, message);
}

}  // namespace surd
