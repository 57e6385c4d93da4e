#include "transform/definition.hpp"

#include <algorithm>
#include <array>

#include "core/crossing.hpp"
#include "core/recursion.hpp"
#include "core/scalars.hpp"
#include "transform/arithmetic.hpp"
#include "transform/call.hpp"
#include "transform/comparison.hpp"
#include "transform/expression.hpp"
#include "transform/layout.hpp"
#include "transform/recursion.hpp"

namespace surd {
namespace {

const char* operator_stem(Op relation) {
  constexpr std::array kNames{"lt", "le", "gt", "ge", "eq", "ne"};
  return kNames.at(static_cast<std::size_t>(relation) - static_cast<std::size_t>(Op::Less));
}

class Writer {
 public:
  Writer(Workspace& workspace, Versions& versions, Version& version, const Location* place)
      : draft_(workspace),
        terms_(workspace.terms),
        versions_(versions),
        version_(version),
        source_(version.callee.function),
        theorem_(draft_.theorem) {
    draft_.proof.place = source_ != nullptr && source_->location.file ? &source_->location : place;
    theorem_.source = source_;
  }

  Theorem write() {
    declare_parameters();
    take_hypotheses();
    name_target();
    Values arguments;
    for (Term argument : theorem_.subject->args) arguments.push_back(argument_value(argument));
    if (version_.recursive) return write_recursive(arguments);
    const Decision body = translate(arguments);
    const Fact unfolding =
        body.source == theorem_.subject ? Fact() : draft_.proof.definition(theorem_.subject);
    conclude(join_result(draft_, body, unfolding), body.source, unfolding);
    return draft_.finish();
  }

 private:
  void name_target() {
    target_.name = source_ != nullptr ? source_->name + "_e" : operator_stem(version_.callee.relation);
    target_.origin = Origin::Generated;
    if (source_ != nullptr) target_.location = source_->location;
  }

  /// The target has base types in PVS, so there is nothing to check for them.
  Theorem write_recursive(const Values& arguments) {
    const std::vector<bool> marked = crossing_of(*source_, fractions_in(version_.parameters)).result;
    const bool exact = std::find(marked.begin(), marked.end(), true) == marked.end();
    const Shape result = exact ? Shape() : fraction_shape(terms_, scalars(terms_, theorem_.subject), marked);
    state_in_advance(result);
    if (counter_of(*declared_)->type->is_real()) unfolds_by_ = {descent(draft_).step};
    const Decision body = translate(arguments);
    const Fact unfolding = draft_.proof.definition(theorem_.subject, unfolds_by_);
    conclude(join_fixed_result(draft_, body, result), body.source, unfolding);
    theorem_.checks.clear();
    return draft_.finish();
  }

  /// Declares the target and says what it gives, so that its body can call it.
  void state_in_advance(const Shape& result) {
    std::vector<Type> types;
    for (const Hole& hole : result.holes) types.push_back(hole.variable->type);
    theorem_.result =
        terms_.variable("result", types.empty() ? theorem_.subject->type : terms_.tuple_type(types));
    Substitution put(terms_);
    for (std::size_t i = 0; i < types.size(); ++i)
      put.add(result.holes[i].variable, terms_.project(theorem_.result, i));
    theorem_.conclusions = put(result.side);
    theorem_.side_conditions = static_cast<Index>(result.side.size());
    const TermList values = types.empty() ? TermList{theorem_.result} : put(result.values);
    const TermList sources = types.empty() ? TermList{theorem_.subject} : scalars(terms_, theorem_.subject);
    for (std::size_t i = 0; i < values.size(); ++i)
      theorem_.conclusions.push_back(terms_.make(Op::Equal, {values[i], sources[i]}));
    const TermList& all = target_.parameters;
    target_.counter =
        std::find(all.begin(), all.end(), counter_in(*source_, theorem_.subject->args)) - all.begin();
    target_.body = theorem_.result;
    theorem_.target = declared_ = terms_.declare(target_);
    version_.result_holes = result.holes;
    draft_.recursion = &version_;
  }

  /// Makes a variable for each hole, and from them the subject and the side conditions.
  void declare_parameters() {
    const Shape& shape = version_.parameters;
    TermList own = source_ != nullptr
                       ? source_->parameters
                       : TermList{terms_.variable("x", terms_.real()), terms_.variable("y", terms_.real())};
    // Only the version that users call has the source's own variables.
    for (Term& one : own) one = version_.recursive ? terms_.variable(*one->name, one->type) : one;
    TermList variables(shape.holes.size());
    std::size_t first = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
      const TermList parts = scalars(terms_, own[i]);
      for (std::size_t h = 0; h < shape.holes.size(); ++h) {
        const Hole& hole = shape.holes[h];
        if (hole.value < first || hole.value >= first + parts.size()) continue;
        const std::string number = parts.size() > 1 ? std::to_string(hole.value - first + 1) : "";
        const bool whole = source_ != nullptr && version_.whole[i];
        variables[h] = whole ? parts[hole.value - first]
                             : terms_.variable(*own[i]->name + number + hole.suffix, hole.variable->type);
      }
      first += parts.size();
    }
    target_.parameters = version_.arrange(own, variables);
    Substitution put(terms_, shape.variables(), variables);
    theorem_.hypotheses = put(shape.side);
    state_subject(own, put(shape.values));
  }

  void state_subject(const TermList& own, const TermList& values) {
    if (source_ == nullptr) {
      theorem_.subject = terms_.make(version_.callee.relation, values);
      return;
    }
    auto next = values.begin();
    TermList arguments;
    for (std::size_t i = 0; i < own.size(); ++i) {
      Term built = from_scalars(terms_, own[i]->type, next);
      arguments.push_back(version_.whole[i] ? own[i] : built);
    }
    theorem_.subject = terms_.call(source_, arguments);
  }

  Fact given(Index number) {
    return draft_.proof.add({Rule::Given, 0, number, 0, theorem_.hypotheses[number], {}, {}, nullptr});
  }

  /// A partial source is transformed where it is defined, so each of its conditions is a fact on its own
  /// path.
  void take_hypotheses() {
    for (Index i = 0; i < theorem_.hypotheses.size(); ++i) draft_.signs.learn(given(i));
    const Domain* domain = versions_.certificate().definedness.of(source_);
    if (domain == nullptr) return;
    theorem_.hypotheses.push_back(terms_.call(domain->predicate, theorem_.subject->args));
    const Fact defined = given(static_cast<Index>(theorem_.hypotheses.size() - 1));
    Substitution put(terms_, source_->parameters, theorem_.subject->args);
    for (Index i = 0; i < domain->conditions.size(); ++i) {
      const Condition& condition = domain->conditions[i];
      Index path = 0;
      for (Term literal : put(condition.path)) path = draft_.proof.below(path, literal);
      draft_.proof.here = path;
      draft_.signs.learn(draft_.proof.add(
          {Rule::Defined, path, i, 0, put(condition.claim), {}, {defined.step}, condition.place}));
    }
    draft_.proof.here = 0;
  }

  Value argument_value(Term argument) {
    if (argument->op != Op::Tuple) return adopt(draft_, argument);
    Values parts;
    for (Term part : argument->args) parts.push_back(argument_value(part));
    return tuple_of(draft_, argument, std::move(parts));
  }

  Decision translate(const Values& arguments) {
    if (source_ == nullptr ||
        (version_.keeps_parameters() && (source_->body->exact() || source_->recursive()))) {
      Value value = source_ == nullptr
                        ? exact_comparison(draft_, version_.callee.relation, arguments[0], arguments[1])
                        : call(draft_, versions_, version_.callee, arguments);
      return {&draft_.scope(), draft_.proof.place, value.source, value, {}};
    }
    Translator translator(draft_, versions_);
    for (std::size_t i = 0; i < arguments.size(); ++i)
      translator.assign(source_->parameters[i], arguments[i]);
    return translator.decide(source_->body);
  }

  void conclude(const Joined& joined, Term body, Fact unfolding) {
    target_.body = lay_out(terms_, draft_.scope(), joined.target);
    if (declared_ != nullptr) Terms::complete(*declared_, target_.body);
    theorem_.target = declared_ != nullptr ? declared_ : terms_.define(std::move(target_));
    draft_.workspace.targets.insert(theorem_.target);
    theorem_.result = joined.result;
    theorem_.result_names = hole_names("r", joined.holes);
    theorem_.shared = static_cast<Index>(joined.shared);
    theorem_.conclusions = Substitution(terms_, {joined.subject}, {theorem_.subject})(joined.claims);
    version_.result_holes = joined.holes;
    theorem_.side_conditions = static_cast<Index>(joined.side_conditions);

    Term own = terms_.call(theorem_.target, theorem_.target->parameters);
    const Fact defined = draft_.proof.add(
        {Rule::Definition, 0, 0, 0, terms_.make(Op::Equal, {own, joined.target}), {}, unfolds_by_, nullptr});
    const TermList facts = concluded_facts(terms_, theorem_);
    for (std::size_t i = 0; i < facts.size(); ++i) {
      std::vector<Move> moves{{joined.result, joined.target, own, defined}};
      if (i >= joined.side_conditions && i + joined.shared < facts.size()) {
        moves.push_back({joined.subject, body, theorem_.subject, unfolding});
      }
      theorem_.proved_by.push_back(
          draft_.proof.written(draft_.proof.carry(joined.claims[i], moves, joined.facts[i]), facts[i]));
    }
  }

  Draft draft_;
  Terms& terms_;
  Versions& versions_;
  Version& version_;
  const Function* source_;
  Theorem& theorem_;
  Function target_;
  Function* declared_ = nullptr;   ///< A recursive target.
  std::vector<Index> unfolds_by_;  ///< The premises for unfolding it and its source.
};

}  // namespace

void write_version(Workspace& workspace, Versions& versions, Version& version, const Location* place) {
  // On the heap, as writers nest as deeply as the calls that pass a root down.
  Theorem theorem = std::make_unique<Writer>(workspace, versions, version, place)->write();
  std::vector<Theorem>& theorems = versions.certificate().theorems;
  version.theorem = static_cast<Index>(theorems.size());
  theorems.push_back(std::move(theorem));
}

}  // namespace surd
