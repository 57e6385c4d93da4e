#pragma once

#include <set>
#include <string>

#include "read/pvs/scope.hpp"

namespace surd::pvs {

/// Enters the names of a declaration into a scope. Imports are the caller's to follow.
void declare(Scope& scope, const Declaration& declaration);
void declare_formal(Scope& scope, const Declaration& declaration);

/// The name under which conversions are entered, which no source can write.
constexpr std::string_view kConversion = "CONVERSION";

/// Adds every name that `module` declares, and its own.
void collect_names(const Module& module, bool with_variables, std::set<std::string>& into);

}  // namespace surd::pvs
