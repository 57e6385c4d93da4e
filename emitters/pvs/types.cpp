#include "emitters/pvs/types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "certificate/sign_logic.hpp"
#include "core/rewrite.hpp"

namespace surd::pvs_output {
namespace {

/// Types for variables, as far as conditions on their signs go.
class SignTypes {
 public:
  explicit SignTypes(const TermList& variables) : variables_(variables), signs_(variables.size(), kAnySign) {}

  /// Whether the condition is one that a type can state.
  bool absorb(Term condition) {
    const std::optional<SignSet> signs = stated_signs(condition);
    const auto variable =
        signs ? std::find(variables_.begin(), variables_.end(), condition->args[0]) : variables_.end();
    if (variable == variables_.end() || (signs_[variable - variables_.begin()] & *signs & kNonZero) == 0)
      return false;
    signs_[variable - variables_.begin()] &= *signs;
    return true;
  }

  std::vector<std::string> types() const {
    constexpr std::array kNames{"", "negreal", "", "npreal", "posreal", "nzreal", "nnreal", ""};
    std::vector<std::string> names;
    for (const SignSet signs : signs_) names.emplace_back(kNames.at(signs));
    return names;
  }

 private:
  const TermList& variables_;
  std::vector<SignSet> signs_;
};

/// A TCC is proved with its lets written out.
bool has_large_checks(const Theorem& theorem) {
  constexpr std::uint64_t kLargestChecks = 20'000;
  std::uint64_t size = 0;
  for (const Check& check : theorem.checks) {
    size += theorem.steps[check.step].fact->size;
    for (Term guard : check.guards) size += guard->size;
  }
  return size > kLargestChecks;
}

}  // namespace

bool wraps_its_twin(const Theorem& theorem) {
  return theorem.keeps_parameters() && !theorem.target->recursive() && has_large_checks(theorem);
}

bool has_base_types(const Theorem& theorem) {
  if (theorem.source == nullptr || theorem.keeps_parameters()) return false;
  if (!theorem.source->pvs.notation.empty() || has_large_checks(theorem)) return true;
  const auto has_root = [](Term condition) { return condition->op != Op::Call && condition->has_root; };
  const TermList& arguments = theorem.subject->args;
  if (!theorem.source->preconditions.empty() && std::any_of(arguments.begin(), arguments.end(), has_root))
    return true;
  return std::any_of(theorem.hypotheses.begin(), theorem.hypotheses.end(), has_root) ||
         std::any_of(theorem.conclusions.begin(), theorem.conclusions.begin() + theorem.side_conditions,
                     has_root);
}

std::string typed_binders(PvsPrinter& printer, Terms& terms, const Vocabulary& vocabulary,
                          const Theorem& theorem) {
  const TermList& parameters = theorem.target->parameters;
  if (vocabulary.native() && theorem.keeps_parameters() && !theorem.source->pvs.types.empty()) {
    printer.keep_names(parameters);
    return printer.source_binders(*theorem.source);
  }
  if (parameters.empty()) return "";
  printer.expressions(parameters);
  TermList conditions = theorem.hypotheses;
  std::erase_if(conditions, [](Term hypothesis) { return hypothesis->op == Op::Call; });
  for (Term subtype : Substitution(terms, theorem.source->parameters,
                                   theorem.subject->args)(theorem.source->preconditions)) {
    conditions.push_back(subtype);
  }
  // A TCC knows only the types of the variables that it mentions, so a condition goes with the last of its
  // own.
  SignTypes types(parameters);
  std::vector<std::vector<std::string>> predicates(parameters.size());
  for (Term condition : conditions) {
    if (types.absorb(condition)) continue;
    TermSet parts;
    walk(condition, parts, [](Term) {});
    std::size_t last = parameters.size() - 1;
    while (last > 0 && !parts.contains(parameters[last])) --last;
    predicates[last].push_back(printer.expression(condition, Printer::kComparison));
  }
  std::vector<std::string> names = types.types();
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (predicates[i].empty()) continue;
    names[i] = fmt::format("{} | {}", names[i].empty() ? PvsPrinter::type(parameters[i]->type) : names[i],
                           join(predicates[i], " AND "));
  }
  return "(" + printer.bindings(parameters, names) + ")";
}

std::string result_type(PvsPrinter& printer, Terms& terms, const Theorem& theorem) {
  TermList parts;
  for (const std::string& name : theorem.result_names) {
    const bool single = theorem.result_names.size() == 1;
    parts.push_back(
        terms.variable(name, single ? theorem.result->type : theorem.result->type->parts[parts.size()]));
  }
  if (parts.empty()) parts.push_back(terms.variable("r", theorem.result->type));
  Substitution put(terms, {theorem.result},
                   {parts.size() == 1 ? parts.front() : terms.make(Op::Tuple, parts)});
  printer.expressions(parts);
  SignTypes types(parts);
  std::vector<std::string> claims;
  std::string naming;
  if (!theorem.result_names.empty() && theorem.subject->type->is_tuple()) {
    const std::string name = printer.names.fresh("source");
    naming = fmt::format("LET {} = {} IN ", name, printer.expression(theorem.subject));
    printer.abbreviate(theorem.subject, name);
  }
  for (std::size_t i = 0; i + theorem.shared < theorem.conclusions.size(); ++i) {
    Term claim = put(theorem.conclusions[i]);
    if (claim->op == Op::Equal && claim->args[0]->type->is_bool() && claim->args[0]->op == Op::Variable) {
      claims.push_back(printer.name(claim->args[0]) + " = " +
                       printer.expression(claim->args[1], Printer::kSum));
    } else if (!types.absorb(claim)) {
      claims.push_back(printer.spelled_out(claim));
    }
  }
  return fmt::format("{{{} | {}{}}}", printer.bindings(parts, types.types()), naming, join(claims, " AND "));
}

}  // namespace surd::pvs_output
