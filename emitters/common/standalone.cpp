#include "emitters/common/standalone.hpp"

#include "core/rewrite.hpp"

namespace surd {

Standalone::Standalone(const Certificate& certificate) : certificate_(certificate) {
  std::unordered_set<const Function*> entered;
  // Preconditions are left out, and so is what only they call.
  const std::function<void(const Function*)> enter = [&](const Function* function) {
    if (!entered.insert(function).second) return;
    TermSet seen;
    walk(function->body, seen, [&](Term term) {
      if (term->op == Op::Call) enter(term->callee);
    });
    functions.push_back(function);
  };
  for (const Theorem& theorem : certificate.theorems) {
    enter(theorem.target);
    if (!theorem.keeps_parameters()) continue;
    own_.emplace(theorem.target, &theorem);
    if (theorem.source->name == "main") main = theorem.target;
  }
  for (const Function* function : certificate.source.functions) {
    if (main == nullptr && function->name == "main" && function->body->exact()) enter(main = function);
  }
}

FunctionNames Standalone::name_all(Names& names) const {
  FunctionNames all;
  name_generated(certificate_, names, all);
  name_sources(certificate_.source, false, functions, nullptr, names, all);
  return all;
}

const Theorem* Standalone::own_theorem(const Function* target) const {
  const auto found = own_.find(target);
  return found == own_.end() ? nullptr : found->second;
}

Term source_value(Terms& terms, const Theorem& theorem, const TermList& parts) {
  Substitution put(terms, {theorem.result},
                   {parts.size() == 1 ? parts[0] : terms.tuple(theorem.result->type, parts)});
  auto equation = theorem.conclusions.begin() + theorem.side_conditions;
  const std::function<Term(Type)> build = [&](Type type) {
    if (!type->is_tuple()) return put((*equation++)->args[0]);
    TermList values;
    for (Type part : type->parts) values.push_back(build(part));
    return terms.make(Op::Tuple, values);
  };
  return build(theorem.subject->type);
}

}  // namespace surd
