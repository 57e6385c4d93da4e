#pragma once

#include <vector>

#include "check/smt_solver.hpp"
#include "core/term.hpp"
#include "emitters/audit/report.hpp"
#include "eval/value.hpp"

namespace surd {

/// A value for each parameter of a function.
using Arguments = std::vector<Value>;

/// Groups the scalar parts of the parameters' values.
Arguments arguments_from(const TermList& parameters, const std::vector<Value>& scalars);

/// Inputs that a solver's models suggest, the simplest first: irrationals as ever longer decimals, then
/// exactly if square roots can write them. None of them is known to be right.
std::vector<Arguments> suggested_inputs(const TermList& parameters,
                                        const std::vector<std::vector<SExpression>>& models);

AuditReport::Input shown_input(const TermList& parameters, const Arguments& arguments);

}  // namespace surd
