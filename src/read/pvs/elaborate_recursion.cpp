#include <fmt/core.h>

#include <algorithm>

#include "core/crossing.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "read/pvs/elaborator.hpp"

// A definition that recurs on a natural number. While its body is read, a stand-in takes its calls.

namespace surd::pvs {
namespace {

/// What keeps surd from reading a recursive definition, as far as its heading shows; null if nothing does.
const char* heading_obstacle(const Entry& entry) {
  const Declaration& declaration = *entry.declaration;
  if (declaration.measure == nullptr) return "unless it has a MEASURE without BY";
  if (!entry.scope->formals().empty() || !declaration.formals.empty())
    return "where there are parameters in square brackets";
  const bool plain = declaration.parameters.size() == 1 && declaration.type->kind != TypeExpr::Kind::Function;
  return plain ? nullptr : "unless it has exactly one list of parameters";
}

}  // namespace

bool Elaborator::may_recur(const Entry& entry) const {
  const Scope& scope = *entry.scope;
  return recursion_ && entry.role == Entry::Role::Plain &&
         entry.declaration->kind == Declaration::Kind::Recursive && !scope.is_builtin() &&
         (scope.library().empty() || scope.library() == recursion_->own_library) &&
         heading_obstacle(entry) == nullptr;
}

Error Elaborator::recursion_refusal(const Entry& entry) const {
  const char* obstacle = heading_obstacle(entry);
  if (obstacle == nullptr) {
    obstacle = !recursion_        ? "except in surd eval and with PVS as the only output"
               : may_recur(entry) ? "in a higher-order function"
                                  : "in another library";
  }
  const Error plain = entry.scope->outside(entry.name.offset, "recursion is");
  return Error::unsupported(plain.where(), fmt::format("{}, {}", plain.what(), obstacle));
}

/// The heading has been read.
const Function* Elaborator::define_recursive(const Entry& entry, Context context, const Shape& result) {
  Function& made = progress_->function;
  const Expr* measure = entry.declaration->measure;
  const bool twin = recursion_ && recursion_->twins && is_call_of(*measure, "surd_depth", 1);
  if (twin) measure = measure->parts[1];
  const TermList conditions = Substitution(terms_)(made.preconditions);
  const auto holds = [&](Term fact) {
    return std::find(conditions.begin(), conditions.end(), fact) != conditions.end();
  };
  for (std::size_t i = 0; i < made.parameters.size() && measure->kind == Expr::Kind::Name; ++i) {
    Term parameter = made.parameters[i];
    if (*parameter->name != measure->name.id || !parameter->type->is_real()) continue;
    if (twin || (holds(terms_.make(Op::IsInteger, {parameter})) && holds(descends(terms_, parameter))))
      made.counter = i;
  }
  if (!made.recursive())
    throw entry.scope->outside(entry.name.offset,
                               "recursion whose MEASURE is not a parameter of type nat is");
  if (made.pvs.loose)
    throw entry.scope->outside(entry.name.offset, "recursion with this subtype of a parameter is");
  made.body = terms_.variable(made.name, result.require());
  progress_->recursive = &entry;
  progress_->stand_in = terms_.define(made);
  ++context.position;  // Its own name is in sight.
  made.body = usable(value(*entry.declaration->value, context, &result)).term;
  note_inlined();
  const Function* defined = surd::define_recursive(terms_, std::move(made), progress_->stand_in);
  require_descent(terms_, *defined, twin ? -1 : least_count(terms_, *defined));
  if (!twin) require_only_quotients_cross(*defined);
  has_read_recursion_ = true;
  return defined;
}

}  // namespace surd::pvs
